package stackbook.wim;

import static stackbook.wim.Wim.HP_OLD;
import static stackbook.wim.Wim.TP_OLD;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.BitSet;
import stackbook.machine.IntStack;
import stackbook.machine.Limits;
import stackbook.wim.term.Cells;
import stackbook.wim.term.Heap;

/**
 * The stop-and-copy collector: mark, copy, correct, swap. To get along with backtracking it copies
 * the objects in the order of their addresses, and corrects the trail and the saved heap pointers.
 */
public final class Collector {
  /** A smaller heap is rather enlarged than collected, as long as its limit allows. */
  private static final int WORTH_COLLECTING = 1 << 18;

  /** The heap counts as full if a collection frees less than this part of it. */
  private static final int LEAST_FREE_PART = 50;

  private final Wim machine;
  private final Heap heap;
  private long[] toSpace = new long[0];

  /** A large half that is out of use. It serves again, unless the JVM has needed its memory. */
  private WeakReference<long[]> spare = new WeakReference<>(toSpace);

  public long collections;
  long copiedCells;

  Collector(Wim machine) {
    this.machine = machine;
    this.heap = machine.heap;
  }

  /** Frees so many cells, before the instruction at this address. */
  void makeRoom(int cells, int address) {
    long needed = (long) heap.hp + cells;
    if (!machine.invented.isEmpty()) {
      enlarge(needed);
      return;
    } else if (needed <= Math.min(heap.limit, WORTH_COLLECTING)) {
      machine.space = (int) Math.min(Math.min(heap.limit, WORTH_COLLECTING), 4 * needed);
      heap.cells = Arrays.copyOf(heap.cells, machine.space);
      return;
    }
    Collection collection = begin(address);
    collection.mark();
    if (collection.live + (long) Math.max(cells, heap.limit / LEAST_FREE_PART) > heap.limit) {
      throw Limits.heapExceeded(heap.limit);
    }
    collection.copy(cells);
    collection.correct();
    collection.swap();
  }

  /** Makes room without collecting, since nothing tells which cells a body of an extension uses. */
  private void enlarge(long needed) {
    if (needed > heap.limit) {
      throw Limits.heapExceeded(heap.limit)
          .hint("With instructions of an extension, the WiM collects no garbage.");
    }
    machine.space = (int) Math.min(heap.limit, 2 * needed);
    heap.cells = Arrays.copyOf(heap.cells, machine.space);
  }

  public Collection begin(int address) {
    return new Collection(new LiveStack(machine, address));
  }

  /** One collection, whose phases are called in their order. */
  public final class Collection {
    /** A bit for each cell of a live object. */
    public final BitSet marked = new BitSet(heap.hp);

    private final LiveStack roots;
    private final IntStack waiting = new IntStack();
    private int live;
    private int space;

    private Collection(LiveStack roots) {
      this.roots = roots;
    }

    /** A variable on the trail is no root: if nothing else reaches it, it need not be reset. */
    public void mark() {
      roots.references.stream().forEach(cell -> mark(machine.stack[cell]));
      machine.engine.globals.moveRoots(this::mark);
      for (int t = firstUndoable(); t <= machine.tp; t++) {
        if (machine.trail[t] < 0) {
          mark(~machine.trail[t]);
        }
      }
      live = marked.cardinality();
    }

    /** What was trailed before the oldest backtrack point above the query is never needed again. */
    private int firstUndoable() {
      int oldest = roots.backtrackPoints.nextSetBit(Wim.QUERY_FRAME + 1);
      return 1 + (oldest < 0 ? machine.tp : machine.saved(oldest, TP_OLD));
    }

    private int mark(long root) {
      long[] cells = heap.cells;
      visit(root);
      while (!waiting.isEmpty()) {
        heap.tick();
        int v = waiting.pop();
        int end = (int) Math.min(heap.hp, (long) v + Cells.size(cells[v]));
        marked.set(v, end);
        for (int cell = end - 1; cell >= v; cell--) {
          visit(cells[cell]);
        }
      }
      return (int) root;
    }

    private void visit(long cell) {
      if (isAddress(cell) && !marked.get((int) cell)) {
        marked.set((int) cell);
        waiting.push((int) cell);
      }
    }

    private boolean isAddress(long cell) {
      return Cells.isReference(cell) && cell < heap.hp;
    }

    /**
     * Copies the marked cells and leaves a forward reference in each. The to-space is so large that
     * the work of this collection is spread over enough allocations.
     */
    public void copy(int cellsWanted) {
      long roomy = 3L * live + machine.sp + cellsWanted;
      space = (int) Math.min(heap.limit, roomy > machine.space ? roomy + roomy / 2 : machine.space);
      space = Math.max(space, live);
      // A half that a built-in has overdrawn is longer than the space, and serves all the same.
      if (toSpace.length < space) {
        long[] old = spare.get();
        toSpace = old != null && old.length >= space ? old : new long[space];
      }
      int next = 0;
      for (int v = marked.nextSetBit(0); v >= 0; v = marked.nextSetBit(v + 1)) {
        toSpace[next] = heap.cells[v];
        heap.cells[v] = next++;
      }
    }

    public long[] toSpace() {
      return toSpace;
    }

    public void correct() {
      for (int v = 0; v < live; v++) {
        toSpace[v] = forward(toSpace[v]);
      }
      roots.references.stream().forEach(cell -> machine.stack[cell] = forward(machine.stack[cell]));
      machine.engine.globals.moveRoots(root -> (int) forward(root));
      correctTrail();
      correctHeapPointers();
    }

    private long forward(long cell) {
      return isAddress(cell) ? heap.cells[(int) cell] : cell;
    }

    /** Keeps the entries for live variables that are older than their backtrack point. */
    private void correctTrail() {
      BitSet points = roots.backtrackPoints;
      int firstUndoable = firstUndoable();
      int kept = -1;
      int t = 0;
      for (int point = points.nextSetBit(0); point >= 0; point = points.nextSetBit(point + 1)) {
        int later = points.nextSetBit(point + 1);
        int end = later < 0 ? machine.tp : Math.min(machine.tp, machine.saved(later, TP_OLD));
        machine.stack[point - TP_OLD] = kept;
        for (; t <= end; t++) {
          int u = machine.trail[t];
          if (u < 0 && t >= firstUndoable) {
            machine.trail[++kept] = ~(int) forward(~u);
          } else if (u >= 0 && u < machine.saved(point, HP_OLD) && marked.get(u)) {
            machine.trail[++kept] = (int) forward(u);
          }
        }
      }
      machine.tp = kept;
    }

    /** HPold goes behind the last live cell that lay below it. */
    private void correctHeapPointers() {
      BitSet points = roots.backtrackPoints;
      int below = heap.hp;
      for (int point = points.length() - 1; point >= 0; point = points.previousSetBit(point - 1)) {
        int hpOld = Math.max(0, machine.saved(point, HP_OLD));
        if (below >= hpOld || below == heap.hp) {
          below = marked.previousSetBit(hpOld - 1);
        }
        machine.stack[point - HP_OLD] = below < 0 ? 0 : forward(below) + 1;
      }
    }

    public void swap() {
      long[] fromSpace = heap.cells;
      heap.cells = toSpace;
      heap.hp = live;
      heap.ground.forget();
      machine.space = space;
      toSpace = space <= WORTH_COLLECTING ? fromSpace : new long[0];
      spare = new WeakReference<>(fromSpace);
      collections++;
      copiedCells += live;
    }
  }
}
