package stackbook.c.types;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The type of a value. Being {@code const} is a property of a place rather than of a value, so it
 * is kept with variables, fields and the targets of pointers.
 */
public sealed interface Type
    permits Basic, Struct, Type.Pointer, Type.Array, Type.VariableArray, Type.Signature {
  /** The most cells that an object may have. */
  int MAX_SIZE = 500_000_000;

  /** |t|: the number of cells. A scalar has one. */
  default int size() {
    return 1;
  }

  /** Whether the size is known, if only at run time. */
  default boolean isComplete() {
    return true;
  }

  default boolean isInteger() {
    return false;
  }

  default boolean isFloating() {
    return false;
  }

  default boolean isNumber() {
    return isInteger() || isFloating();
  }

  default boolean isScalar() {
    return isNumber() || this instanceof Pointer;
  }

  /** Whether this is a reference of C++: a pointer that is followed wherever it is named. */
  default boolean isReference() {
    return false;
  }

  /** The type of the elements, if this is an array. */
  default @Nullable Type element() {
    return null;
  }

  /** The type of a place, which may be {@code const}. */
  record Qualified(Type type, boolean isConst) {}

  record Pointer(Type target, boolean toConst, boolean isReference) implements Type {
    public Pointer(Type target, boolean toConst) {
      this(target, toConst, false);
    }
  }

  /** |t[k]| = k · |t| */
  record Array(Type element, int length, int size) implements Type {
    public static final int UNKNOWN = -1;

    public static Array of(Type element, int length) {
      return new Array(element, length, Math.max(0, length) * element.size());
    }

    @Override
    public boolean isComplete() {
      return length != UNKNOWN;
    }
  }

  /**
   * An array whose length is computed at run time.
   *
   * @param cells null in a prototype
   */
  record VariableArray(Type element, @Nullable SizeHolder cells) implements Type {}

  /** The hidden variable that holds the size of a {@link VariableArray}. */
  interface SizeHolder {}

  /**
   * The type of a function.
   *
   * @param isPrototype false if nothing is known of the parameters
   */
  record Signature(Type result, List<Type> parameters, boolean isVariadic, boolean isPrototype)
      implements Type {
    /** What a function that has not been declared is taken to be. */
    public static final Signature IMPLICIT = new Signature(Basic.INT, List.of(), false, false);

    @Override
    public boolean isComplete() {
      return false;
    }
  }
}
