package stackbook.player;

import java.util.List;
import stackbook.code.Flow;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.machine.CodeMachine;
import stackbook.machine.Inspector;
import stackbook.machine.Machine;
import stackbook.snapshot.Place;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;

/**
 * What the next step will do that the states before and after it may not tell.
 *
 * @param writes cells that it sets, if only to what they hold already
 * @param decides whether it is a conditional jump, which may just go on
 */
record Intention(List<Place> writes, boolean decides) {
  static Intention of(Machine machine, Inspector inspector, Snapshot state) {
    if (machine instanceof CodeMachine runner) {
      Instruction next = runner.instructionAt(runner.position());
      if (next != null) {
        Opcode.Row row = next.opcode().row();
        List<Place> stores = inspector.stores();
        return new Intention(
            stores.isEmpty() && row.flow() == Flow.NEXT ? result(runner, next, state) : stores,
            row.flow() == Flow.BRANCH && row.kinds().contains(Opcode.Kind.TARGET));
      }
    }
    return new Intention(List.of(), false);
  }

  /** The cell in which an operator's result replaces the lowest of its operands. */
  private static List<Place> result(CodeMachine machine, Instruction next, Snapshot state) {
    Opcode.Row row = next.opcode().row();
    long[] counts = machine.program.numbers(next);
    long takes = row.stack().takes(counts);
    for (Register register : state.registers()) {
      Place top = register.name().equals("SP") ? register.target() : null;
      if (top != null && takes > 0 && row.stack().leaves(counts) == 1) {
        return List.of(new Place(top.area(), top.address() - takes + 1));
      }
    }
    return List.of();
  }
}
