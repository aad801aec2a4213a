package stackbook.mama;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.code.Instruction;
import stackbook.code.Program;
import stackbook.jit.ExtendedBy;
import stackbook.jit.ScratchAbove;
import stackbook.machine.CodeMachine;
import stackbook.machine.Collecting;
import stackbook.machine.Limits;
import stackbook.machine.Reading;
import stackbook.machine.Shortage;
import stackbook.machine.Terminal;
import stackbook.snapshot.Snapshot;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Typography;

/**
 * The MaMa without its instructions: registers, stack and heap (§12).
 *
 * <p>The collector must tell references from everything else on the stack. So a cell from 0 up is
 * always a heap address. A number leaves the mark {@link #NUMBER} in its cell and has its 64 bits
 * at the same index of a second array. A saved FP or PC is made negative by {@link #saved}.
 */
abstract class Memory extends CodeMachine implements Collecting {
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
  final Faults faults = new Faults(this);
  private @Nullable Calls calls;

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
  protected final void lookAhead() {
    if (stack.length - sp < HEADROOM && stack.length < Math.min(limits.stackCells(), LARGE)) {
      growStack(0);
    }
  }

  private void growStack(int cells) {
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

  /** S[to] = S[from], whatever that holds. */
  final void copy(int from, int to) {
    int cell = stack[from];
    stack[to] = cell;
    if (byHand && cell == NUMBER) {
      unusual();
      numbers[to] = numbers[from];
    }
  }

  /** The number in S[i]. */
  final long number(int i) {
    if (byHand && stack[i] != NUMBER) {
      throw faults.noNumber(i);
    }
    return numbers[i];
  }

  /** The reference in S[i]. */
  final int reference(int i) {
    int h = stack[i];
    if (byHand && h < 0) {
      throw faults.noReference(i);
    }
    return h;
  }

  /** The object that S[i] refers to, which must have this tag. */
  final int object(int i, int tag) {
    int h = reference(i);
    if (heap.tag(h) != tag) {
      unusual();
      h = heap.resolve(h);
      if (heap.tag(h) != tag) {
        throw faults.wrongObject(tag, h);
      }
    }
    return h;
  }

  final Program program() {
    return program;
  }

  final int pc() {
    return pc;
  }

  /** The address of the next instruction, or of the one that halted or failed. */
  final int address() {
    return position();
  }

  final @Nullable Instruction instructionAt(int address) {
    List<Instruction> code = program.instructions();
    return address >= 0 && address < code.size() ? code.get(address) : null;
  }

  final Calls calls() {
    if (calls == null) {
      calls = new Calls(this);
    }
    return calls;
  }

  @Override
  protected final Problem outOfRange() {
    return faults.underflow();
  }

  @Override
  protected final Problem explain(Problem problem) {
    return super.explain(faults.advise(problem));
  }

  @Override
  public final Snapshot snapshot() {
    return new Portrait(this).state();
  }

  @Override
  public final List<Reading> summary() {
    return new Portrait(this).summary();
  }

  @Override
  public final int callDepth() {
    return calls().depth();
  }

  @Override
  public final long stackCells() {
    return sp + 1L;
  }

  @Override
  public final long heapCells() {
    return heap.top;
  }

  @Override
  public final List<Reading> statistics() {
    return List.of(
        new Reading("collections", Typography.grouped(collector.collections)),
        new Reading("copied cells", Typography.grouped(collector.copiedCells)));
  }

  @Override
  public final long collections() {
    return collector.collections;
  }

  @Override
  public final List<Phase> collectInPhases() {
    return new WatchedCollection(this).phases();
  }
}
