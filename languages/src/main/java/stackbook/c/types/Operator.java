package stackbook.c.types;

import org.jspecify.annotations.Nullable;
import stackbook.cma.Doubles;
import stackbook.text.UnknownNode;

/** The binary operators. One with a higher precedence binds more tightly. */
public enum Operator {
  OR("||", 1),
  AND("&&", 2),
  BIT_OR("|", 3),
  BIT_XOR("^", 4),
  BIT_AND("&", 5),
  EQUAL("==", 6),
  UNEQUAL("!=", 6),
  LESS("<", 7),
  AT_MOST("<=", 7),
  GREATER(">", 7),
  AT_LEAST(">=", 7),
  SHIFT_LEFT("<<", 8),
  SHIFT_RIGHT(">>", 8),
  PLUS("+", 9),
  MINUS("-", 9),
  TIMES("*", 10),
  DIVIDE("/", 10),
  REMAINDER("%", 10);

  private static final Operator[] ALL = values();

  public final String symbol;
  public final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  public static @Nullable Operator of(String symbol) {
    for (Operator operator : ALL) {
      if (operator.symbol.equals(symbol)) {
        return operator;
      }
    }
    return null;
  }

  /** The operator of a compound assignment such as {@code +=}. */
  public static @Nullable Operator assigning(String symbol) {
    Operator operator = symbol.endsWith("=") ? of(symbol.substring(0, symbol.length() - 1)) : null;
    return operator == null || operator.isComparison() ? null : operator;
  }

  public boolean isLogical() {
    return this == AND || this == OR;
  }

  public boolean isComparison() {
    return precedence == EQUAL.precedence || precedence == LESS.precedence;
  }

  public boolean isShift() {
    return precedence == SHIFT_LEFT.precedence;
  }

  public boolean divides() {
    return this == DIVIDE || this == REMAINDER;
  }

  /** The value in 64 bits, for constants. */
  public long apply(long a, long b, boolean signed) {
    int order = signed ? Long.compare(a, b) : Long.compareUnsigned(a, b);
    return switch (this) {
      case OR -> truth(a != 0 || b != 0);
      case AND -> truth(a != 0 && b != 0);
      case BIT_OR -> a | b;
      case BIT_XOR -> a ^ b;
      case BIT_AND -> a & b;
      case EQUAL -> truth(order == 0);
      case UNEQUAL -> truth(order != 0);
      case LESS -> truth(order < 0);
      case AT_MOST -> truth(order <= 0);
      case GREATER -> truth(order > 0);
      case AT_LEAST -> truth(order >= 0);
      case SHIFT_LEFT -> a << b;
      case SHIFT_RIGHT -> signed ? a >> b : a >>> b;
      case PLUS -> a + b;
      case MINUS -> a - b;
      case TIMES -> a * b;
      case DIVIDE -> !signed ? Long.divideUnsigned(a, b) : b == -1 ? -a : a / b;
      case REMAINDER -> signed ? a % b : Long.remainderUnsigned(a, b);
    };
  }

  /** Whether it takes floating-point numbers too. */
  public boolean takesFractions() {
    return isComparison() || (precedence >= PLUS.precedence && this != REMAINDER);
  }

  /** The same on the bits of two doubles. */
  public long applyFloating(long a, long b) {
    return switch (this) {
      case EQUAL -> Doubles.equal(a, b);
      case UNEQUAL -> 1 - Doubles.equal(a, b);
      case LESS -> Doubles.less(a, b);
      case AT_MOST -> Doubles.atMost(a, b);
      case GREATER -> Doubles.less(b, a);
      case AT_LEAST -> Doubles.atMost(b, a);
      case PLUS -> Doubles.add(a, b);
      case MINUS -> Doubles.subtract(a, b);
      case TIMES -> Doubles.multiply(a, b);
      case DIVIDE -> Doubles.divide(a, b);
      default -> throw new UnknownNode(this);
    };
  }

  private static long truth(boolean holds) {
    return holds ? 1 : 0;
  }
}
