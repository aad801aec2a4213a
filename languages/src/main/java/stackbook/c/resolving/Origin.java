package stackbook.c.resolving;

/** Where a piece of C comes from. That decides what its names mean, and whether it gets notes. */
public enum Origin {
  /** The cell that is being compiled, or the line of a check. */
  OWN,
  EARLIER_CELL,
  /** An earlier cell with {@code --given}. For it, no student's cell can replace the library. */
  GIVEN,
  /** The definitions of a check. For them, no cell of the notebook can replace the library. */
  CHECK,
  LIBRARY;

  boolean isOfNotebook() {
    return this == EARLIER_CELL || this == GIVEN;
  }
}
