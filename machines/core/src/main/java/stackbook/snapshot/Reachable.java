package stackbook.snapshot;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Picks the heap objects for a snapshot: breadth first from the registers and the cells shown. */
public final class Reachable {
  private Reachable() {}

  /**
   * @param objectAt the object that holds this heap address, or null if there is none
   */
  public static Snapshot snapshot(
      List<Register> registers,
      List<Area> areas,
      List<String> omissions,
      LongFunction<@Nullable HeapObject> objectAt) {
    Deque<Long> waiting = new ArrayDeque<>();
    registers.forEach(register -> follow(register.target(), waiting));
    for (Area area : areas) {
      for (int i = area.cells().size() - 1; i >= 0; i--) {
        follow(area.cells().get(i).arrow(), waiting);
      }
    }
    List<HeapObject> objects = new ArrayList<>();
    List<String> notes = new ArrayList<>(omissions);
    Set<Long> seen = new HashSet<>();
    while (!waiting.isEmpty()) {
      HeapObject object = objectAt.apply(waiting.remove());
      if (object == null || !seen.add(object.address())) {
        continue;
      }
      if (objects.size() == Snapshot.MAX_OBJECTS) {
        notes.add("Only the " + Snapshot.MAX_OBJECTS + " nearest heap objects are shown.");
        break;
      }
      objects.add(object);
      object.fields().forEach(field -> follow(field.arrow(), waiting));
    }
    return new Snapshot(registers, areas, objects, notes);
  }

  private static void follow(@Nullable Place target, Deque<Long> waiting) {
    if (target != null && target.inHeap()) {
      waiting.add(target.address());
    }
  }
}
