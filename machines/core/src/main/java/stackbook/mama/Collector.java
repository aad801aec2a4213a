package stackbook.mama;

import java.util.function.IntUnaryOperator;
import stackbook.machine.Limits;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Typography;

/**
 * The stop-and-copy collector of §38. The heap is divided into two halves. The machine allocates in
 * the from-space; when that is full, the live objects are copied to the to-space, the references
 * are corrected, and the halves swap their roles. Garbage is never touched.
 *
 * <p>One pass marks, copies and corrects, as in Cheney's algorithm, since each pass over a large
 * heap misses the cache anew. {@link PhasedCollection} has the three apart.
 */
public final class Collector {
  /** Up to this size a half grows instead of being collected. Two such fit a processor's cache. */
  private static final int NURSERY = 1 << 15;

  /**
   * A half is this many times as large as what a collection visits, so the total cost is linear.
   */
  private static final int SLACK = 4;

  private final MaMa machine;
  private final Heap from;
  private final int limit;

  /** The most cells in one half. */
  private final int half;

  private final Heap to = new Heap(0);

  public long collections;
  long copiedCells;

  Collector(MaMa machine, int limit) {
    this.machine = machine;
    this.from = machine.heap;
    this.limit = limit;
    this.half = limit / 2;
  }

  /** Makes room for this many cells in the from-space. Objects may move. */
  void makeRoom(int size) {
    Interrupt.check();
    try {
      if (from.capacity() < Math.min(NURSERY, half)) {
        enlarge((long) from.top + size);
      }
      if (!from.hasRoom(size)) {
        moveLiveObjects();
        swap();
        enlarge(SLACK * ((long) from.top + size) + machine.sp);
      }
    } catch (OutOfMemoryError e) {
      throw Problem.limit("this computer has no memory left for the heap (--heap)")
          .hint("Look for data that grows without end.");
    }
    // In a large heap that is nearly full, the machine would do little else but collect.
    if (!from.hasRoom(size) || (half > NURSERY && from.top > half - half / 16)) {
      throw Limits.heapExceeded(limit)
          .hint(
              "The collector divides the heap into two halves, so live objects can fill at most %s.",
              Typography.counted(half, "cell"));
    }
  }

  private void enlarge(long wanted) {
    if (wanted > from.capacity() && from.capacity() < half) {
      from.resize((int) Math.min(half, Long.highestOneBit(wanted) * 2));
    }
  }

  /** The empty to-space, grown to the size of the from-space. */
  public Heap toSpace() {
    if (to.capacity() < from.capacity()) {
      to.resize(0); // lets go of the old half first
      to.resize(from.capacity());
    }
    return to;
  }

  /** Moves what the stack and GP refer to, and then what the moved objects refer to. */
  void moveLiveObjects() {
    long[] cells = toSpace().cells;
    for (int i = 0; i <= machine.sp; i++) {
      machine.stack[i] = moved(machine.stack[i]);
    }
    machine.gp = moved(machine.gp);
    moveRootsOfExtensions(this::moved);
    for (int h = 0; h < to.top; ) {
      int end = h + to.size(h);
      for (int field = to.firstReference(h); field < end; field++) {
        cells[field] = moved((int) cells[field]);
      }
      h = end;
    }
  }

  /** Moves the references in the registers and bodies of extensions. */
  void moveRootsOfExtensions(IntUnaryOperator move) {
    if (!machine.invented.isEmpty()) {
      machine.invented.access().moveRoots(move);
    }
  }

  /** An object's new address. The first visit copies it, and leaves a forward reference behind. */
  private int moved(int reference) {
    if (reference < 0) {
      return reference;
    }
    int h = from.resolve(reference);
    if (from.tag(h) != Heap.FORWARD) {
      int size = from.size(h);
      System.arraycopy(from.cells, h, to.cells, to.top, size);
      from.redirect(h, Heap.FORWARD, to.top);
      to.top += size;
    }
    return from.target(h);
  }

  /** Exchanges the to-space and the from-space. */
  public void swap() {
    long[] abandoned = from.cells;
    from.cells = to.cells;
    from.top = to.top;
    to.cells = abandoned;
    to.top = 0;
    collections++;
    copiedCells += from.top;
  }
}
