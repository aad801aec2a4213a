package stackbook.mama;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import stackbook.code.Program;
import stackbook.machine.CodeMachine;
import stackbook.machine.Limits;
import stackbook.machine.Shortage;
import stackbook.machine.Terminal;
import stackbook.promise.ExtendedBy;
import stackbook.promise.ScratchAbove;
import stackbook.text.Interrupt;
import stackbook.text.Problem;

/**
 * The MaMa's registers, stack and heap (§12), and the room in them.
 *
 * <p>The collector must tell references from everything else on the stack. So a cell from 0 up is
 * always a heap address. A number leaves the mark {@link #NUMBER} in its cell and has its 64 bits
 * at the same index of a second array. A saved FP or PC is made negative by {@link #saved}.
 */
abstract class Memory extends CodeMachine {
  static final int NUMBER = Integer.MIN_VALUE;

  private static final int FIRST_SIZE = 256;

  /** In a long run, a stack that is not large yet grows when only so many cells are left. */
  private static final int HEADROOM = 8000;

  private static final int LARGE = 1 << 20;

  /** An instruction that handles more cells than this looks at the stop button. */
  private static final int MANY = 256;

  @ScratchAbove("sp")
  @ExtendedBy("numbers")
  int[] stack;

  @ScratchAbove("sp")
  long[] numbers;

  int sp = -1;
  int fp = -1;
  int gp = -1;

  /** The compiler's code always finds on the stack what it needs. Other code has to be checked. */
  final boolean byHand;

  final Heap heap;
  final Collector collector;

  /** What the instruction that gave up had asked for. */
  private int wantedCells;

  private boolean wantedOnStack;

  Memory(Program program, boolean byHand, Limits limits, Terminal terminal) {
    super(program, limits, terminal);
    this.byHand = byHand;
    stack = new int[Math.min(16 * FIRST_SIZE, limits.stackCells())];
    numbers = new long[stack.length];
    heap = new Heap(Math.min(FIRST_SIZE, limits.heapCells() / 2));
    collector = new Collector(this, limits.heapCells());
  }

  /** Turns the content of FP or PC into an organizational cell, and back again. */
  static int saved(int register) {
    return -2 - register;
  }

  @Override
  protected final void makeRoom() {
    if (wantedOnStack) {
      growStack(wantedCells);
    } else {
      collector.makeRoom(wantedCells);
    }
  }

  /** Lets a collector see the references in the registers and bodies of extensions. */
  final void moveFurtherRoots(IntUnaryOperator move) {
    if (!invented.isEmpty()) {
      invented.access().moveRoots(move);
    }
  }

  /** Makes sure that this many cells can be pushed. */
  final void needStack(int cells) {
    if (cells >= stack.length - sp) {
      unusual();
      wantedCells = cells;
      wantedOnStack = true;
      throw Shortage.SIGNAL;
    }
  }

  @Override
  public final void lookAhead() {
    if (stack.length - sp < HEADROOM && stack.length < Math.min(limits.stackCells(), LARGE)) {
      growStack(0);
    }
  }

  final void growStack(int cells) {
    long needed = sp + 1L + cells;
    if (needed > limits.stackCells()) {
      throw Limits.stackExceeded(limits.stackCells());
    }
    int size = (int) Math.min(limits.stackCells(), Math.max(needed, 4L * stack.length));
    try {
      numbers = Arrays.copyOf(numbers, size);
      stack = Arrays.copyOf(stack, size);
    } catch (OutOfMemoryError e) {
      throw Problem.limit("stack overflow: this computer has no memory left for it (--stack)")
          .hint("Look for a recursion that never ends.");
    }
  }

  /** Makes sure that this many heap cells are free. */
  final void needHeap(int cells) {
    if (cells > heap.capacity() - heap.top) {
      wantedCells = cells;
      wantedOnStack = false;
      throw Shortage.SIGNAL;
    }
  }

  /** Keeps an instruction that loops over this many cells interruptible. */
  static void handling(int cells) {
    if (cells > MANY) {
      Interrupt.check();
    }
  }
}
