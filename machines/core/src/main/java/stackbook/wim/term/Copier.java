package stackbook.wim.term;

import java.util.Arrays;
import stackbook.machine.IntStack;

/** Takes the cells for a {@link Copy} out of the heap, as a copying collector would. */
final class Copier {
  /** While a term is copied, an object that has been copied holds this plus its new address. */
  private static final long MOVED = 1L << 62;

  /** The room that is kept from one term to the next. */
  private static final int USUAL_CELLS = 1024;

  private final Heap heap;
  private final IntStack moved = new IntStack();
  private long[] cells = new long[0];
  private int size;

  Copier(Heap heap) {
    this.heap = heap;
  }

  /** The cells of a heap whose address 0 is the term. */
  long[] cellsOf(int term) {
    size = 0;
    try {
      move(term);
      for (int scan = 0; scan < size; scan += Cells.size(cells[scan])) {
        heap.tick();
        for (int i = 1, n = Cells.arity(cells[scan]); i <= n; i++) {
          int argument = move((int) cells[scan + i]);
          cells[scan + i] = argument;
        }
      }
      return Arrays.copyOf(cells, size);
    } finally {
      restore();
    }
  }

  private void restore() {
    while (!moved.isEmpty()) {
      int old = moved.pop();
      long cell = cells[(int) heap.cells[old]];
      heap.cells[old] = Cells.isReference(cell) ? old : cell;
    }
    if (cells.length > USUAL_CELLS) {
      cells = new long[USUAL_CELLS];
    }
  }

  /** The new address of an object, which is copied if this is the first visit. */
  private int move(int address) {
    long[] from = heap.cells;
    int v = address;
    while (from[v] >= 0 && from[v] < MOVED && from[v] != v) {
      heap.tick();
      v = (int) from[v];
    }
    if (from[v] >= MOVED) {
      return (int) from[v];
    }
    int length = Cells.size(from[v]);
    if (size + length > cells.length) {
      cells = Arrays.copyOf(cells, Math.max(size + length, size + size / 2));
    }
    cells[size] = from[v] == v ? size : from[v];
    if (length > 1) {
      System.arraycopy(from, v + 1, cells, size + 1, length - 1);
    }
    moved.push(v);
    from[v] = MOVED | size;
    size += length;
    return size - length;
  }
}
