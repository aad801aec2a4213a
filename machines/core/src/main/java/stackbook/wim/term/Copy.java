package stackbook.wim.term;

/**
 * A term kept outside the heap, where backtracking does not reach it: an asserted clause, a
 * solution that findall has collected, a thrown ball. Its cells are those of a heap whose address 0
 * is the term. Sharing and cycles are kept.
 */
public final class Copy {
  /** What a copy costs besides its cells, in cells. */
  private static final int OVERHEAD = 8;

  private final long[] cells;

  public Copy(Heap heap, int term) {
    cells = heap.copier.cellsOf(term);
  }

  /** Builds the term in the heap, with new variables. */
  public int instance(Heap heap) {
    int base = heap.allocate(cells.length);
    heap.tick(cells.length);
    for (int i = 0; i < cells.length; i++) {
      heap.cells[base + i] = Cells.isReference(cells[i]) ? cells[i] + base : cells[i];
    }
    return base;
  }

  /** The cells themselves, to be read only. */
  public long[] cells() {
    return cells;
  }

  /** The memory that it takes, in cells. */
  public int weight() {
    return cells.length + OVERHEAD;
  }
}
