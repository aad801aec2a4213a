package stackbook.cma.inspection;

import stackbook.cma.Cma;
import stackbook.code.Instruction;

/** The cells that an instruction stores to, whatever they hold already. */
record Stores(long first, long count) {
  private static final Stores NONE = new Stores(0, 0);

  /** Where the current object's address lies, from FP. */
  private static final int THIS = -3;

  static Stores ofNextStep(Cma machine) {
    Instruction next = machine.instructionAt(machine.pc);
    if (next == null) {
      return NONE;
    }
    long top = machine.stackBase() + machine.sp;
    long fp = machine.stackBase() + machine.fp;
    return switch (next.opcode().mnemonic()) {
      case "store", "clear" -> new Stores(machine.cell(top), operand(machine, next, 0));
      case "storebits" -> new Stores(machine.cell(top), 1);
      case "storea" -> from(0, machine, next);
      case "storer" -> from(fp, machine, next);
      case "storem" -> from(machine.cell(fp + THIS), machine, next);
      default -> NONE;
    };
  }

  private static Stores from(long origin, Cma machine, Instruction store) {
    return new Stores(origin + operand(machine, store, 0), operand(machine, store, 1));
  }

  /** A count of cells that is left out is 1. */
  private static long operand(Cma machine, Instruction store, int index) {
    return index < store.operands().size() ? machine.program.value(store, index) : 1;
  }
}
