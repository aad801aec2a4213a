package stackbook.snapshot;

import java.util.List;
import java.util.stream.Stream;

/**
 * The state of any machine at one moment, so that displays need to know no machine.
 *
 * @param areas columns of cells: stacks, the trail, queues, an environment
 * @param objects the heap, as far as it matters
 * @param omissions a sentence for each thing that is left out
 * @param compact whether it has been made by {@link Compaction}
 */
public record Snapshot(
    List<Register> registers,
    List<Area> areas,
    List<HeapObject> objects,
    List<String> omissions,
    boolean compact) {
  /** The most cells in one area. A longer one keeps the relevant cells and leaves gaps. */
  public static final int MAX_CELLS = 40;

  /** The most objects. Those nearest to the top of the stack are kept. */
  public static final int MAX_OBJECTS = 40;

  /** The most fields in one object. */
  public static final int MAX_FIELDS = 12;

  public Snapshot(
      List<Register> registers,
      List<Area> areas,
      List<HeapObject> objects,
      List<String> omissions) {
    this(registers, areas, objects, omissions, false);
  }

  /** This state with other objects, and with some more sentences on what is left out. */
  public Snapshot with(List<HeapObject> newObjects, List<String> more) {
    List<String> all = Stream.concat(omissions.stream(), more.stream()).toList();
    return new Snapshot(registers, areas, newObjects, all, compact);
  }

  /** How many cells and objects it has. */
  public int size() {
    return objects.size() + areas.stream().mapToInt(area -> area.cells().size()).sum();
  }
}
