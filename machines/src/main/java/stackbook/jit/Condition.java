package stackbook.jit;

import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;

import java.util.Optional;
import stackbook.jit.Value.Constant;

/**
 * A comparison of two ints.
 *
 * @param relation one of the JVM's opcodes from IFEQ to IFLE
 */
record Condition(int relation, Value left, Value right) {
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

  /** Whether it holds, if its two sides alone tell. */
  Optional<Boolean> truth() {
    if (left instanceof Constant a && right instanceof Constant b) {
      return Optional.of(holds(Long.compare(a.number(), b.number())));
    }
    return left.equals(right) ? Optional.of(holds(0)) : Optional.empty();
  }

  /** Whether the other must hold if this one does. */
  boolean implies(Condition other) {
    return relation == IFEQ
        && right instanceof Constant
        && left.equals(other.left)
        && new Condition(other.relation, right, other.right).truth().orElse(false);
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
