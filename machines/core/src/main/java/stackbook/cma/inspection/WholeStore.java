package stackbook.cma.inspection;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Cma;
import stackbook.snapshot.Area;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Register;
import stackbook.snapshot.WholeState;
import stackbook.text.Interrupt;

/** The whole state of a CMa, with or without threads. */
final class WholeStore {
  private final Cma machine;
  private final UnwrittenCells unwritten;

  WholeStore(Cma machine, UnwrittenCells unwritten) {
    this.machine = machine;
    this.unwritten = unwritten;
  }

  /**
   * @param reader has read the areas, and so knows what their pointers point to
   */
  WholeState of(List<Register> registers, List<Area> areas, ExactSnapshot reader) {
    LongFunction<@Nullable HeapObject> objectAt =
        address -> machine.heap.contains(address) ? block(address, reader) : null;
    return new WholeState(
        registers,
        areas.stream()
            .map(it -> new Area(it.name(), unwritten.marked(it.cells()), it.frames()))
            .toList(),
        new WholeState.Heap(WholeState.Layout.BLOCKS, () -> blocks(reader), objectAt, at -> ""),
        Set.of("PCold"));
  }

  private HeapObject block(long address, ExactSnapshot reader) {
    HeapObject block = reader.objectAt(address);
    return block.with(unwritten.marked(block.fields()), block.caption());
  }

  /** A block's type is known from a pointer to it, which may lie in a block that is read later. */
  private List<HeapObject> blocks(ExactSnapshot reader) {
    List<HeapObject> blocks = new ArrayList<>();
    for (int known = -1; known < reader.pointedAt().size(); ) {
      known = reader.pointedAt().size();
      blocks.clear();
      for (long at = machine.heap.nextBlock(0); at >= 0; at = machine.heap.nextBlock(at + 1)) {
        Interrupt.check();
        blocks.add(block(at, reader));
      }
    }
    return blocks;
  }
}
