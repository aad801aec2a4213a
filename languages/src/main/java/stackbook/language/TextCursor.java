package stackbook.language;

import java.util.function.IntPredicate;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/** A scanner's place in its text. */
public abstract class TextCursor {
  protected final Source source;

  /** The text with plain blanks, quotes and dashes. */
  protected final String text;

  /** Where the token in hand begins. */
  protected int start;

  protected int at;

  protected TextCursor(Source source) {
    this.source = source;
    this.text = Typography.plain(source.text());
  }

  /** The character this far ahead, or -1 behind the end. */
  protected final int peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : -1;
  }

  protected final void skip(IntPredicate wanted) {
    while (at < text.length() && wanted.test(text.codePointAt(at))) {
      at += Character.charCount(text.codePointAt(at));
    }
  }

  protected final String taken() {
    return text.substring(start, at);
  }

  protected final Span span() {
    return source.span(start, at);
  }

  protected final Problem error(String message) {
    return Problem.syntax(message).at(span());
  }

  protected static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }
}
