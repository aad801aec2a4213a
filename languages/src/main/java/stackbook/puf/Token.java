package stackbook.puf;

import stackbook.language.TokenCursor.Lexeme;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * A word or a symbol of PuF. Where the notations spell one thing differently, it has one kind.
 *
 * @param text a name in its normal form, the digits of a number, or the file of an include
 */
record Token(Kind kind, String text, Span span) implements Lexeme<Token.Kind> {
  enum Kind {
    NAME,
    NUMBER,
    TRUE,
    FALSE,
    FN,
    LET,
    LETREC,
    REC,
    AND,
    IN,
    IF,
    THEN,
    ELSE,
    CASE,
    OF,
    NEG,
    NOT,
    /** An infix {@link Operator} that has no other use. */
    OPERATOR,
    MINUS,
    /** Defines a name, or compares. */
    EQUALS,
    COLON,
    ARROW,
    HASH,
    BAR,
    COMMA,
    SEMICOLON,
    LEFT_PAREN,
    RIGHT_PAREN,
    LEFT_BRACKET,
    RIGHT_BRACKET,
    INCLUDE,
    END
  }

  @Override
  public boolean is(Kind wanted) {
    return kind == wanted;
  }

  @Override
  public String describe() {
    return kind == Kind.END ? "the end of the text" : "`" + Typography.shorten(text, 40) + "`";
  }

  boolean isKeyword() {
    return kind != Kind.NAME && Scanner.KEYWORDS.containsKey(text);
  }
}
