package stackbook.question;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import stackbook.text.Problem;
import stackbook.text.Regex;
import stackbook.text.Span;
import stackbook.text.Typography;
import stackbook.value.Brackets;

/** Reads a heap: its objects, each with a name or an address if anything points to it. */
final class ObjectReader {
  private static final Pattern LINES = Pattern.compile("[;\\n]");
  private static final Pattern COMMAS = Pattern.compile(",");
  private static final Pattern IN_A_ROW = Pattern.compile("(?<=[)}])\\s*+(?=[({])");
  private static final String WORD = "[" + Regex.WORD + "']++";
  private static final Pattern NAME =
      Pattern.compile(
          "(?:[-*•]\\s++)?(?:H\\[(W)\\]\\s*+[:=]?|@?(W)\\s*+(?::(?!:)|=|\\|?->|[↦→])|@(W)\\s|(\\d++)[.)]?\\s++(?=\\(?\\p{L}))\\s*+(?=\\S)"
              .replace("W", WORD));

  /** What our text form writes beside an object. */
  private static final Pattern CAPTION = Pattern.compile("\\s{2,}+\\S.*+$");

  private static final Pattern ARITY = Pattern.compile(".*/(\\d{1,4})");

  private ObjectReader() {}

  static List<Entry> read(Span written, Notations notations) {
    Span text = Brackets.inside(written).filter(it -> isList(written, it)).orElse(written);
    Deque<Entry> entries = new ArrayDeque<>();
    for (Span line : Brackets.split(text, LINES)) {
      for (Span piece : objectsIn(line)) {
        if (!piece.text().matches("(?i)∅|\\(?empty\\)?")) {
          entries.add(entry(piece, "#" + entries.size(), notations));
        }
      }
    }
    List<Entry> objects = new ArrayList<>();
    Set<String> names = new HashSet<>();
    while (!entries.isEmpty()) {
      Entry object = withArguments(entries.pop(), entries);
      if (!names.add(object.name())) {
        throw Problem.syntax("two objects are called `" + object.name() + "`").at(object.span());
      }
      objects.add(object);
    }
    return objects;
  }

  /** {@code {1, 2}} is one block of C, and {@code (B, 3)} one object. */
  private static boolean isList(Span whole, Span inside) {
    String cells = Sketch.NULL.matcher(Brackets.outline(inside)).replaceAll("0");
    return !whole.text().strip().startsWith("(")
        && !cells.matches("[-?\\d](?:(?!\\p{L})[^:=>→↦])*+");
  }

  /** A comma parts objects, unless it stands between the fields of a named one. */
  private static List<Span> objectsIn(Span line) {
    List<Span> objects = new ArrayList<>();
    for (Span piece : Brackets.split(line, COMMAS)) {
      int last = objects.size() - 1;
      if (last >= 0 && hasName(objects.get(last)) && !hasName(piece)) {
        objects.set(last, objects.get(last).to(piece));
      } else if (piece.text().matches("(?s)[({].*")) {
        objects.addAll(Brackets.split(piece, IN_A_ROW));
      } else {
        objects.add(piece);
      }
    }
    return objects;
  }

  private static boolean hasName(Span piece) {
    return NAME.matcher(Typography.plain(piece.text())).lookingAt()
        && !piece.text().matches("(?s)[acg]p\\s*=.*");
  }

  private static Entry entry(Span piece, String otherwise, Notations notations) {
    Matcher prefix = NAME.matcher(Typography.plain(piece.text()));
    String name = otherwise;
    Span content = piece;
    if (prefix.lookingAt()) {
      name =
          IntStream.rangeClosed(1, 4)
              .mapToObj(prefix::group)
              .filter(Objects::nonNull)
              .findAny()
              .orElseThrow();
      content = Brackets.from(piece, prefix.end());
      Matcher caption = CAPTION.matcher(content.text());
      if (prefix.group(3) != null && caption.find()) {
        content = Brackets.part(content, 0, caption.start());
      }
    }
    List<Sketch> fields = Brackets.split(content, COMMAS).stream().map(notations::content).toList();
    if (fields.size() == 1) {
      return new Entry(name, fields.get(0), piece);
    }
    return new Entry(name, Sketch.group(Sketch.group(fields).flattened()), piece);
  }

  /** On the slides, the arguments of {@code S f/2} stand in the cells behind it. */
  private static Entry withArguments(Entry head, Deque<Entry> rest) {
    List<Sketch> parts = new ArrayList<>(head.content().items());
    Matcher functor = ARITY.matcher(parts.isEmpty() ? "" : parts.get(parts.size() - 1).word());
    int arity = functor.matches() ? Integer.parseInt(functor.group(1)) : 0;
    if (arity == 0
        || rest.stream().limit(arity).filter(it -> it.content().isWord()).count() < arity) {
      return head;
    }
    Span span = head.span();
    for (int i = 0; i < arity; i++) {
      span = span.to(rest.element().span());
      parts.add(rest.pop().content());
    }
    return new Entry(head.name(), Sketch.group(parts), span);
  }
}
