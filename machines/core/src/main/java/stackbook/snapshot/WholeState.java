package stackbook.snapshot;

import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A state for a judge: the cells of a {@link Snapshot}, with none left out. A cell that is {@code
 * UNUSED} has no content that one could know. Its text, if any, is what happens to lie there.
 *
 * @param areas the running stack comes first. A machine without any has terms in its registers.
 * @param codeCells the names of the cells and fields that hold code addresses
 */
public record WholeState(
    List<Register> registers, List<Area> areas, Heap heap, Set<String> codeCells) {

  /** A longer stack or heap is not whole. */
  public static final int MAX_CELLS = 5000;

  /** What one can know of the places of objects. */
  public enum Layout {
    /** Each address follows from the instructions. */
    IN_ORDER,
    /** Addresses are numbers to compute with, but depend on the size of the store. */
    BLOCKS,
    /** Only who points to whom. */
    GRAPH
  }

  /**
   * @param objects by ascending address. One that is {@code FADED} need not be known.
   * @param objectAt the object that holds an address, if any does
   * @param valueAt what an address leads to, as the machine's language writes it; or empty
   */
  public record Heap(
      Layout layout,
      Supplier<List<HeapObject>> objects,
      LongFunction<@Nullable HeapObject> objectAt,
      LongFunction<String> valueAt) {}

  public static WholeState ofTerms(List<Register> registers) {
    Heap none = new Heap(Layout.GRAPH, List::of, address -> null, address -> "");
    return new WholeState(registers, List.of(), none, Set.of());
  }

  public boolean isOfTerms() {
    return areas.isEmpty();
  }
}
