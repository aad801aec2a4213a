package stackbook.mama.inspection;

import static stackbook.text.Typography.counted;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import stackbook.machine.Collecting.Phase;
import stackbook.mama.Heap;
import stackbook.mama.MaMa;
import stackbook.mama.PhasedCollection;
import stackbook.mama.inspection.ExactSnapshot.Space;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.HeapObject.Look;
import stackbook.snapshot.Snapshot;

/** One collection, with a snapshot after each of its {@link PhasedCollection}. */
final class WatchedCollection {
  private static final String FROM_SPACE = "from-space";
  private static final String TO_SPACE = "to-space";

  /** Each live object is shown twice, so fewer fit than in other snapshots. */
  private static final int MAX_LIVE = Snapshot.MAX_OBJECTS * 2 / 5;

  private final MaMa machine;
  private final PhasedCollection collection;
  private final List<Phase> phases = new ArrayList<>();
  private final Space from;
  private final Space to;

  /** The objects of the from-space that are followed through the phases. */
  private final Set<Integer> shown = new LinkedHashSet<>();

  private final List<String> omissions = new ArrayList<>();

  WatchedCollection(MaMa machine) {
    this.machine = machine;
    Heap toSpace = machine.collector.toSpace();
    this.collection = new PhasedCollection(machine, toSpace);
    this.from = new Space(machine.heap, 0);
    this.to = new Space(toSpace, machine.heap.capacity());
  }

  List<Phase> phases() {
    int used = machine.heap.top;
    choose();
    add(
        "Before",
        "Objects fill " + counted(used, "cell") + " of the from-space. The to-space is empty.",
        fromSpace(Look.PLAIN));
    collection.mark();
    String live = counted(collection.liveObjects(), "live object");
    String marked = "The stack and GP lead to " + live + ". All others are garbage.";
    add("Mark", marked, fromSpace(Look.FADED));
    collection.copy();
    add(
        "Copy",
        "Each marked object is copied and leaves a forward reference behind. All references"
            + " still lead into the from-space.",
        bothSpaces(from, Look.MARKED));
    collection.correct();
    add(
        "Correct",
        "Each reference in the to-space, on the stack and in GP is replaced by the forward"
            + " reference that it led to.",
        bothSpaces(to, Look.FADED));
    machine.collector.swap();
    String freed = counted(used - machine.heap.top, "cell");
    String text = "The halves exchange their roles. That frees %s and leaves %s in use.";
    add("Swap", text.formatted(freed, counted(machine.heap.top, "cell")), afterSwap());
    return phases;
  }

  private void add(String title, String explanation, Snapshot state) {
    phases.add(new Phase(title, explanation, state));
  }

  /** Picks the live objects nearest to the top of the stack, and then the oldest of the others. */
  private void choose() {
    List<HeapObject> live = new ExactSnapshot(machine).state().objects();
    live.stream().limit(MAX_LIVE).forEach(object -> shown.add((int) object.address()));
    int room = Snapshot.MAX_OBJECTS - shown.size();
    Set<Long> known = new LinkedHashSet<>(live.stream().map(HeapObject::address).toList());
    Heap heap = machine.heap;
    int objects = 0;
    for (int h = heap.nextObject(0); h < heap.top; h = heap.nextObject(h + heap.size(h))) {
      objects++;
      if (shown.size() < room && !known.contains((long) h)) {
        shown.add(h);
      }
    }
    if (shown.size() < objects) {
      omissions.add("Of " + counted(objects, "object") + ", " + shown.size() + " are shown.");
    }
  }

  private Snapshot fromSpace(Look unmarked) {
    ExactSnapshot inspector = new ExactSnapshot(machine, from);
    Snapshot bare = inspector.withoutHeap();
    List<HeapObject> objects = new ArrayList<>();
    for (int h : shown) {
      Look look = machine.heap.tag(h) >= Heap.MARKED ? Look.MARKED : unmarked;
      objects.add(inspector.object(from, h, from).looking(look).in(FROM_SPACE));
    }
    return bare.with(objects, omissions);
  }

  /** The state while both halves are in use, and the references lead into {@code targets}. */
  private Snapshot bothSpaces(Space targets, Look forwarded) {
    ExactSnapshot inspector = new ExactSnapshot(machine, targets);
    Snapshot bare = inspector.withoutHeap();
    List<HeapObject> objects = new ArrayList<>();
    for (int h : shown) {
      if (machine.heap.tag(h) == Heap.FORWARD) {
        int copy = machine.heap.target(h);
        List<Cell> forward = List.of(Cell.reference(h + 1L, to.place(copy)));
        objects.add(new HeapObject(h, "fwd", forward, "").looking(forwarded).in(FROM_SPACE));
        objects.add(inspector.object(to, copy, targets).in(TO_SPACE));
      } else {
        objects.add(inspector.object(from, h, from).looking(Look.FADED).in(FROM_SPACE));
      }
    }
    return bare.with(objects.subList(0, Math.min(objects.size(), Snapshot.MAX_OBJECTS)), omissions);
  }

  private Snapshot afterSwap() {
    Snapshot state = new ExactSnapshot(machine, new Space(machine.heap, to.base())).state();
    return state.with(state.objects().stream().map(it -> it.in(FROM_SPACE)).toList(), List.of());
  }
}
