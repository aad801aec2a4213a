package stackbook.cma.inspection;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import stackbook.cma.Cma;
import stackbook.cma.Edition;
import stackbook.code.Instruction;
import stackbook.snapshot.Cell;
import stackbook.snapshot.WholeState;

/**
 * Follows a run, and notes the cells that {@code alloc}, {@code mark} and {@code new} have reserved
 * and nothing has written since. They hold what was there before, which nobody need know.
 */
final class UnwrittenCells {
  private final Cma machine;

  /** What each held when it was reserved. */
  private final NavigableMap<Long, Long> contents = new TreeMap<>();

  /**
   * @param step makes a step, or says that there is none to make
   */
  UnwrittenCells(Cma machine, BooleanSupplier step) {
    this.machine = machine;
    boolean goesOn = true;
    while (goesOn) {
      goesOn = follow(step);
    }
  }

  private boolean follow(BooleanSupplier step) {
    Instruction next = machine.instructionAt(machine.pc);
    long base = machine.stackBase();
    long top = base + machine.sp;
    Stores stores = Stores.ofNextStep(machine);
    long operand = machine.cell(top);
    if (!step.getAsBoolean()) {
      return false;
    } else if (next == null || base != machine.stackBase()) {
      return true;
    }
    long newTop = base + machine.sp;
    written(newTop + 1, top - newTop);
    switch (next.opcode().mnemonic()) {
      case "alloc" -> reserved(top + 1, newTop - top);
      case "mark" -> {
        if (!Edition.of(machine.program).isBook()) {
          reserved(top + 1, 1);
          reserved(newTop, 1);
        }
      }
      case "new" -> reserved(machine.cell(newTop), machine.cell(newTop) == 0 ? 0 : operand);
      case "call" -> written(base + machine.fp, 1);
      default -> written(stores.first(), stores.count());
    }
    return true;
  }

  private void reserved(long first, long count) {
    for (long at = first; at < first + Math.min(count, WholeState.MAX_CELLS); at++) {
      contents.put(at, machine.cell(at));
    }
  }

  private void written(long first, long count) {
    if (count > 0 && first < first + count) {
      // In a browser, clearing the part of a map itself would clear all that follows.
      List.copyOf(contents.subMap(first, first + count).keySet()).forEach(contents::remove);
    }
  }

  /** The same cells, of which the unwritten ones are {@code UNUSED}. */
  List<Cell> marked(List<Cell> cells) {
    return cells.stream().map(this::marked).toList();
  }

  private Cell marked(Cell cell) {
    long content = machine.cell(cell.address());
    // A new thread begins with a frame that no `mark` has made.
    boolean isFresh =
        content == 0 && machine.currentThread() > 0 && cell.address() == machine.stackBase();
    return isFresh
            || cell.role() == Cell.Role.UNUSED
            || Objects.equals(contents.get(cell.address()), content)
        ? cell.pointing(machine.image.text(content), null).withRole(Cell.Role.UNUSED)
        : cell;
  }
}
