package stackbook.c.preprocessing;

import stackbook.text.Span;
import stackbook.text.TokenCursor.Lexeme;
import stackbook.text.Typography;

/**
 * A word or a symbol of C.
 *
 * @param text its plain spelling, whatever typography the source used
 * @param span where it was written; for a token out of a macro's body, where the macro was used
 */
public record Token(Kind kind, String text, Span span, Gap gap) implements Lexeme<String> {
  public enum Kind {
    /** An identifier or a keyword. */
    NAME,
    /** A macro's name met inside its own expansion. It is never expanded again. */
    PAINTED,
    /** A keyword of an extension. */
    NEW_WORD,
    /** A keyword that C++ adds to those of C. */
    KEYWORD,
    NUMBER,
    CHARACTER,
    STRING,
    SYMBOL,
    /** A character that C does not use, or an open quote. It is harmless under {@code #if 0}. */
    STRAY,
    END
  }

  /** What stands between a token and the one before it. */
  public enum Gap {
    NONE,
    BLANK,
    LINE
  }

  @Override
  public boolean is(String spelling) {
    return text.equals(spelling);
  }

  @Override
  public String describe() {
    return kind == Kind.END ? "the end" : "`" + Typography.shorten(text, 40) + "`";
  }

  public boolean isName() {
    return kind == Kind.NAME || kind == Kind.PAINTED;
  }

  Token as(Kind newKind, String newText) {
    return new Token(newKind, newText, span, gap);
  }

  Token at(Span newSpan, Gap newGap) {
    return new Token(kind, text, newSpan, newGap);
  }
}
