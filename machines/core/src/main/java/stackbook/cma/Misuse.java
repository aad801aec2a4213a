package stackbook.cma;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import stackbook.code.Flows;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.code.Program;
import stackbook.pseudo.InventedOpcode;
import stackbook.text.Problem;
import stackbook.text.Typography;

/**
 * What hand-written code must not do. The CMa's cells are plain numbers, so left alone it would go
 * on with a return address for an operand, and fail elsewhere or not at all.
 */
final class Misuse {
  private final Program program;
  private final Flows<LocalStack> stacks;

  /** How many organizational cells a frame has. The topmost is at FP. */
  private final int organizational;

  private @Nullable Problem logic;

  Misuse(Program program) {
    this.program = program;
    this.stacks = LocalStack.of(program, 0);
    this.organizational = Edition.of(program).hasThreads() ? 2 : 3;
  }

  /**
   * @param aboveFp how many cells lie above FP, or -1 outside all functions
   */
  void check(int address, long[] operands, long aboveFp) {
    Instruction instruction = program.instructions().get(address);
    if (program.instructionSet().meant(instruction.opcode()) instanceof InventedOpcode) {
      return;
    }
    switch (instruction.opcode().mnemonic()) {
      case "call" -> stacks.at(address).ifPresent(stack -> call(instruction, operands, stack));
      case "sext", "zext", "storebits" -> bits(instruction, operands[0]);
      case "loadr" -> variable(instruction, operands, aboveFp, false);
      case "storer" -> variable(instruction, operands, aboveFp, true);
      default -> {}
    }
    if (aboveFp >= 0 && instruction.opcode().row().stack().takes(operands) > aboveFp) {
      throw fault(instruction, "needs more cells than lie above FP (stack underflow)")
          .hint("Push its operands first. What lies at FP and below belongs to the frame.");
    }
  }

  /** Compiled code counts on finding the arguments' cells, with the result in the topmost. */
  void checkReturn(int address, long[] operands, BooleanSupplier callerIsCompiled) {
    Instruction instruction = program.instructions().get(address);
    Opcode opcode = program.instructionSet().meant(instruction.opcode());
    if ((opcode == BookOp.RETURN_Q || opcode == BookThreadOp.RETURN_Q)
        && operands[0] != organizational
        && callerIsCompiled.getAsBoolean()) {
      throw fault(
              instruction, "goes back to compiled code, which needs SP = FP - " + organizational)
          .hint("Store the result there and use `return`. The caller drops the arguments.");
    }
  }

  /** Notes the first logical instruction whose result would be another if it were bitwise. */
  void checkLogic(int address, long a, long b) {
    Instruction instruction = program.instructions().get(address);
    Opcode opcode = program.instructionSet().meant(instruction.opcode());
    if (opcode == CmaOp.AND) {
      compare(instruction, a, b, a != 0 && b != 0, a & b);
    } else if (opcode == CmaOp.OR) {
      compare(instruction, a, b, a != 0 || b != 0, a | b);
    } else if (opcode == CmaOp.XOR) {
      compare(instruction, a, b, (a != 0) != (b != 0), a ^ b);
    }
  }

  private void compare(Instruction instruction, long a, long b, boolean truth, long bitwise) {
    int logical = truth ? 1 : 0;
    if (logic == null && instruction.scope() == null && logical != bitwise) {
      String mnemonic = instruction.opcode().mnemonic();
      logic =
          fault(instruction, "is logical, so it makes %s of %s and %s".formatted(logical, a, b))
              .at(instruction.span())
              .hint("Bit by bit they give %s: for that, write `b%s`.", bitwise, mnemonic);
    }
  }

  List<Problem> warnings() {
    return logic == null ? List.of() : List.of(logic);
  }

  private void call(Instruction instruction, long[] operands, LocalStack stack) {
    long arguments = stack.distance() - stack.mark() - 1;
    if (stack.outer() == null) {
      throw fault(instruction, "finds no frame that `mark` has begun")
          .hint("A call needs `mark`, its arguments and the function's address.");
    } else if (arguments != (operands.length == 0 ? 0 : operands[0])) {
      String cells = Typography.counted(arguments + 1, "cell");
      throw fault(instruction, "finds " + cells + " above those of `mark`")
          .hint(
              operands.length == 0
                  ? "In the 2010 edition the arguments come before `mark`, and the address behind it."
                  : "`call n` needs n cells of arguments there, and the function's address.");
    }
  }

  private void bits(Instruction instruction, long n) {
    if (n < 1 || n > Long.SIZE) {
      throw fault(instruction, "needs a number of bits from 1 to 64");
    }
  }

  private void variable(Instruction instruction, long[] operands, long aboveFp, boolean writes) {
    long first = operands[0];
    long last = first + (operands.length > 1 ? operands[1] : 1) - 1;
    if (aboveFp >= 0 && last > aboveFp) {
      throw fault(instruction, "reaches outside the stack, which ends at FP + " + aboveFp)
          .hint(
              "Reserve the local variables with `alloc`"
                  + (Edition.of(program).isBook()
                      ? ". Parameters lie from FP - " + organizational + " downwards."
                      : ", and check the operand of `call`."));
    } else if (aboveFp >= 0 && writes && first <= 0 && last > -organizational) {
      throw fault(instruction, "would overwrite an organizational cell")
          .hint("A result goes to FP - " + organizational + ", and variables lie from FP + 1 up.");
    }
  }

  private Problem fault(Instruction instruction, String complaint) {
    return Problem.machine("`" + program.text(instruction) + "` " + complaint);
  }
}
