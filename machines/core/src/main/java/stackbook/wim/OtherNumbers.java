package stackbook.wim;

import static stackbook.wim.builtin.Arithmetic.OTHER;

import org.jspecify.annotations.Nullable;

/** The floats and large integers that cells of the stack stand for, when they hold OTHER. */
final class OtherNumbers {
  private record Entry(int cell, Number value, @Nullable Entry below) {}

  private @Nullable Entry top;

  Number get(int cell) {
    Entry entry = top;
    while (entry != null && entry.cell > cell) {
      entry = entry.below;
    }
    return entry != null && entry.cell == cell ? entry.value : (Number) OTHER;
  }

  /** The cell is the topmost that counts, so this drops the numbers that have been popped. */
  void set(long[] stack, int cell, Number value) {
    Entry below = top;
    while (below != null && (below.cell >= cell || stack[below.cell] != OTHER)) {
      below = below.below;
    }
    top = new Entry(cell, value, below);
  }
}
