package stackbook.cma;

import java.util.List;
import stackbook.code.Instruction;
import stackbook.code.Program;
import stackbook.text.Problem;

/** What can go wrong on any CMa, in words for the one who wrote the program. */
public final class Faults {
  private Faults() {}

  public static Problem nullPointer(Heap heap) {
    Problem problem = Problem.machine("null pointer: it points to no cell");
    return heap.hasRefused()
        ? problem.hint(
            "An earlier `malloc` gave NULL, as the heap was full. `--heap N` enlarges it.")
        : problem.hint("Let the pointer point to something first, or test it against NULL.");
  }

  /**
   * @param formerStack whether the stack may once have reached that far
   */
  public static Problem wildAddress(long address, boolean formerStack, boolean compiled) {
    Problem problem = Problem.machine("address " + address + " is outside the stack and the heap");
    if (!compiled) {
      return problem.hint("`load` and `store` take the top value as the address.");
    }
    return problem.hint(
        formerStack
            ? "Look for an index past the end of an array, or a pointer to a local variable of a"
                + " function that has returned."
            : "Look for an index outside its array, or a pointer that was never set.");
  }

  static Problem notFloating(String text) {
    return Problem.syntax("`loadf` needs a number, not `" + text + "`")
        .hint("Write, for example, `loadf 2.5` or `loadf 1e-3`.");
  }

  static Problem noTable() {
    return Problem.machine("this object has no table, so its virtual method cannot be found")
        .hint(
            "Only a constructor stores the table's address. Make objects with `new`, not with `malloc`.");
  }

  static Problem pureMethod() {
    return Problem.machine("a pure virtual method is called")
        .hint(
            "While the constructor or the destructor of a base class runs, the object has that class's table.");
  }

  static Problem divisionByZero() {
    return Problem.machine("division by zero").hint("Test the divisor before dividing.");
  }

  public static Problem returnWithoutCall() {
    return Problem.machine("`return` outside any function: there is no frame to give up")
        .hint("End the main program with `halt`, so that it does not run into a function's code.");
  }

  public static Problem brokenFrame(boolean compiled) {
    return Problem.machine("the frame is broken: FP does not lead to its cells")
        .hint(
            compiled
                ? "Organizational cells were overwritten. Look for an index outside its array."
                : "Begin each call with `mark`, and check the offsets and the operand of `call`.");
  }

  /** The instruction at this address has reached outside the stack's array. */
  static Problem outOfRange(Program program, int address, boolean compiled) {
    Instruction instruction = program.instructions().get(address);
    String mnemonic = instruction.opcode().mnemonic();
    if (compiled || List.of("return", "exit").contains(mnemonic)) {
      return brokenFrame(compiled);
    }
    String text = program.text(instruction);
    if (List.of("loadr", "storer", "loadm", "loadmc", "storem").contains(mnemonic)) {
      return Problem.machine("`" + text + "` reaches outside the stack")
          .hint(
              "It counts from FP, which `call` sets. Check the offset, and that there is a frame.");
    }
    return Problem.machine("stack underflow: `" + text + "` needs more cells than the stack holds")
        .hint(program.meaning(instruction))
        .hint(
            mnemonic.equals("call")
                ? "A call needs `mark`, its arguments and the function's address."
                : "Push its operands first.");
  }
}
