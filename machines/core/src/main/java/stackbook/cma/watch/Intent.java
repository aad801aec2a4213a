package stackbook.cma.watch;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Shape;

/** What the compiler meant by an instruction, as far as the instruction itself does not tell. */
public sealed interface Intent {
  /** It pushes the address of a variable. */
  record AddressOf(Declared variable) implements Intent {}

  /** It computes in an integer type of so many bits. */
  record Computes(String type, int bits, boolean signed) implements Intent {}

  /** It makes room for the local variables of a function. */
  record Enters(String function, List<Declared> locals, int resultCells) implements Intent {}

  /** It leaves a function that owes a result, which would lie at this offset from FP. */
  record GivesNothing(int offset) implements Intent {}

  /**
   * It calls the library with a format that does not fit its arguments.
   *
   * @param isTold whether the compiler has given this cell a note on it
   */
  record Misfit(String message, String cure, boolean isTold) implements Intent {}

  /**
   * It is the {@code new} of C++, for an object of this type or an array of such.
   *
   * @param shape how a picture shows the block, by its number of cells
   */
  record Creates(String type, boolean isArray, IntFunction<Shape> shape) implements Intent {}

  /**
   * It ends a {@code delete}.
   *
   * @param type the class that the object must have; null if any will do
   */
  record Deletes(@Nullable String type, boolean isArray) implements Intent {}

  /** It allocates an array of variable length. */
  record MakesArray(String name) implements Intent {}

  /**
   * It loads or stores through an address, in a program that may see one cell as several types.
   *
   * @param isIndexed whether an index is added to the pointer
   * @param member the innermost member of a union on the way to the cell
   */
  record Accesses(Width width, boolean isIndexed, @Nullable Member member) implements Intent {}

  /** The address on top is that of a union, and this member of it is meant. */
  record Selects(Member member) implements Intent {}

  /** It halts, and the result shows these variables. */
  record Shows(List<Declared> variables) implements Intent {}

  enum Plain implements Intent {
    /** The value on top is the result of the cell. */
    DELIVERS,
    /** It lies on the way into a method, whose frame has not begun. */
    APPROACHES,
    /** This function of the library gives a pointer. */
    GIVES_POINTER
  }
}
