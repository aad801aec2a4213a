package stackbook.proll.syntax;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import stackbook.text.Regex;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/** Notes on text that is a program, but probably not the one that was meant. */
final class Misreadings {
  /** A comment such as {@code % 2,} or {@code % N =:= 0}, with nothing but blanks before it. */
  private static final Pattern REMAINDER =
      Pattern.compile(
          "[ \\t]*%[ \\t]*([0-9]+|\\p{Lu}\\w*)[ \\t]*([.,)]?[ \\t]*$|=:=|=\\\\=|==)",
          Pattern.MULTILINE);

  private static final Set<String> COMPUTING = Set.of("is", "=:=", "=\\=", "<", ">", "=<", ">=");
  private static final Pattern MAGIC =
      Pattern.compile("^[ \\t]*(%(?:more|reset|defs))[ \\t]*$", Pattern.MULTILINE);

  private Misreadings() {}

  static List<String> in(Source source, List<Term> sentences, Parser parser) {
    return Stream.of(
            strayGoal(sentences, parser.clauseALine),
            remainder(source, parser.tokens()),
            lateMagic(source))
        .flatMap(Optional::stream)
        .toList();
  }

  /** A fact that stands where one more goal of the rule or the query above it would. */
  private static Optional<String> strayGoal(List<Term> sentences, boolean clauseALine) {
    for (int i = 1; i < sentences.size(); i++) {
      Term above = sentences.get(i - 1);
      Term fact = sentences.get(i);
      if (hasGoals(above)
          && !hasGoals(fact)
          && indentation(fact) > Math.max(0, indentation(above))
          && (clauseALine || borrowsVariable(fact, above))) {
        String note =
            "Line %s: `%s` is read as a clause of its own. If it is a goal, put a comma %s.";
        String where = clauseALine ? "at the end of the line above" : "for the full stop before it";
        return Optional.of(note.formatted(fact.span().line(), fact.span().excerpt(40), where));
      }
    }
    return Optional.empty();
  }

  private static boolean hasGoals(Term sentence) {
    return sentence.is(":-", 2)
        || sentence.is("-->", 2)
        || sentence.is("?-", 1)
        || sentence.is(":-", 1);
  }

  /** The column of a sentence that begins its line, and else -1. */
  private static int indentation(Term sentence) {
    Span span = sentence.span();
    String before =
        span.source().text().substring(span.source().line(span.line()).start(), span.start());
    return Typography.plain(before).isBlank() ? before.length() : -1;
  }

  /**
   * With full stops, indented facts are common. This one has a variable only its neighbour uses.
   */
  private static boolean borrowsVariable(Term fact, Term above) {
    Set<String> known = above.variables().keySet();
    return fact.variables().entrySet().stream()
        .filter(use -> use.getValue() == 1)
        .map(Map.Entry::getKey)
        .anyMatch(name -> known.contains(name) && !name.startsWith("_"));
  }

  /** {@code X is N % 2} */
  private static Optional<String> remainder(Source source, List<Token> tokens) {
    boolean computing = false;
    for (Token token : tokens) {
      computing =
          !token.is(",") && !token.endsClause() && (computing || COMPUTING.contains(token.text()));
      if (computing
          && (token.kind() == Token.Kind.VARIABLE
              || token.kind() == Token.Kind.NUMBER
              || token.is(")"))
          && REMAINDER
              .matcher(source.text())
              .region(token.span().end(), source.text().length())
              .lookingAt()) {
        return Optional.of(
            "Line %s: `%%` begins a comment. For the remainder of a division, write `mod`."
                .formatted(token.span().line()));
      }
    }
    return Optional.empty();
  }

  private static Optional<String> lateMagic(Source source) {
    String note = "Line %s: here `%s` is a comment. As a magic, it needs a cell of its own.";
    return Regex.matches(MAGIC, source.text())
        .findFirst()
        .map(magic -> note.formatted(source.lineOf(magic.start(1)), magic.group(1)));
  }
}
