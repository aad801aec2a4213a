package stackbook.c.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.c.preprocessing.Token;
import stackbook.c.types.Operator;
import stackbook.text.Problem;

/** Decides the condition of an {@code #if}. All its numbers are of 64 bits, signed or unsigned. */
final class Conditions {
  /**
   * @param number null where there is none, as after a division by zero. That does no harm in an
   *     operand that is not needed.
   */
  private record Value(@Nullable Long number, boolean isSigned) {
    static final Value NONE = new Value(null, true);
  }

  private Conditions() {}

  static boolean holds(List<Token> tokens) {
    Expr condition = Parser.condition(tokens);
    Long number = value(condition).number;
    if (number == null) {
      throw Problem.compile("the condition of `#if` must be a constant integer")
          .at(condition.span())
          .hint("Use numbers, characters, macros and `defined`, and do not divide by zero.");
    }
    return number != 0;
  }

  private static Value value(Expr e) {
    if (e instanceof Expr.Numeral numeral && numeral.type().isInteger()) {
      return new Value(numeral.value(), numeral.type().isSigned());
    } else if (e instanceof Expr.Unary unary) {
      return unary(unary.operator(), value(unary.operand()));
    } else if (e instanceof Expr.Binary binary) {
      return binary(binary.operator(), value(binary.left()), value(binary.right()));
    } else if (e instanceof Expr.Conditional choice) {
      return choice(value(choice.condition()), value(choice.then()), value(choice.otherwise()));
    }
    return Value.NONE;
  }

  private static Value unary(String operator, Value operand) {
    return switch (operator) {
      case "+" -> operand;
      case "-" -> binary(Operator.MINUS, new Value(0L, true), operand);
      case "~" -> binary(Operator.BIT_XOR, new Value(-1L, true), operand);
      case "!" -> binary(Operator.EQUAL, new Value(0L, true), operand);
      default -> Value.NONE;
    };
  }

  private static Value binary(Operator operator, Value left, Value right) {
    Long a = left.number;
    Long b = right.number;
    if (a != null && operator.isLogical() && (a != 0) == (operator == Operator.OR)) {
      return new Value(a != 0 ? 1L : 0L, true);
    }
    boolean signed = left.isSigned && (right.isSigned || operator.isShift());
    boolean givesTruth = operator.isComparison() || operator.isLogical();
    if (a == null || b == null || (operator.divides() && b == 0)) {
      return new Value(null, signed || givesTruth);
    }
    return new Value(operator.apply(a, b, signed), signed || givesTruth);
  }

  private static Value choice(Value condition, Value then, Value otherwise) {
    if (condition.number == null) {
      return Value.NONE;
    }
    Value chosen = condition.number != 0 ? then : otherwise;
    return new Value(chosen.number, then.isSigned && otherwise.isSigned);
  }
}
