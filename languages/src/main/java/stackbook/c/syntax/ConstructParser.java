package stackbook.c.syntax;

import stackbook.c.preprocessing.Token;
import stackbook.c.types.Operator;
import stackbook.extension.NewWords;

/** Reads a statement or an expression that begins with a new word of an extension. */
final class ConstructParser implements NewWords.Reader {
  private final Parser parser;
  private final Tokens tokens;

  ConstructParser(Parser parser) {
    this.parser = parser;
    this.tokens = parser.tokens;
  }

  @Override
  public boolean sees(String literal) {
    return tokens.sees(literal);
  }

  @Override
  public boolean fits(String hole) {
    Token next = tokens.peek();
    return switch (hole.charAt(0)) {
      case 'q' ->
          next.kind() == Token.Kind.NUMBER
              || next.kind() == Token.Kind.CHARACTER
              || parser.filled.get(next.text()) instanceof Expr.Numeral;
      case 's' -> !tokens.atEnd() && !next.is("}");
      case 'e' -> !tokens.atEnd() && !next.text().matches("[;,)}\\]]");
      default -> Tokens.isIdentifier(next);
    };
  }

  /** An expression ends early where what follows it could be taken for a part of it. */
  @Override
  public Object read(String hole, String follower) {
    if (hole.startsWith("s")) {
      return parser.statement();
    } else if (!hole.startsWith("e") || follower.matches("[(\\[]")) {
      return parser.expressions.primary();
    } else if (follower.endsWith("=") || Operator.of(follower) != null) {
      return parser.expressions.unary();
    }
    return tokens.nested(
        follower.isEmpty() || follower.equals(",")
            ? parser.expressions::assignment
            : parser.expressions::expression);
  }
}
