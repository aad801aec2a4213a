package stackbook.text;

import java.util.regex.Pattern;

/** The characters of a source from {@code start} up to, but not including, {@code end}. */
public record Span(Source source, int start, int end) {
  private static final Pattern BLANKS = Pattern.compile("\\s+");
  private static final Pattern QUOTED =
      Pattern.compile("\"(\\\\.|[^\"\\\\])*\"|'(\\\\.|[^'\\\\])*'");

  /** The span from here to the end of another. Across sources it is just this one. */
  public Span to(Span last) {
    return last.source == source && last.end >= start ? new Span(source, start, last.end) : this;
  }

  public String text() {
    return source.text().substring(start, end);
  }

  /** The text on one line, cut to about this many characters. */
  public String excerpt(int length) {
    String head = source.text().substring(start, Math.min(end, start + 8 * length));
    String line = BLANKS.matcher(head.strip()).replaceAll(" ");
    return Typography.shorten(head.length() < end - start ? line + "…" : line, length);
  }

  /**
   * An excerpt that is a whole piece of source. The rest of a list, or an operand in parentheses,
   * lacks a bracket in the text, and gets it here.
   */
  public String piece(int length) {
    String excerpt = excerpt(8 * length);
    StringBuilder before = new StringBuilder();
    StringBuilder after = new StringBuilder();
    for (char c : QUOTED.matcher(excerpt).replaceAll("").toCharArray()) {
      if (c == '(' || c == '[') {
        after.insert(0, c == '(' ? ')' : ']');
      } else if ((c == ')' || c == ']') && after.isEmpty()) {
        before.insert(0, c == ')' ? '(' : '[');
      } else if (c == ')' || c == ']') {
        after.deleteCharAt(0);
      }
    }
    return Typography.shorten(before + excerpt + after, length);
  }

  /** How many characters stand before it in its line. */
  public int column() {
    return start - source.line(line()).start();
  }

  public int line() {
    return source.lineOf(start);
  }
}
