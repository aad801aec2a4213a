package stackbook.cma.watch;

import org.jspecify.annotations.Nullable;
import stackbook.cma.CmaOp;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.code.Program;

/**
 * What the watch knows of an instruction before the run.
 *
 * @param part the array within a larger object whose address is on top
 * @param isInBody false until its {@code alloc} has given a function a frame
 */
record Site(
    int address,
    Opcode opcode,
    long takes,
    long leaves,
    @Nullable Intent intent,
    Intents.@Nullable Inner part,
    boolean isInBody) {
  static Site at(int address, Program program, Intents given) {
    Instruction instruction = program.instructions().get(address);
    Opcode opcode = instruction.opcode();
    long[] operands = program.numbers(instruction);
    // A pointer that is used up for one cell needs no narrower bounds.
    boolean isUsedUp = opcode == CmaOp.LOAD || opcode == CmaOp.STORE;
    return new Site(
        address,
        opcode,
        opcode.row().stack().takes(operands),
        opcode.row().stack().leaves(operands),
        given.meant().get(address),
        isUsedUp ? null : given.parts().get(address),
        !(given.meant().get(address) instanceof Intent.Enters
            || given.meant().get(address) == Intent.Plain.APPROACHES
            || given.meant().get(address + 1) instanceof Intent.Enters));
  }

  /** Whether the {@link Shortcut} knows what is meant. */
  boolean isOrdinary() {
    return intent == null
        || intent instanceof Intent.AddressOf
        || intent instanceof Intent.Computes
        || intent instanceof Intent.Enters;
  }
}
