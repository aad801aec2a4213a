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
import stackbook.translator.Value.Cast;
import stackbook.translator.Value.Constant;
import stackbook.translator.Value.Sign;
import stackbook.translator.Value.Sum;

/** Does before the run as much arithmetic as it can. All its rules hold with overflow too. */
final class Algebra {
  private Algebra() {}

  /** The result of a JVM operator, or null if the run has to compute it. */
  static @Nullable Value apply(int opcode, Value left, Value right) {
    if (opcode == IADD) {
      return add(sum(left), sum(right));
    } else if (opcode == ISUB) {
      return subtract(left, right);
    } else if (left instanceof Constant a && right instanceof Constant b) {
      return fold(opcode, a.number(), b.number());
    }
    return opcode == LCMP ? new Sign(left, right) : null;
  }

  private static @Nullable Value fold(int opcode, long a, long b) {
    return switch (opcode) {
      case IMUL -> Value.of((int) (a * b));
      case IAND -> Value.of((int) (a & b));
      case IOR -> Value.of((int) (a | b));
      case ISHL -> Value.of((int) a << (int) b);
      case LADD -> Value.of(a + b);
      case LSUB -> Value.of(a - b);
      case LMUL -> Value.of(a * b);
      case LAND -> Value.of(a & b);
      case LOR -> Value.of(a | b);
      case LSHL -> Value.of(a << b);
      case LSHR -> Value.of(a >> b);
      case LCMP -> Value.of(Long.compare(a, b));
      default -> null;
    };
  }

  static Value toLong(Value value) {
    return value instanceof Constant constant
        ? Value.of(constant.number())
        : new Cast(Type.LONG_TYPE, value);
  }

  static Value toInt(Value value) {
    if (value instanceof Constant constant) {
      return Value.of((int) constant.number());
    }
    return value instanceof Cast widened ? widened.operand() : new Cast(Type.INT_TYPE, value);
  }

  /** Any {@code int} in the form of a sum. */
  static Sum sum(Value value) {
    if (value instanceof Constant constant) {
      return new Sum(null, null, (int) constant.number());
    }
    return value instanceof Sum sum ? sum : new Sum(value, null, 0);
  }

  static Value shifted(Value value, int distance) {
    Sum sum = sum(value);
    return simplest(sum.plus(), sum.minus(), sum.offset() + distance);
  }

  static @Nullable Value subtract(Value left, Value right) {
    Sum sum = sum(right);
    Sum negated = new Sum(/* plus= */ sum.minus(), /* minus= */ sum.plus(), -sum.offset());
    return add(sum(left), negated);
  }

  private static @Nullable Value add(Sum a, Sum b) {
    List<Value> plus = terms(a.plus(), b.plus());
    List<Value> minus = terms(a.minus(), b.minus());
    plus.removeIf(minus::remove);
    if (plus.size() > 1 || minus.size() > 1) {
      return null;
    }
    return simplest(
        plus.isEmpty() ? null : plus.get(0),
        minus.isEmpty() ? null : minus.get(0),
        a.offset() + b.offset());
  }

  private static List<Value> terms(@Nullable Value first, @Nullable Value second) {
    List<Value> terms = new ArrayList<>(2);
    if (first != null) {
      terms.add(first);
    }
    if (second != null) {
      terms.add(second);
    }
    return terms;
  }

  private static Value simplest(@Nullable Value plus, @Nullable Value minus, int offset) {
    if (minus == null && plus == null) {
      return Value.of(offset);
    }
    return plus != null && minus == null && offset == 0 ? plus : new Sum(plus, minus, offset);
  }
}
