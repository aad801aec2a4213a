package stackbook.pseudo;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.text.Problem;

/** C's binary operators on numbers of 64 bits. */
public enum Operator {
  TIMES("*", 10),
  DIVIDED("/", 10),
  MODULO("%", 10),
  PLUS("+", 9),
  MINUS("-", 9),
  LEFT("<<", 8),
  RIGHT(">>", 8),
  UNSIGNED_RIGHT(">>>", 8),
  LESS("<", 7),
  AT_MOST("<=", 7),
  GREATER(">", 7),
  AT_LEAST(">=", 7),
  EQUAL("==", 6),
  UNEQUAL("!=", 6),
  BOTH_BITS("&", 5),
  OTHER_BITS("^", 4),
  ANY_BITS("|", 3),
  AND("&&", 2),
  OR("||", 1);

  final String symbol;
  final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  static @Nullable Operator of(String symbol) {
    return Stream.of(values()).filter(it -> it.symbol.equals(symbol)).findAny().orElse(null);
  }

  /** An address plus or minus a number is an address, and the same holds for a cell's content. */
  Value apply(Value a, Value b) {
    if (this == PLUS) {
      boolean isOffset = b.kind() == Value.Kind.NUMBER;
      Value.Kind other = a.kind() == Value.Kind.NUMBER ? b.kind() : Value.Kind.NUMBER;
      return new Value(isOffset ? a.kind() : other, a.number() + b.number());
    } else if (this == MINUS) {
      boolean isOffset = b.kind() == Value.Kind.NUMBER;
      return new Value(isOffset ? a.kind() : Value.Kind.NUMBER, a.number() - b.number());
    }
    return Value.of(apply(a.number(), b.number()));
  }

  long apply(long a, long b) {
    if (b == 0 && (this == DIVIDED || this == MODULO)) {
      throw Problem.machine("division by zero");
    }
    return switch (this) {
      case TIMES -> a * b;
      case DIVIDED -> b == -1 ? -a : a / b;
      case MODULO -> a % b;
      case PLUS -> a + b;
      case MINUS -> a - b;
      case LEFT -> a << b;
      case RIGHT -> a >> b;
      case UNSIGNED_RIGHT -> a >>> b;
      case LESS -> a < b ? 1 : 0;
      case AT_MOST -> a <= b ? 1 : 0;
      case GREATER -> a > b ? 1 : 0;
      case AT_LEAST -> a >= b ? 1 : 0;
      case EQUAL -> a == b ? 1 : 0;
      case UNEQUAL -> a != b ? 1 : 0;
      case BOTH_BITS -> a & b;
      case OTHER_BITS -> a ^ b;
      case ANY_BITS -> a | b;
      case AND -> a != 0 && b != 0 ? 1 : 0;
      case OR -> a != 0 || b != 0 ? 1 : 0;
    };
  }
}
