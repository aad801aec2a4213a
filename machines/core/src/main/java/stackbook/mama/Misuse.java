package stackbook.mama;

import stackbook.text.Problem;

/** What hand-written code must not do to a frame. Left alone, it would fail later and elsewhere. */
final class Misuse {
  private Misuse() {}

  static void check(MaMa machine, Op op, long[] operands) {
    switch (op) {
      case PUSHLOC, REWRITE -> requireVariable(machine, machine.sp - operands[0]);
      case SLIDE -> requireAboveFrame(machine, operands[0] + 1);
      case MOVE -> requireAboveFrame(machine, operands[0] + operands[1]);
      case APPLY, TARG -> requireFrame(machine, op);
      default -> {}
    }
  }

  private static void requireVariable(MaMa machine, long cell) {
    int frame = machine.fp;
    while (frame - MaMa.FRAME_CELLS >= cell && isFrame(machine, frame)) {
      frame = Math.min(frame - 1, MaMa.saved(machine.stack[frame - 1]));
    }
    if (cell <= frame && isFrame(machine, frame)) {
      throw fault(machine, "reaches an organizational cell, and no variable")
          .hint("Check the stack distances: `mark` takes three cells.");
    }
  }

  private static boolean isFrame(MaMa machine, int frame) {
    return frame >= MaMa.FRAME_CELLS - 1 && frame <= machine.sp;
  }

  private static void requireAboveFrame(MaMa machine, long cells) {
    if (machine.fp >= 0 && cells > machine.sp - machine.fp) {
      throw fault(machine, "reaches into the organizational cells of the frame")
          .hint("It takes %s cells, and only %s lie above FP.", cells, machine.sp - machine.fp);
    }
  }

  /** An operand that is no function is the worse fault, and the instruction reports it. */
  private static void requireFrame(MaMa machine, Op op) {
    if (machine.fp < 0) {
      if (op == Op.APPLY) {
        machine.operands.object(machine.sp, Heap.FUNCTION);
      }
      throw machine.faults.noFrame();
    }
  }

  private static Problem fault(MaMa machine, String complaint) {
    return Problem.machine(machine.faults.instruction() + " " + complaint);
  }
}
