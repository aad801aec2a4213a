package stackbook.secd;

/** The constants that compute: functions of two 64-bit numbers. A comparison gives 0 or 1. */
public enum Operator {
  EQUAL("==", Level.COMPARISON),
  UNEQUAL("!=", Level.COMPARISON),
  LESS("<", Level.COMPARISON),
  AT_MOST("<=", Level.COMPARISON),
  GREATER(">", Level.COMPARISON),
  AT_LEAST(">=", Level.COMPARISON),
  PLUS("+", Level.SUM),
  MINUS("-", Level.SUM),
  TIMES("*", Level.PRODUCT),
  DIVIDE("/", Level.PRODUCT),
  REMAINDER("%", Level.PRODUCT);

  private final String symbol;
  private final Level level;

  Operator(String symbol, Level level) {
    this.symbol = symbol;
    this.level = level;
  }

  public String symbol() {
    return symbol;
  }

  /** How tightly it binds when it stands between its operands. */
  public Level level() {
    return level;
  }

  /** Whether it has a value of 64 bits for these operands. */
  boolean accepts(long left, long right) {
    if (right == 0 && (this == DIVIDE || this == REMAINDER)) {
      return false;
    }
    try {
      apply(left, right);
      return true;
    } catch (ArithmeticException e) {
      return false;
    }
  }

  long apply(long left, long right) {
    return switch (this) {
      case EQUAL -> left == right ? 1 : 0;
      case UNEQUAL -> left != right ? 1 : 0;
      case LESS -> left < right ? 1 : 0;
      case AT_MOST -> left <= right ? 1 : 0;
      case GREATER -> left > right ? 1 : 0;
      case AT_LEAST -> left >= right ? 1 : 0;
      case PLUS -> Math.addExact(left, right);
      case MINUS -> Math.subtractExact(left, right);
      case TIMES -> Math.multiplyExact(left, right);
      case DIVIDE -> right == -1 ? Math.negateExact(left) : left / right;
      case REMAINDER -> left % right;
    };
  }
}
