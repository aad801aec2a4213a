package stackbook.translator;

import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LMUL;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.LSHR;
import static org.objectweb.asm.Opcodes.LSUB;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import stackbook.translator.Symbolic.Cast;
import stackbook.translator.Symbolic.Constant;
import stackbook.translator.Symbolic.Sign;
import stackbook.translator.Symbolic.Sum;

/** Does before the run as much arithmetic as it can. All its rules hold with overflow too. */
final class Algebra {
  private Algebra() {}

  /** The result of a JVM operator, or null if the run has to compute it. */
  static @Nullable Symbolic apply(int opcode, Symbolic left, Symbolic right) {
    if (opcode == IADD) {
      return add(sum(left), sum(right));
    } else if (opcode == ISUB) {
      return subtract(left, right);
    } else if (left instanceof Constant a && right instanceof Constant b) {
      return fold(opcode, a.number(), b.number());
    }
    return opcode == LCMP ? new Sign(left, right) : null;
  }

  private static @Nullable Symbolic fold(int opcode, long a, long b) {
    return switch (opcode) {
      case IMUL -> Symbolic.of((int) (a * b));
      case IAND -> Symbolic.of((int) (a & b));
      case IOR -> Symbolic.of((int) (a | b));
      case ISHL -> Symbolic.of((int) a << (int) b);
      case LADD -> Symbolic.of(a + b);
      case LSUB -> Symbolic.of(a - b);
      case LMUL -> Symbolic.of(a * b);
      case LAND -> Symbolic.of(a & b);
      case LOR -> Symbolic.of(a | b);
      case LSHL -> Symbolic.of(a << b);
      case LSHR -> Symbolic.of(a >> b);
      case LCMP -> Symbolic.of(Long.compare(a, b));
      default -> null;
    };
  }

  static Symbolic toLong(Symbolic value) {
    return value instanceof Constant constant
        ? Symbolic.of(constant.number())
        : new Cast(Type.LONG_TYPE, value);
  }

  static Symbolic toInt(Symbolic value) {
    if (value instanceof Constant constant) {
      return Symbolic.of((int) constant.number());
    }
    return value instanceof Cast widened ? widened.operand() : new Cast(Type.INT_TYPE, value);
  }

  /** Any {@code int} in the form of a sum. */
  static Sum sum(Symbolic value) {
    if (value instanceof Constant constant) {
      return new Sum(null, null, (int) constant.number());
    }
    return value instanceof Sum sum ? sum : new Sum(value, null, 0);
  }

  static Symbolic shifted(Symbolic value, int distance) {
    Sum sum = sum(value);
    return simplest(sum.plus(), sum.minus(), sum.offset() + distance);
  }

  static @Nullable Symbolic subtract(Symbolic left, Symbolic right) {
    Sum sum = sum(right);
    Sum negated = new Sum(/* plus= */ sum.minus(), /* minus= */ sum.plus(), -sum.offset());
    return add(sum(left), negated);
  }

  private static @Nullable Symbolic add(Sum a, Sum b) {
    List<Symbolic> plus = terms(a.plus(), b.plus());
    List<Symbolic> minus = terms(a.minus(), b.minus());
    plus.removeIf(minus::remove);
    if (plus.size() > 1 || minus.size() > 1) {
      return null;
    }
    return simplest(
        plus.isEmpty() ? null : plus.get(0),
        minus.isEmpty() ? null : minus.get(0),
        a.offset() + b.offset());
  }

  private static List<Symbolic> terms(@Nullable Symbolic first, @Nullable Symbolic second) {
    List<Symbolic> terms = new ArrayList<>(2);
    if (first != null) {
      terms.add(first);
    }
    if (second != null) {
      terms.add(second);
    }
    return terms;
  }

  private static Symbolic simplest(@Nullable Symbolic plus, @Nullable Symbolic minus, int offset) {
    if (minus == null && plus == null) {
      return Symbolic.of(offset);
    }
    return plus != null && minus == null && offset == 0 ? plus : new Sum(plus, minus, offset);
  }
}
