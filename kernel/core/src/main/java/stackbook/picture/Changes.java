package stackbook.picture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.Snapshot;

/** What a step has written. What only comes into view, in a state too large to show, is not new. */
public final class Changes {
  private Changes() {}

  public static List<Place> between(Snapshot before, Snapshot after) {
    List<Place> changes = new ArrayList<>();
    for (Area area : after.areas()) {
      compare(area.name(), Area.cellsOf(before.areas(), area.name()), area.cells(), changes);
    }
    boolean complete = !before.compact() && before.objects().size() < Snapshot.MAX_OBJECTS;
    Map<Long, HeapObject> known = new HashMap<>();
    before.objects().forEach(object -> known.put(object.address(), object));
    LongSummaryStatistics met = addressesIn(before).summaryStatistics();
    for (HeapObject object : after.objects()) {
      HeapObject old = known.get(object.address());
      boolean youngest =
          object.address() > met.getMax() || (before.compact() && object.address() < met.getMin());
      if (old == null ? complete || youngest : !sameKind(old, object)) {
        changes.add(Place.heap(object.address()));
      } else if (old != null) {
        compare(Place.HEAP, old.fields(), object.fields(), changes);
      }
    }
    return changes;
  }

  /** The heap addresses that a state shows or leads to. */
  public static LongStream addressesIn(Snapshot state) {
    Stream<Cell> cells =
        Stream.concat(
            state.areas().stream().flatMap(area -> area.cells().stream()),
            state.objects().stream().flatMap(object -> object.fields().stream()));
    return LongStream.concat(
        state.objects().stream().mapToLong(HeapObject::address),
        cells
            .flatMap(cell -> Optional.ofNullable(cell.target()).stream())
            .filter(Place::inHeap)
            .mapToLong(Place::address));
  }

  public static boolean sameKind(HeapObject one, HeapObject other) {
    return one.tag().equals(other.tag()) && one.fields().size() == other.fields().size();
  }

  /** Walks two lists of cells that ascend by address. */
  private static void compare(String area, List<Cell> old, List<Cell> cells, List<Place> changes) {
    int next = 0;
    for (Cell cell : cells) {
      while (next < old.size() && old.get(next).address() < cell.address()) {
        next++;
      }
      boolean known = next < old.size() && old.get(next).address() == cell.address();
      boolean changed = known ? !sameContent(old.get(next++), cell) : next == old.size();
      if (changed && cell.role() != Cell.Role.LABEL) {
        changes.add(new Place(area, cell.address()));
      }
    }
  }

  private static boolean sameContent(Cell one, Cell other) {
    boolean redrawn = (one.role() == Cell.Role.IN_PLACE) != (other.role() == Cell.Role.IN_PLACE);
    return (redrawn || one.text().equals(other.text()))
        && Objects.equals(one.target(), other.target())
        && one.parts().equals(other.parts());
  }
}
