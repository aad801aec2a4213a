package stackbook.cma.watch;

import java.util.List;
import stackbook.release.Internal;

/** What the compiler meant by an instruction, as far as the instruction itself does not tell. */
@Internal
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

  /** It allocates an array of variable length. */
  record MakesArray(String name) implements Intent {}

  enum Plain implements Intent {
    /** This {@code pop} stands for {@code free}. */
    FREES,
    /** The value on top is the result of the cell. */
    DELIVERS,
    /** This function of the library gives a pointer. */
    GIVES_POINTER
  }
}
