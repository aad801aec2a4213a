package stackbook.wim.inspection;

import java.util.ArrayList;
import java.util.List;
import stackbook.machine.Collecting.Phase;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.HeapObject.Look;
import stackbook.snapshot.Place;
import stackbook.snapshot.Snapshot;
import stackbook.text.Typography;
import stackbook.wim.Collector;
import stackbook.wim.Wim;
import stackbook.wim.term.Cells;
import stackbook.wim.term.Heap;

/**
 * Runs one collection and draws the machine after each of its phases. Until the swap, the pictures
 * give the to-space the addresses behind the from-space.
 */
final class WatchedCollection {
  private static final String FROM = "from-space";
  private static final String TO = "to-space";
  private static final int MAX_LIVE = 14;
  private static final int MAX_GARBAGE = 10;

  private final Wim machine;
  private final Heap heap;
  private final List<Phase> phases = new ArrayList<>();

  /** The objects that the pictures follow, in the order of their addresses. */
  private final List<HeapObject> followed = new ArrayList<>();

  private int objects;

  WatchedCollection(Wim machine) {
    this.machine = machine;
    this.heap = machine.heap;
  }

  List<Phase> collect() {
    int used = heap.hp;
    int toStart = Math.max(machine.space, used);
    Collector.Collection collection = machine.collector.begin(machine.position());
    collection.mark();
    choose(collection);
    int live = collection.marked.cardinality();
    List<HeapObject> plain = followed.stream().map(object -> object.looking(Look.PLAIN)).toList();
    add("Before", "The from-space holds " + Typography.counted(used, "cell") + ".", 0, plain);
    String text = "The live cells of the stack reach %s of the heap. The rest is garbage.";
    add("Mark", text.formatted(Typography.counted(live, "cell")), 0, followed);
    collection.copy(0);
    add(
        "Copy",
        "The marked objects are copied in their old order, which backtracking relies on. Each"
            + " leaves a forward reference behind. The copies still point into the from-space.",
        0,
        bothSpaces(collection, toStart, 0));
    collection.correct();
    add(
        "Correct",
        "References in the to-space, the stack and the trail follow the forward references. HPold"
            + " and TPold of each backtrack point are corrected too.",
        toStart,
        bothSpaces(collection, toStart, toStart));
    List<HeapObject> survivors = copies(collection, 0, 0, FROM);
    collection.swap();
    String swap = "The spaces change roles, and addresses count from 0 again. This has freed %s.";
    add("Swap", swap.formatted(Typography.counted(used - live, "cell")), 0, survivors);
    return phases;
  }

  /** Picks the first few live objects and the first few dead ones. */
  private void choose(Collector.Collection collection) {
    ExactSnapshot inspector = new ExactSnapshot(machine);
    int live = 0;
    int garbage = 0;
    for (int v = 0; v < heap.hp; v += Cells.size(heap.cells[v])) {
      objects++;
      boolean marked = collection.marked.get(v);
      if (marked ? live++ < MAX_LIVE : garbage++ < MAX_GARBAGE) {
        Look look = marked ? Look.MARKED : Look.FADED;
        followed.add(inspector.object(heap.cells, v, 0).looking(look).in(FROM));
      }
    }
  }

  private List<HeapObject> bothSpaces(Collector.Collection collection, int toStart, int base) {
    List<HeapObject> both = new ArrayList<>();
    for (HeapObject object : followed) {
      if (object.look() == Look.MARKED) {
        Cell forward =
            Cell.reference(object.address(), Place.heap(toStart + (long) forward(object)));
        both.add(new HeapObject(object.address(), "→", List.of(forward), "").in(FROM));
      } else {
        both.add(object);
      }
    }
    both.addAll(copies(collection, toStart, base, TO));
    return both;
  }

  private List<HeapObject> copies(
      Collector.Collection collection, int start, int base, String region) {
    ExactSnapshot inspector = new ExactSnapshot(machine, base);
    return followed.stream()
        .filter(object -> object.look() == Look.MARKED)
        .map(object -> inspector.object(collection.toSpace(), forward(object), start).in(region))
        .toList();
  }

  private int forward(HeapObject object) {
    return (int) heap.cells[(int) object.address()];
  }

  private void add(String title, String explanation, int base, List<HeapObject> shown) {
    Snapshot state = new ExactSnapshot(machine, base).withObjects(List.copyOf(shown));
    List<String> omissions = new ArrayList<>();
    if (followed.size() < objects) {
      String all = Typography.counted(objects, "object");
      omissions.add("The pictures follow " + followed.size() + " of " + all + ".");
    }
    phases.add(new Phase(title, explanation, state.with(state.objects(), omissions)));
  }
}
