package stackbook.wim.inspection;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.Compaction;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.Snapshot;
import stackbook.wim.Wim;
import stackbook.wim.term.Heap;
import stackbook.wim.term.Operators;
import stackbook.wim.term.Writer;

/**
 * The WiM as a compact snapshot. Chains of references are followed, and constants and unbound
 * variables stand in the place of their references. So do the short terms of all frames but the
 * query's, which holds the answer.
 */
final class CompactSnapshot {
  private static final int MAX_ARGUMENTS = 8;
  private static final int MAX_TRAIL = 3;

  private final Wim machine;
  private final Heap heap;
  private final ExactSnapshot exact;
  private final Writer writer;

  CompactSnapshot(Wim machine) {
    this.machine = machine;
    this.heap = machine.heap;
    this.exact = new ExactSnapshot(machine);
    this.writer = machine.engine.writer(CompactSnapshot::name);
  }

  Snapshot snapshot() {
    Snapshot bare = exact.withObjects(List.of());
    Area stack = bare.areas().get(0);
    long endOfQuery =
        stack.frames().stream()
            .filter(frame -> frame.first() == 0)
            .mapToLong(Area.Frame::last)
            .max()
            .orElse(-1);
    List<Cell> cells = new ArrayList<>();
    // At a solution, the answer is all that matters.
    boolean onlyQuery = machine.halted() && endOfQuery >= 0;
    for (Cell cell : stack.cells()) {
      if (onlyQuery && cell.address() > endOfQuery) {
        break;
      } else if (cell.role() == Cell.Role.UNUSED && Wim.ORGANIZATIONAL.contains(cell.name())) {
        cells.add(cell.withRole(Cell.Role.ORGANIZATIONAL));
      } else if (cell.role() == Cell.Role.DATA) {
        cells.add(term(cell, cell.address() <= endOfQuery));
      } else if (!cell.name().isEmpty()) {
        cells.add(cell);
      }
    }
    List<Area> areas = new ArrayList<>(List.of(new Area(stack.name(), cells, stack.frames())));
    List<String> omissions = new ArrayList<>();
    omissions.addAll(ExactSnapshot.leftOut(machine.sp + 1 - cells.size(), "stack"));
    trail(areas, omissions);
    omissions.addAll(exact.garbage().counted());
    List<Cell> answer = cells.stream().filter(cell -> cell.address() <= endOfQuery).toList();
    return Compaction.of(bare.registers(), areas, answer, omissions, v -> structure((int) v));
  }

  /** One variable, and what it leads to. */
  Snapshot snapshotOf(String name, int v) {
    Cell variable = term(Cell.reference(0, Place.heap(v)).named(name), true);
    return Compaction.of(variable, u -> structure((int) u));
  }

  /** The latest entries, each as the variable with its value. */
  private void trail(List<Area> areas, List<String> omissions) {
    List<Cell> entries = new ArrayList<>();
    int first = machine.halted() ? machine.tp + 1 : Math.max(0, machine.tp + 1 - MAX_TRAIL);
    for (int t = first; t <= machine.tp; t++) {
      int u = machine.trail[t];
      entries.add(
          u < 0
              ? Cell.value(t, "assignment")
              : Cell.inPlace(t, text(u), Place.heap(u)).named(name(u)));
    }
    if (!entries.isEmpty()) {
      areas.add(new Area(ExactSnapshot.TRAIL, entries, List.of()));
    }
    omissions.addAll(ExactSnapshot.leftOut(first, ExactSnapshot.TRAIL));
  }

  /**
   * @param drawn whether a structure is to be an object even if it is short
   */
  private Cell term(Cell cell, boolean drawn) {
    Place target = cell.target();
    if (target == null || !target.inHeap() || target.address() < 0 || target.address() >= heap.hp) {
      return cell;
    }
    int v = heap.deref((int) target.address());
    boolean inPlace = !heap.isStructure(v) || (!drawn && !text(v).endsWith("…"));
    Cell shown =
        inPlace
            ? Cell.inPlace(cell.address(), text(v), Place.heap(v))
            : Cell.reference(cell.address(), Place.heap(v));
    return shown.named(cell.name());
  }

  /** Cells that share a variable show the same name. */
  static String name(int variable) {
    return "_G" + variable;
  }

  private String text(int v) {
    return writer.excerpt(heap.deref(v), Operators.ARGUMENT, Compaction.SMALL);
  }

  /** A list is a row, and so is a chain such as s(s(0)). Other terms are trees. */
  private @Nullable HeapObject structure(int v) {
    if (v < 0 || v >= heap.hp) {
      return null;
    }
    int arity = heap.arity(v);
    List<Cell> arguments = new ArrayList<>();
    for (int i = 1; i <= Math.min(arity, MAX_ARGUMENTS); i++) {
      arguments.add(term(Cell.reference(v + (long) i, Place.heap(heap.cells[v + i])), true));
    }
    if (arity > MAX_ARGUMENTS) {
      arguments.add(Cell.label("…"));
    }
    String name = exact.label(heap.cells[v]).replaceFirst("/[0-9]+$", "");
    return new HeapObject(v, name, arguments, "")
        .goingOnBy(heap.isCons(v) || arity == 1 ? arity - 1 : -1);
  }
}
