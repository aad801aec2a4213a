package stackbook.cma.inspection;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Cma;
import stackbook.cma.Heap;
import stackbook.cma.Shape;
import stackbook.cma.Variable;
import stackbook.cma.watch.Intent;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;

/** The objects of C++ and their tables. A pointer's type may name only a part of its object. */
record Instances(Cma machine) {
  private static final int MAX_ENTRIES = 12;

  /** The table that begins at an address, if there is one. */
  Shape.@Nullable Table tableAt(long address) {
    for (Variable global : machine.image.globals()) {
      if (global.address() == address && global.shape() instanceof Shape.Table table) {
        return table;
      }
    }
    return null;
  }

  /** What `new` has made in a block. Where the watch has not seen that, the table still tells. */
  @Nullable Shape contentOf(Heap.Block block) {
    Intent.Creates made = machine.supervisor.madeAt(block.start());
    if (made != null) {
      return made.shape().apply(block.size());
    }
    Shape.Table table = tableAt(machine.cell(block.start()));
    Shape whole = table == null ? null : table.owner().get();
    return whole != null && whole.cells() == block.size() ? whole : null;
  }

  /** A table as a box of its own, with a row for each entry. */
  static HeapObject box(long address, Shape.Table table) {
    List<List<Cell>> rows = new ArrayList<>();
    for (int b : Aggregates.ends(table.methods().size(), MAX_ENTRIES)) {
      rows.add(
          b < 0
              ? List.of(Cell.label("⋮"))
              : List.of(
                  Cell.label(Integer.toString(b)),
                  Cell.value(address + b, table.methods().get(b))));
    }
    Cell entries = Cell.aggregate(address, table.cells(), rows);
    return new HeapObject(address, "", List.of(entries), table.name());
  }
}
