package stackbook.lambda;

import java.util.List;
import stackbook.lambda.Token.Kind;
import stackbook.text.Problem;
import stackbook.text.Span;

/** The parser's place in the tokens of a cell. */
final class Tokens {
  private final List<Token> tokens;
  private int at;

  Tokens(List<Token> tokens) {
    this.tokens = tokens;
  }

  /** The token this far from the next one. */
  Token peek(int distance) {
    return tokens.get(Math.max(0, Math.min(at + distance, tokens.size() - 1)));
  }

  Token peek() {
    return peek(0);
  }

  boolean at(Kind kind) {
    return peek().kind() == kind;
  }

  boolean at(Kind first, Kind second) {
    return at(first) && peek(1).kind() == second;
  }

  Token take() {
    Token token = peek();
    at++;
    return token;
  }

  boolean accept(Kind kind) {
    boolean found = at(kind);
    if (found) {
      at++;
    }
    return found;
  }

  Token expect(Kind kind, String wanted, String hint) {
    if (!at(kind)) {
      throw expected(wanted).hint(hint);
    }
    return take();
  }

  Problem expected(String wanted) {
    return Problem.syntax("expected " + wanted + ", but found " + peek().description())
        .at(peek().span());
  }

  /** From the start of a token to the end of the last one taken. */
  Span since(Token first) {
    return first.span().to(peek(-1).span());
  }

  /** Whether no blank stands between the last token and the next. */
  boolean touching() {
    return peek(-1).span().end() == peek().span().start();
  }
}
