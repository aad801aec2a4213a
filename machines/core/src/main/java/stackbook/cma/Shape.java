package stackbook.cma;

import java.util.List;
import java.util.function.Supplier;

/** As much of a C type as a picture needs: how many cells it takes, and what each of them means. */
public sealed interface Shape {
  default int cells() {
    return 1;
  }

  enum Scalar implements Shape {
    SIGNED,
    UNSIGNED,
    CHARACTER,
    /** A pointer to a function. */
    CODE,
    FLOAT,
    DOUBLE
  }

  /** A number in a union, which has only the low bits of its cell. */
  record Low(Scalar shown, int bits, boolean signed) implements Shape {
    public long of(long cell) {
      int unused = Long.SIZE - bits;
      return shown == Scalar.FLOAT
          ? Doubles.ofFloatBits(cell)
          : signed ? (cell << unused) >> unused : (cell << unused) >>> unused;
    }
  }

  /** The target is given late, since a struct may point to its own kind. */
  record Pointer(Supplier<Shape> target) implements Shape {}

  record Array(Shape element, int length) implements Shape {
    @Override
    public int cells() {
      return element.cells() * length;
    }
  }

  /**
   * A struct, a union or a class. Of the fields that share a cell, a picture shows the last
   * written.
   */
  record Struct(String name, List<Variable> fields, int cells, boolean isClass) implements Shape {}

  /**
   * The virtual methods of a class, for one part of its objects.
   *
   * @param methods what each entry means
   */
  record Table(String name, List<String> methods, Supplier<Shape> owner) implements Shape {
    @Override
    public int cells() {
      return Math.max(1, methods.size());
    }
  }
}
