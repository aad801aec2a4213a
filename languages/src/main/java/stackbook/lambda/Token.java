package stackbook.lambda;

import stackbook.text.Span;
import stackbook.text.TokenCursor.Lexeme;

/**
 * A word or a sign of the source.
 *
 * @param text in its plain spelling
 * @param column how many characters stand before it in its line
 */
record Token(Kind kind, String text, Span span, int column, boolean startsLine)
    implements Lexeme<Token.Kind> {
  enum Kind {
    NAME,
    NUMBER,
    OPERATOR,
    LAMBDA,
    DOT,
    OPEN,
    CLOSE,
    QUESTION,
    COLON,
    SEMICOLON,
    EQUALS,
    DEF,
    GOTO,
    WHILE,
    BREAK,
    CONTINUE,
    END
  }

  @Override
  public boolean is(Kind wanted) {
    return kind == wanted;
  }

  @Override
  public String describe() {
    return kind == Kind.END ? "the end of the cell" : "`" + span.excerpt(30) + "`";
  }
}
