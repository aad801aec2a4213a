package stackbook.puf.syntax;

import java.util.stream.Stream;
import stackbook.text.Span;
import stackbook.text.TokenCursor.Lexeme;
import stackbook.text.Typography;

/**
 * A word or a symbol of PuF. Where the notations spell one thing differently, it has one kind.
 *
 * @param text a name in its normal form, the digits of a number, or the file of an include
 */
public record Token(Kind kind, String text, Span span) implements Lexeme<Token.Kind> {
  public enum Kind {
    NAME,
    NUMBER,
    /** Such as {@code 'a}. */
    TYPE_VARIABLE,
    TRUE("true"),
    FALSE("false"),
    FN("fn fun"),
    LET("let"),
    LETREC("letrec"),
    REC("rec"),
    AND("and"),
    IN("in"),
    IF("if"),
    THEN("then"),
    ELSE("else"),
    CASE("case match"),
    OF("of with"),
    NEG("neg"),
    NOT("not ¬"),
    /** A keyword of an extension. */
    NEW_WORD,
    /** A character for which only an extension may have a use. */
    STRAY,
    /** An infix {@link Operator} that has no other use. */
    OPERATOR,
    MINUS("-"),
    /** Defines a name, or compares. */
    EQUALS("="),
    COLON(": ::"),
    ARROW("=> -> ⇒ → ⟹ ⟶"),
    HASH("#"),
    BAR("|"),
    COMMA(","),
    SEMICOLON("; ;;"),
    LEFT_PAREN("("),
    RIGHT_PAREN(")"),
    LEFT_BRACKET("["),
    RIGHT_BRACKET("]"),
    INCLUDE,
    END;

    private final String spellings;

    Kind() {
      this("");
    }

    Kind(String spellings) {
      this.spellings = spellings;
    }

    Stream<String> spellings() {
      return spellings.isEmpty() ? Stream.empty() : Stream.of(spellings.split(" "));
    }
  }

  @Override
  public boolean is(Kind wanted) {
    return kind == wanted;
  }

  @Override
  public String describe() {
    return kind == Kind.END ? "the end of the text" : "`" + Typography.shorten(text, 40) + "`";
  }

  boolean isWord() {
    return !text.isEmpty() && Character.isLetter(text.codePointAt(0));
  }

  boolean isKeyword() {
    return (kind == Kind.NEW_WORD && isWord())
        || (kind != Kind.NAME && Scanner.KEYWORDS.containsKey(text));
  }

  /** Whether this is that name. Words such as {@code where} have their role only in some places. */
  boolean is(String name) {
    return is(name, Kind.NAME);
  }

  boolean is(String spelling, Kind wanted) {
    return kind == wanted && text.equals(spelling);
  }

  boolean isCapitalized() {
    return kind == Kind.NAME && Character.isUpperCase(text.codePointAt(0));
  }

  boolean canStandInType() {
    return nesting() != 0
        || kind == Kind.NAME
        || kind == Kind.TYPE_VARIABLE
        || kind == Kind.ARROW
        || kind == Kind.COMMA
        || is("*", Kind.OPERATOR);
  }

  /** 1 for a bracket that opens, -1 for one that closes, and else 0. */
  int nesting() {
    return switch (kind) {
      case LEFT_PAREN, LEFT_BRACKET -> 1;
      case RIGHT_PAREN, RIGHT_BRACKET -> -1;
      default -> 0;
    };
  }

  int column() {
    return span.start() - span.source().line(span.line()).start();
  }
}
