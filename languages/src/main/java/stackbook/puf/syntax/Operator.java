package stackbook.puf.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.mama.Op;
import stackbook.text.Span;

/** The infix operators, each with its precedence, its instruction and its spellings. */
public enum Operator {
  OR(1, Op.OR, "|| ∨"),
  AND(2, Op.AND, "&& ∧"),
  EQUAL(3, Op.EQ, "== ="),
  UNEQUAL(3, Op.NEQ, "!= /= <> ≠"),
  LESS(3, Op.LE, "<"),
  LESS_OR_EQUAL(3, Op.LEQ, "<= ≤ ⩽"),
  GREATER(3, Op.GR, ">"),
  GREATER_OR_EQUAL(3, Op.GEQ, ">= ≥ ⩾"),
  CONS(4, Op.CONS, ": ::"),
  /** A call of the function that the prelude defines. */
  APPEND(4, Op.APPLY, "@ ++"),
  PLUS(5, Op.ADD, "+"),
  MINUS(5, Op.SUB, "-"),
  TIMES(6, Op.MUL, "* · ⋅ ×"),
  DIVIDED(6, Op.DIV, "/"),
  MODULO(6, Op.MOD, "% mod");

  public static final String APPEND_NAME = "@";

  final int precedence;
  public final Op instruction;
  private final String spellings;

  Operator(int precedence, Op instruction, String spellings) {
    this.precedence = precedence;
    this.instruction = instruction;
    this.spellings = spellings;
  }

  List<String> spellings() {
    return List.of(spellings.split(" "));
  }

  boolean isComparison() {
    return precedence == EQUAL.precedence;
  }

  public boolean isShortCircuit() {
    return this == AND || this == OR;
  }

  boolean groupsToTheRight() {
    return this == CONS || this == APPEND || isShortCircuit();
  }

  Expr applied(Expr left, Expr right, Span sign, Span span) {
    return switch (this) {
      case CONS -> new Expr.Cons(left, right, span);
      case APPEND ->
          new Expr.Apply(new Expr.Variable(APPEND_NAME, sign), List.of(left, right), span);
      default -> new Expr.Binary(this, left, right, span);
    };
  }

  /** {@code (+)} is {@code fn a, b => a + b}. */
  Expr asFunction(Span span) {
    Expr body = applied(new Expr.Variable("a", span), new Expr.Variable("b", span), span, span);
    return new Expr.Fn(List.of(new Expr.Name("a", span), new Expr.Name("b", span)), body, span);
  }

  static @Nullable Operator of(Token token) {
    return token.kind() == Token.Kind.INCLUDE ? null : Scanner.OPERATORS.get(token.text());
  }
}
