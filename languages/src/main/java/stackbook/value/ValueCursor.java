package stackbook.value;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.text.Problem;
import stackbook.text.Regex;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/** A cursor over a written value. Its reader says by a pattern what it hopes to find next. */
public final class ValueCursor {
  private static final Pattern PIECE = Pattern.compile("[" + Regex.WORD + "]++|.");

  private final Source source;
  private final String text;
  private final Matcher matcher;
  private int at;
  private int end;

  ValueCursor(Source source) {
    this.source = source;
    this.text = Typography.plain(source.text());
    this.matcher = PIECE.matcher(text);
    skipBlanks();
  }

  public boolean sees(Pattern pattern) {
    return matcher.usePattern(pattern).region(at, text.length()).lookingAt();
  }

  boolean sees(String sign) {
    return text.startsWith(sign, at);
  }

  public boolean take(Pattern pattern) {
    return sees(pattern) && moveTo(matcher.end());
  }

  public boolean take(String sign) {
    return sees(sign) && moveTo(at + sign.length());
  }

  public boolean startsLine() {
    return text.substring(end, at).contains("\n");
  }

  /** A group of the pattern that was taken last, as it was written. Empty if it took no part. */
  public String group(int number) {
    return matcher.start(number) < 0
        ? ""
        : source.text().substring(matcher.start(number), matcher.end(number));
  }

  private boolean moveTo(int offset) {
    at = end = offset;
    skipBlanks();
    return true;
  }

  private void skipBlanks() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  public int offset() {
    return at;
  }

  /** What was taken from this offset on. */
  Span since(int start) {
    return source.span(Math.min(start, end), end);
  }

  /** The problem that what comes next does not belong there. */
  public Problem unexpected() {
    if (!sees(PIECE)) {
      return Problem.syntax("the value is not complete").at(since(end - Math.min(1, end)));
    }
    Span piece = source.span(at, matcher.end());
    return Problem.syntax("`" + piece.excerpt(40) + "` cannot be read here").at(piece);
  }
}
