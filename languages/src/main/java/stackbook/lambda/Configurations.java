package stackbook.lambda;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.text.Nesting;
import stackbook.text.Problem;
import stackbook.text.Regex;
import stackbook.text.Span;
import stackbook.text.Typography;
import stackbook.value.Brackets;
import stackbook.value.Value;

/**
 * Reads the environment, the term and the dump of SECD-2 and SEQCD, in the article's notation and
 * in that of the trace. A closure counts as its term.
 *
 * @param terms reads one term
 * @param isFresh whether the machine has made up a name, which one may then choose freely
 */
record Configurations(Function<String, Value> terms, Predicate<String> isFresh) {
  private static final Pattern BETWEEN = Pattern.compile("[,;\\n]");
  private static final Pattern BINDING =
      Pattern.compile("(\\p{L}[" + Regex.WORD + "']*+)\\s*+(?:[←↦→]|<-|\\|?->|:?=(?!=))");
  private static final Pattern CLOSURE = Pattern.compile("⟨([^⟨⟩]*+)⟩");

  /** What a record holds behind its tag, which counts from 1: environments and terms. */
  private static final List<String> RECORDS =
      List.of("T", "TT", "T", "T", "T", "E", "TT", "TT", "T", "T", "ETT", "T");

  Value read(String register, Span text) {
    return switch (register) {
      case "E" -> environment(text);
      case "D" -> dump(text);
      default -> term(text.text());
    };
  }

  private Value term(String written) {
    String text = written.replaceAll("\\bgoto\\s++", LambdaValues.JUMP);
    while (CLOSURE.matcher(text).find()) {
      text = Regex.replace(CLOSURE, text, it -> "(" + it.group(1).replaceFirst(".*,", "") + ")");
    }
    return terms.apply(text);
  }

  private Value environment(Span text) {
    Map<String, Value> bindings = new LinkedHashMap<>();
    addBindings(text, bindings, new Nesting());
    Map<String, Value> named = new LinkedHashMap<>();
    int fresh = 0;
    for (Map.Entry<String, Value> binding : bindings.entrySet()) {
      String name = binding.getKey();
      named.put(isFresh.test(name) ? "fresh variable " + ++fresh : name, binding.getValue());
    }
    return new Value.Fields(named);
  }

  /** environment = ("I" | "(" environment ")" | NAME "←" term) {"," environment} */
  private void addBindings(Span text, Map<String, Value> bindings, Nesting nesting) {
    nesting.enter(text);
    for (Span piece : Brackets.split(text, BETWEEN)) {
      Matcher binding = BINDING.matcher(Typography.plain(piece.text()));
      Optional<Span> inner = Brackets.inside(piece);
      if (inner.isPresent()) {
        addBindings(inner.get(), bindings, nesting);
      } else if (binding.lookingAt()) {
        bindings.put(
            Typography.name(binding.group(1)), term(piece.text().substring(binding.end())));
      } else if (!piece.text().matches("I|∅|(?i:empty)")) {
        throw Problem.syntax("`" + piece.excerpt(40) + "` binds no variable");
      }
    }
    nesting.leave();
  }

  /** dump = {TAG {":" field} (":" | ",")} ["[]"], from the top down */
  private Value dump(Span text) {
    Deque<Span> pieces = new ArrayDeque<>();
    Brackets.split(Brackets.inside(text).orElse(text), BETWEEN)
        .forEach(line -> pieces.addAll(fields(Brackets.inside(line).orElse(line))));
    pieces.removeIf(piece -> piece.text().matches("\\[\\s*\\]|(?i:empty)"));
    List<Value> records = new ArrayList<>();
    while (!pieces.isEmpty()) {
      String tag = pieces.pop().text();
      if (!tag.matches("[1-9]|1[0-2]")) {
        throw Problem.syntax("`" + Typography.shorten(tag, 40) + "` is no tag of a record");
      }
      List<Value> fields = new ArrayList<>();
      for (char kind : RECORDS.get(Integer.parseInt(tag) - 1).toCharArray()) {
        if (pieces.isEmpty()) {
          throw Problem.syntax("the record with the tag " + tag + " is not complete");
        }
        fields.add(kind == 'E' ? environment(pieces.pop()) : term(pieces.pop().text()));
      }
      records.add(new Value.Compound(tag, fields, List.of("field 1", "field 2", "field 3")));
    }
    return Value.list(records);
  }

  /** The colon of a conditional parts no fields. */
  private static List<Span> fields(Span line) {
    List<Span> fields = new ArrayList<>();
    String outline = Brackets.outline(line) + ":";
    for (int at = 0, start = 0, conditionals = 0; at < outline.length(); at++) {
      if (outline.charAt(at) == '?') {
        conditionals++;
      } else if (outline.charAt(at) == ':' && (conditionals-- == 0 || at + 1 == outline.length())) {
        fields.add(Brackets.part(line, start, at));
        start = at + 1;
        conditionals = 0;
      }
    }
    fields.removeIf(field -> field.text().isEmpty());
    return fields;
  }
}
