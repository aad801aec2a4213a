package stackbook.snapshot;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import stackbook.text.Typography;

/** The dead objects of a heap whose objects lie one behind the other. */
public final class Garbage {
  /** A player looks at the heap after every step, so a larger one is not searched. */
  private static final int MAX_CELLS = 20_000;

  private final int cells;
  private final List<Integer> dead = new ArrayList<>();

  /**
   * @param references where the object at an address leads
   * @param next the address of the first object from an address on, or {@code cells}
   * @param size how many cells the object at an address has
   */
  public Garbage(
      int cells,
      IntStream roots,
      IntFunction<IntStream> references,
      IntUnaryOperator next,
      IntUnaryOperator size) {
    this.cells = cells;
    if (cells <= MAX_CELLS) {
      BitSet live = new BitSet();
      Deque<Integer> waiting = new ArrayDeque<>();
      roots.forEach(waiting::push);
      while (!waiting.isEmpty()) {
        int h = waiting.pop();
        if (h >= 0 && h < cells && !live.get(h)) {
          live.set(h);
          references.apply(h).forEach(waiting::push);
        }
      }
      for (int h = next.applyAsInt(0); h < cells; h = next.applyAsInt(h + size.applyAsInt(h))) {
        if (!live.get(h)) {
          dead.add(h);
        }
      }
    }
  }

  public boolean contains(int address) {
    return Collections.binarySearch(dead, address) >= 0;
  }

  /** The garbage as a count, in at most one sentence. */
  public List<String> counted() {
    return counted(dead.size());
  }

  private List<String> counted(int objects) {
    if (cells > MAX_CELLS) {
      return List.of("With its garbage, the heap has " + Typography.counted(cells, "cell") + ".");
    }
    return objects == 0
        ? List.of()
        : List.of("Left out: " + Typography.counted(objects, "dead object") + ".");
  }

  /** A state with the youngest dead objects added, as far as there is room. */
  public Snapshot addedTo(Snapshot state, IntFunction<HeapObject> objectAt) {
    int shown = Math.min(dead.size(), Snapshot.MAX_OBJECTS - state.objects().size());
    List<HeapObject> objects = new ArrayList<>(state.objects());
    for (int h : dead.subList(dead.size() - shown, dead.size())) {
      objects.add(objectAt.apply(h).looking(HeapObject.Look.FADED));
    }
    return state.with(objects, counted(dead.size() - shown));
  }
}
