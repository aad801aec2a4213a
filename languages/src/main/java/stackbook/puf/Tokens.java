package stackbook.puf;

import stackbook.language.TokenCursor;
import stackbook.puf.Token.Kind;
import stackbook.text.Source;
import stackbook.text.Span;

/**
 * The parser's place in the text. The notations use {@code =} and {@code ;} for several things, and
 * slides leave the {@code ;} out at the end of a line, so the parser often has to look ahead.
 */
final class Tokens extends TokenCursor<Kind, Token> {
  /** How many tokens of an alternative's pattern are looked at in advance. */
  private static final int LOOKAHEAD = 2_000;

  private final Source source;

  Tokens(Source source) {
    super(Scanner.scan(source));
    this.source = source;
  }

  boolean startsLine() {
    return atStart() || previous().span().line() < peek().span().line();
  }

  int column() {
    Span span = peek().span();
    return span.start() - source.line(span.line()).start();
  }

  /** Whether {@code name parameters =} or {@code (pattern) =} begins this many tokens ahead. */
  boolean seesDefinition(int ahead) {
    Kind first = peek(ahead).kind();
    if (first != Kind.NAME && first != Kind.LEFT_PAREN) {
      return false;
    }
    int line = peek(ahead).span().line();
    for (int i = ahead; ; i++) {
      switch (peek(i).kind()) {
        case NAME, LEFT_PAREN, RIGHT_PAREN, COMMA -> {
          if (peek(i).span().line() > line) {
            return false;
          }
        }
        default -> {
          return peek(i).kind() == Kind.EQUALS;
        }
      }
    }
  }

  /** Whether something like {@code [] ->} or {@code h : t ->} begins this many tokens ahead. */
  boolean seesArm(int ahead) {
    int depth = 0;
    boolean complete = false;
    for (int i = ahead; i < LOOKAHEAD && depth >= 0; i++) {
      Kind kind = peek(i).kind();
      if (depth == 0 && complete && kind != Kind.COLON) {
        return kind == Kind.ARROW;
      }
      switch (kind) {
        case LEFT_PAREN, LEFT_BRACKET -> depth++;
        case RIGHT_PAREN, RIGHT_BRACKET -> depth--;
        case NAME, NUMBER, TRUE, FALSE, COLON, COMMA, SEMICOLON -> {}
        default -> {
          return false;
        }
      }
      complete = kind != Kind.COLON;
    }
    return false;
  }

  /** Whether an {@code =} follows in this line, with nothing but patterns in front of it. */
  boolean seesEquation() {
    int line = peek().span().line();
    int depth = 0;
    for (int i = 1; sees(Kind.NAME) && peek(i).span().line() == line; i++) {
      switch (peek(i).kind()) {
        case LEFT_PAREN, LEFT_BRACKET -> depth++;
        case RIGHT_PAREN, RIGHT_BRACKET -> depth--;
        case NAME, NUMBER, TRUE, FALSE, COMMA -> {}
        default -> {
          if (depth == 0 || peek(i).kind() != Kind.COLON) {
            return peek(i).kind() == Kind.EQUALS && depth == 0;
          }
        }
      }
    }
    return false;
  }
}
