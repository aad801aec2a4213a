package stackbook.mama;

import java.util.Arrays;
import stackbook.machine.Limits;
import stackbook.machine.Shortage;
import stackbook.text.Interrupt;
import stackbook.text.Problem;

/**
 * The room in the MaMa's stack and heap. An instruction asks for all that it needs before it
 * changes anything. If that is lacking, it gives up, and is begun again once room has been made.
 */
final class Room {
  /** In a long run, a stack that is not large yet grows when only so many cells are left. */
  private static final int HEADROOM = 8000;

  private static final int LARGE = 1 << 20;

  /** An instruction that handles more cells than this looks at the stop button. */
  private static final int MANY = 256;

  private final MaMa machine;
  private final int stackLimit;

  /** What the instruction that gave up had asked for. */
  private int wantedCells;

  private boolean wantedOnStack;

  Room(MaMa machine, int stackLimit) {
    this.machine = machine;
    this.stackLimit = stackLimit;
  }

  /** Makes sure that this many cells can be pushed. */
  void needStack(int cells) {
    if (cells >= machine.stack.length - machine.sp) {
      machine.unusual();
      wantedCells = cells;
      wantedOnStack = true;
      throw Shortage.SIGNAL;
    }
  }

  /** Makes sure that this many heap cells are free. */
  void needHeap(int cells) {
    if (cells > machine.heap.capacity() - machine.heap.top) {
      wantedCells = cells;
      wantedOnStack = false;
      throw Shortage.SIGNAL;
    }
  }

  void makeRoom() {
    if (wantedOnStack) {
      growStack(wantedCells);
    } else {
      machine.collector.makeRoom(wantedCells);
    }
  }

  void lookAhead() {
    if (machine.stack.length - machine.sp < HEADROOM
        && machine.stack.length < Math.min(stackLimit, LARGE)) {
      growStack(0);
    }
  }

  void growStack(int cells) {
    long needed = machine.sp + 1L + cells;
    if (needed > stackLimit) {
      throw Limits.stackExceeded(stackLimit);
    }
    int size = (int) Math.min(stackLimit, Math.max(needed, 4L * machine.stack.length));
    try {
      machine.numbers = Arrays.copyOf(machine.numbers, size);
      machine.stack = Arrays.copyOf(machine.stack, size);
    } catch (OutOfMemoryError e) {
      throw Problem.limit("stack overflow: this computer has no memory left for it (--stack)")
          .hint("Look for a recursion that never ends.");
    }
  }

  /** Keeps an instruction that loops over this many cells interruptible. */
  static void handling(int cells) {
    if (cells > MANY) {
      Interrupt.check();
    }
  }
}
