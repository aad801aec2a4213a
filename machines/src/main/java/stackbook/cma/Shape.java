package stackbook.cma;

import java.util.List;
import java.util.function.Supplier;
import stackbook.release.Internal;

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
    @Internal
    FLOAT,
    @Internal
    DOUBLE
  }

  /** The target is given late, since a struct may point to its own kind. */
  record Pointer(Supplier<Shape> target) implements Shape {}

  record Array(Shape element, int length) implements Shape {
    @Override
    public int cells() {
      return element.cells() * length;
    }
  }

  /** A struct or a union. Of the fields that share a cell, a picture shows the first. */
  record Struct(String name, List<Variable> fields, int cells) implements Shape {}
}
