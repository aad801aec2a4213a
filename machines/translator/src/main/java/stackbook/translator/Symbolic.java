package stackbook.translator;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import stackbook.translator.Place.Register;

/** A value in an instruction's method, as far as it is known before the run. */
sealed interface Symbolic extends org.objectweb.asm.tree.analysis.Value {
  Type type();

  @Override
  default int getSize() {
    return type().getSize();
  }

  static Constant of(int number) {
    return new Constant(Type.INT_TYPE, number);
  }

  static Constant of(long number) {
    return new Constant(Type.LONG_TYPE, number);
  }

  /** An {@code int}, a {@code long}, or a truth value as 0 or 1. */
  record Constant(Type type, long number) implements Symbolic {}

  /** The machine, or an object that it holds in a final field. */
  record Part(Object object, @Nullable Part owner, @Nullable MachineField field)
      implements Symbolic {
    @Override
    public int getSize() {
      return 1;
    }

    @Override
    public Type type() {
      return Type.getType(object.getClass());
    }

    /** What it holds in a final field. A unit may hold its own machine. */
    Part holding(Object content, MachineField in) {
      Part held = new Part(content, this, in);
      for (Part above = this; above != null; above = above.owner) {
        if (above.equals(held)) {
          return above;
        }
      }
      return held;
    }

    /** Two ways may lead to one object. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
      return other instanceof Part part && part.object == object;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(object);
    }
  }

  /** An object that only the translator looks at, such as a row of a table. */
  record Known(Object object) implements Symbolic {
    @Override
    public Type type() {
      return Type.getType(Object.class);
    }
  }

  /** A result that only the run will give. It gets a local variable of the region's method. */
  final class Unknown implements Symbolic {
    private final Type type;
    private final @Nullable Register origin;

    Unknown(Type type) {
      this(type, null);
    }

    Unknown(Type type, @Nullable Register origin) {
      this.type = type.equals(Type.BOOLEAN_TYPE) ? Type.INT_TYPE : type;
      this.origin = origin;
    }

    /** The register from which it was read, if any. */
    @Nullable Register origin() {
      return origin;
    }

    @Override
    public Type type() {
      return type;
    }
  }

  /** An {@code int} that is worked out from others wherever it is needed. */
  sealed interface Int extends Symbolic {
    @Override
    default Type type() {
      return Type.INT_TYPE;
    }
  }

  /** The {@code int} {@code plus - minus + offset}. Most addresses have this form: SP + 2. */
  record Sum(@Nullable Symbolic plus, @Nullable Symbolic minus, int offset) implements Int {

    /** Whether the two lie a known distance apart. */
    boolean isBeside(Sum other) {
      return Objects.equals(plus, other.plus) && Objects.equals(minus, other.minus);
    }
  }

  /** An {@code int} as a {@code long}, or the reverse. */
  record Cast(Type type, Symbolic operand) implements Symbolic {
    int opcode() {
      return type.equals(Type.INT_TYPE) ? Opcodes.L2I : Opcodes.I2L;
    }
  }

  /** The sign of the difference of two longs, by which the JVM compares them. */
  record Sign(Symbolic left, Symbolic right) implements Int {}

  /** Stands for an array that has so many cells, where an instruction asks for room. */
  record Room(Symbolic size) implements Symbolic {
    @Override
    public Type type() {
      return Type.getType(long[].class);
    }
  }

  /** The length of an array. */
  record Length(Symbolic array) implements Int {}
}
