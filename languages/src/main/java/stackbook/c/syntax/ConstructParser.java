package stackbook.c.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stackbook.c.preprocessing.Token;
import stackbook.c.types.Operator;
import stackbook.extension.NewWords;
import stackbook.extension.Phrase;
import stackbook.text.Problem;

/** Reads the statements and expressions that extensions add to C. */
final class ConstructParser {
  private final Parser parser;
  private final Tokens tokens;
  private final Schemes schemes;
  private final Map<Integer, Problem> failedStatements = new HashMap<>();
  private final Map<Integer, Problem> failedExpressions = new HashMap<>();

  ConstructParser(Parser parser) {
    this.parser = parser;
    this.tokens = parser.tokens;
    this.schemes = parser.schemes;
  }

  /** An extension's statement if one begins here, and else C's own. */
  Stmt statementOr(Supplier<Stmt> builtIn) {
    Token first = tokens.peek();
    List<List<String>> patterns = schemes.beginningWith(first, true);
    if (patterns.isEmpty()) {
      return builtIn.get();
    }
    Supplier<Stmt> invented = () -> statement(patterns, List.of(), first);
    return first.kind() == Token.Kind.NEW_WORD && schemes.beginningWith(first, false).isEmpty()
        ? invented.get()
        : NewWords.either(tokens, failedStatements, invented, builtIn);
  }

  /** A statement such as {@code e1 <-> e2;} whose first part has been read, or null. */
  @Nullable Stmt statementBehind(Token first, Expr left) {
    List<List<String>> patterns = schemes.behind(left, tokens.peek(), true);
    return patterns.isEmpty() ? null : statement(patterns, List.of(left), first);
  }

  private Stmt statement(List<List<String>> patterns, List<Object> begun, Token first) {
    Parts parts = new Parts(parser.expressions::assignment);
    return new Stmt.Construct(NewWords.read(patterns, begun, tokens, parts), tokens.since(first));
  }

  boolean seesExpression() {
    return !schemes.beginningWith(tokens.peek(), false).isEmpty();
  }

  /** What begins with a sign binds as the unary operators do. */
  Expr expression() {
    Token first = tokens.peek();
    boolean isWord = Character.isLetter(first.text().charAt(0));
    return expression(
        schemes.beginningWith(first, false),
        List.of(),
        first,
        isWord ? parser.expressions::assignment : parser.expressions::unary);
  }

  /** An extension's expression that begins as one of C does, and else C's own. */
  Expr expressionOr(Supplier<Expr> builtIn) {
    return tokens.peek().kind() != Token.Kind.NEW_WORD && seesExpression()
        ? NewWords.either(tokens, failedExpressions, this::expression, builtIn)
        : builtIn.get();
  }

  /** The next operator with its operands, or null if it binds more weakly than this. */
  @Nullable Expr operation(Token first, Expr left, int weakest) {
    List<List<String>> patterns = schemes.behind(left, tokens.peek(), false);
    if (patterns.isEmpty()) {
      return null;
    }
    String sign = tokens.peek().text();
    Operator like = Operator.of(NewWords.model(sign));
    int precedence = like == null ? 0 : like.precedence;
    Supplier<Expr> right =
        like != null
            ? () -> parser.expressions.binary(precedence + 1)
            : NewWords.groupsToTheRight(sign)
                ? parser.expressions::assignment
                : parser.expressions::conditional;
    return precedence < weakest && !patterns.stream().allMatch(NewWords::isPostfix)
        ? null
        : expression(patterns, List.of(left), first, right);
  }

  private Expr expression(
      List<List<String>> patterns, List<Object> begun, Token first, Supplier<Expr> last) {
    NewWords.Instance instance = NewWords.read(patterns, begun, tokens, new Parts(last));
    return new Expr.Construct(instance, tokens.since(first));
  }

  private final class Parts implements NewWords.Reader {
    /** Reads an expression at the end of a pattern. */
    private final Supplier<Expr> last;

    Parts(Supplier<Expr> last) {
      this.last = last;
    }

    @Override
    public Schemes schemes() {
      return schemes;
    }

    @Override
    public boolean sees(String literal) {
      return tokens.sees(literal);
    }

    @Override
    public boolean fits(String hole) {
      Token next = tokens.peek();
      return switch (Phrase.kind(hole)) {
        case 'q' ->
            next.kind() == Token.Kind.NUMBER
                || next.kind() == Token.Kind.CHARACTER
                || parser.filled.get(next.text()) instanceof Expr.Numeral;
        case 's' -> !tokens.atEnd() && !next.is("}");
        case 'e' ->
            !tokens.atEnd() && !next.text().matches("[;,)}\\]]") && !tokens.startsType(next);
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
          follower.isEmpty()
              ? last
              : follower.equals(",")
                  ? parser.expressions::assignment
                  : parser.expressions::expression);
    }
  }
}
