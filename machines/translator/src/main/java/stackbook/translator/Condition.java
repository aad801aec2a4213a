package stackbook.translator;

import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;

import java.util.Optional;

/**
 * A comparison of two ints or of two longs.
 *
 * @param relation one of the JVM's opcodes from IFEQ to IFLE
 */
record Condition(int relation, Symbolic left, Symbolic right) {
  Condition negated() {
    int opposite =
        switch (relation) {
          case IFEQ -> IFNE;
          case IFNE -> IFEQ;
          case IFLT -> IFGE;
          case IFGE -> IFLT;
          case IFGT -> IFLE;
          default -> IFGT;
        };
    return new Condition(opposite, left, right);
  }

  boolean isWide() {
    return left.getSize() == 2;
  }

  /** Whether it holds, if its two sides alone tell. */
  Optional<Boolean> truth() {
    if (left instanceof Symbolic.Constant a && right instanceof Symbolic.Constant b) {
      return Optional.of(holds(Long.compare(a.number(), b.number())));
    }
    return left.equals(right) ? Optional.of(holds(0)) : Optional.empty();
  }

  /** Whether the other must hold if this one does. */
  boolean implies(Condition other) {
    if (!left.equals(other.left)) {
      return false;
    } else if (right instanceof Symbolic.Constant a && other.right instanceof Symbolic.Constant b) {
      return implies(other, Long.compare(a.number(), b.number()));
    }
    return right.equals(other.right) && implies(other, 0);
  }

  /**
   * @param order how this right side compares to the other's
   */
  private boolean implies(Condition other, int order) {
    for (int sign = -1; sign <= 1; sign++) {
      // From x < a and a > b, nothing follows for x and b.
      if (holds(sign) && (sign * order < 0 || !other.holds(sign + order))) {
        return false;
      }
    }
    return true;
  }

  private boolean holds(int sign) {
    return switch (relation) {
      case IFEQ -> sign == 0;
      case IFNE -> sign != 0;
      case IFLT -> sign < 0;
      case IFGE -> sign >= 0;
      case IFGT -> sign > 0;
      default -> sign <= 0;
    };
  }
}
