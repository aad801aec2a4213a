package stackbook.picture;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;

/** A snapshot, indexed by the places that arrows can point at. */
final class Contents {
  final Snapshot state;

  final IdentityHashMap<HeapObject, Figure> figures = new IdentityHashMap<>();

  /** Each object under its own address and those of its fields. */
  private final Map<Long, HeapObject> objects = new HashMap<>();

  private final Set<Long> innerTargets = new HashSet<>();

  Contents(Snapshot state) {
    this.state = state;
    for (HeapObject object : state.objects()) {
      objects.put(object.address(), object);
    }
    for (HeapObject object : state.objects()) {
      for (Cell field : object.fields()) {
        if (field.role() != Cell.Role.LABEL) {
          objects.putIfAbsent(field.address(), object);
        }
      }
    }
    state.areas().forEach(area -> area.cells().forEach(this::noteInnerTarget));
    state.objects().forEach(object -> object.fields().forEach(this::noteInnerTarget));
  }

  private void noteInnerTarget(Cell cell) {
    Place target = cell.arrow();
    HeapObject object = objectAt(target);
    if (object != null && target != null && target.address() != object.address()) {
      innerTargets.add(object.address());
    }
  }

  /** The object that is or holds this place. */
  @Nullable HeapObject objectAt(@Nullable Place place) {
    return place != null && place.inHeap() ? objects.get(place.address()) : null;
  }

  Figure.Subject subject(HeapObject object) {
    BitSet linked = new BitSet();
    for (int i = 0; i < object.fields().size(); i++) {
      linked.set(i, shownTarget(object.fields().get(i)) != null);
    }
    String registers = registersAt(place -> place.inHeap() && place.address() == object.address());
    return new Figure.Subject(
        object, linked, registers, innerTargets.contains(object.address()), state.compact());
  }

  /** The place that a cell points at, if the snapshot shows it. */
  @Nullable Place shownTarget(Cell cell) {
    Place target = cell.arrow();
    if (target == null || target.inHeap()) {
      return objectAt(target) == null ? null : target;
    }
    return target.isIn(state.areas()) ? target : null;
  }

  /** The names of the registers that point at such a place, with blanks between them. */
  String registersAt(Predicate<Place> wanted) {
    String names = "";
    for (Register register : state.registers()) {
      if (register.target() != null && wanted.test(register.target())) {
        names = names.isEmpty() ? register.name() : names + " " + register.name();
      }
    }
    return names;
  }

  /** Whether a cell's text says no more than its arrow. */
  static boolean isBareReference(Cell cell) {
    Place target = cell.arrow();
    return target != null && cell.text().equals(Long.toString(target.address()));
  }
}
