package stackbook.player;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.picture.Changes;
import stackbook.picture.Piece.Slot;
import stackbook.player.Recording.Moment;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;

/** What one step has written, down to the field of an object and the element of an array. */
final class Writes {
  /** The rows, objects and fields that the picture must show. */
  final List<Place> places = new ArrayList<>();

  final Set<Slot> slots = new LinkedHashSet<>();

  private final Snapshot before;
  private final Snapshot after;
  private final boolean heapHasGrown;

  Writes(Moment from, Moment to) {
    before = from.state();
    after = to.state();
    heapHasGrown = to.heapCells() > from.heapCells();
    for (Place place : Changes.between(before, after)) {
      if (place.inHeap()) {
        addInHeap(place);
      } else {
        addRow(place);
      }
    }
    // The first moment has no step before it, and a step that has failed is still the next.
    if (!from.equals(to)) {
      from.intention().writes().forEach(this::addUnchanged);
    }
  }

  private void addUnchanged(Place place) {
    List<Cell> cells =
        place.inHeap()
            ? after.objects().stream().flatMap(object -> object.fields().stream()).toList()
            : Area.cellsOf(after.areas(), place.area());
    for (Cell cell : cells) {
      if (cell.covers(place.address()) && cell.role() != Cell.Role.LABEL) {
        Place row = new Place(place.area(), cell.address());
        if (!places.contains(row)) {
          places.add(row);
        }
        slots.add(new Slot(place, !place.inHeap() && cell.parts().isEmpty()));
      }
    }
  }

  private void addRow(Place place) {
    Cell old = row(before, place);
    Cell now = row(after, place);
    if (old == null && isAboveTheTop(place)) {
      return;
    }
    places.add(place);
    if (old != null && now != null && !now.parts().isEmpty() && old.size() == now.size()) {
      addParts(place.area(), List.of(old), List.of(now));
    } else if (now != null) {
      slots.add(new Slot(place, true));
      addNewTarget(now);
    }
  }

  /** What comes into view beyond the registers has not been pushed: it is a call that has ended. */
  private boolean isAboveTheTop(Place place) {
    List<Place> targets =
        after.registers().stream()
            .map(Register::target)
            .filter(target -> target != null && target.area().equals(place.area()))
            .toList();
    return !targets.isEmpty() && targets.get(0).address() < place.address();
  }

  /** An object that was not to be seen before is new only if the step has taken room for it. */
  private void addInHeap(Place place) {
    HeapObject old = holder(before, place);
    HeapObject now = holder(after, place);
    if (old != null && now != null && Changes.sameKind(old, now)) {
      places.add(place);
      addParts(place.area(), old.fields(), now.fields());
    } else if (old != null || heapHasGrown) {
      places.add(place);
      slots.add(new Slot(place, true));
    }
  }

  private void addParts(String area, List<Cell> old, List<Cell> now) {
    List<Cell> oldParts = parts(old);
    for (Cell part : parts(now)) {
      if (part.role() != Cell.Role.LABEL && !oldParts.contains(part)) {
        slots.add(new Slot(new Place(area, part.address()), false));
        addNewTarget(part);
      }
    }
  }

  /** A new object may stand in the place of its reference, or where a freed one was. */
  private void addNewTarget(Cell cell) {
    Place target = cell.target();
    if (heapHasGrown
        && target != null
        && target.inHeap()
        && Changes.addressesIn(before).noneMatch(address -> address == target.address())) {
      slots.add(new Slot(target, true));
    }
  }

  private static List<Cell> parts(List<Cell> cells) {
    return cells.stream()
        .flatMap(
            cell ->
                cell.parts().isEmpty()
                    ? Stream.of(cell)
                    : cell.parts().stream().flatMap(List::stream))
        .toList();
  }

  static @Nullable Cell row(Snapshot state, Place place) {
    return Area.cellsOf(state.areas(), place.area()).stream()
        .filter(cell -> cell.address() == place.address())
        .findAny()
        .orElse(null);
  }

  /** The object at a place, or else one with a field there. */
  static @Nullable HeapObject holder(Snapshot state, Place place) {
    HeapObject found = null;
    for (HeapObject object : state.objects()) {
      if (object.address() == place.address()) {
        return object;
      } else if (object.fields().stream().anyMatch(field -> field.address() == place.address())) {
        found = object;
      }
    }
    return found;
  }
}
