package stackbook.proll.syntax;

import stackbook.text.Span;
import stackbook.text.TokenCursor.Lexeme;
import stackbook.text.Typography;

/**
 * A word or a sign of Prolog text.
 *
 * @param text the name of an atom or a variable, the content of quotes, a number in decimal
 * @param spaced whether a blank or a comment stands before it
 * @param indentation its column if it is the first token of its line, and else -1
 */
record Token(Kind kind, String text, Span span, boolean spaced, int indentation)
    implements Lexeme<String> {
  enum Kind {
    ATOM,
    QUOTED_ATOM,
    VARIABLE,
    NUMBER,
    STRING,
    BACK_QUOTED,
    /** One of <code>( ) [ ] { } , |</code>. */
    PUNCTUATION,
    FULL_STOP,
    END
  }

  /** Whether it is this sign or this atom without quotes. */
  @Override
  public boolean is(String sign) {
    return (kind == Kind.PUNCTUATION || kind == Kind.ATOM) && text.equals(sign);
  }

  boolean isName() {
    return kind == Kind.ATOM || kind == Kind.QUOTED_ATOM;
  }

  boolean startsLine() {
    return indentation >= 0;
  }

  boolean endsClause() {
    return kind == Kind.FULL_STOP || kind == Kind.END;
  }

  boolean canStartTerm() {
    return kind == Kind.PUNCTUATION ? "([{".contains(text) : !endsClause();
  }

  @Override
  public String describe() {
    return switch (kind) {
      case END -> "the end of the text";
      case FULL_STOP -> "a full stop";
      default ->
          text.length() == 1 && kind == Kind.ATOM
              ? Typography.describe(text.charAt(0))
              : "`" + span.excerpt(40) + "`";
    };
  }
}
