package stackbook.translator;

import org.jspecify.annotations.Nullable;

/** Something in a machine that instructions read and write. */
sealed interface Place {

  /** A field that is not final. */
  record Register(Symbolic.Part owner, MachineField field) implements Place {
    /** Another register of the same part. */
    Register neighbour(MachineField other) {
      return new Register(owner, other);
    }
  }

  /** An element of an array. No two fields of a machine hold the same array. */
  record Cell(Symbolic array, Symbolic.Sum index) implements Place {
    /** Whether the two are different in form and may yet be the same in a run: S[SP] and S[FP]. */
    boolean mayOverlap(Place other) {
      return other instanceof Cell cell && cell.array.equals(array) && !isBeside(cell);
    }

    /** The cell beside this one whose index has another offset. */
    Cell at(int offset) {
      return new Cell(array, new Symbolic.Sum(index.plus(), index.minus(), offset));
    }

    /** Whether the two lie a known distance apart in one array. */
    boolean isBeside(Cell other) {
      return other.array.equals(array) && other.index.isBeside(index);
    }

    /** The register that holds the array. */
    @Nullable Register holder() {
      return array instanceof Symbolic.Unknown read ? read.origin() : null;
    }
  }
}
