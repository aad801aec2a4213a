package stackbook.cma;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.machine.Executes;
import stackbook.machine.Limits;
import stackbook.machine.Reading;
import stackbook.machine.Terminal;
import stackbook.pseudo.Access;
import stackbook.text.Problem;

/**
 * The CMa of §1–10, with the frames of the lecture and of the 2010 edition. The stack grows up from
 * address 0, and the heap down from the end of the store.
 */
@Executes(FrameOp.class)
public final class SequentialCma extends Cma {
  private static final int FIRST_CAPACITY = 256;

  private final int stackLimit;
  public int ep;

  public final ScratchCells scratch;

  /** The frame begins with the result in the lecture, and with the parameters in the book. */
  private final int frameStart;

  /** The outermost call as it was when it returned. */
  public @Nullable Activation returned;

  /**
   * @param freeList whether {@code free} makes storage available again
   */
  public SequentialCma(Image image, boolean freeList, Limits limits, Terminal terminal) {
    super(image, heap(limits, freeList), limits, terminal);
    this.stackLimit = Objects.requireNonNullElse(limits.stack(), STORE);
    this.scratch = new ScratchCells(image, heap);
    this.frameStart = Edition.of(program) == Edition.LECTURE ? -3 : -2;
    image.start().forEach(this::push);
  }

  /** Stack and heap share one store, until an option gives each a part of its own. */
  private static Heap heap(Limits limits, boolean freeList) {
    int cells = Objects.requireNonNullElse(limits.heap(), STORE);
    boolean shared = limits.stack() == null && limits.heap() == null;
    int store = shared ? STORE : cells + Objects.requireNonNullElse(limits.stack(), STORE);
    return Heap.below(store, cells, freeList);
  }

  @Override
  public void loadrc(int j) {
    push((long) fp + j);
  }

  @Override
  public void loadr(int j) {
    push(s[fp + j]);
  }

  @Override
  public void storer(int j) {
    s[fp + j] = s[sp];
  }

  public void enter(int q) {
    long extreme = (long) sp + q;
    if (extreme >= s.length || extreme >= heap.np()) {
      grow(extreme);
    }
    ep = (int) extreme;
  }

  public void mark() {
    alloc(4);
    s[sp - 2] = ep;
    s[sp - 1] = fp;
  }

  public void call(int n) {
    int target = codeAddress(s[sp]);
    s[sp - n - 1] = pc;
    fp = sp - n - 1;
    pc = target;
    sp--;
    calls++;
  }

  public void return_() {
    returnQ(3);
  }

  // The 2010 edition

  @Override
  public void mark2010() {
    push(ep);
    push(fp);
  }

  @Override
  public void call2010() {
    int target = codeAddress(s[sp]);
    fp = sp;
    s[sp] = pc;
    pc = target;
    calls++;
  }

  @Override
  public void returnQ(int q) {
    int frame = fp;
    if (calls <= 1 || frame - q < -1) {
      leaveOutermost(q);
    }
    int extreme = (int) s[frame - 2];
    if (extreme >= heap.np()) {
      throw overflow();
    }
    pc = (int) s[frame];
    ep = extreme;
    sp = frame - q;
    fp = (int) s[frame - 1];
    calls--;
  }

  private void leaveOutermost(int q) {
    unusual();
    if (calls == 0) {
      throw Faults.returnWithoutCall();
    } else if (fp < 0 || fp - q < -1) {
      throw Faults.brokenFrame(image.compiled());
    }
    returned = new Activation(program, pc - 1, fp, 0, fp);
  }

  @Override
  protected void execute(Opcode opcode, long[] arguments) {
    SequentialCmaDispatch.execute(this, opcode, arguments);
  }

  @Override
  public int stackDistance() {
    return sp - fp;
  }

  // The store

  @Override
  public long read(long address) {
    if (address > 0 && address <= sp) {
      return s[(int) address];
    } else if (heap.contains(address)) {
      return heap.read(address);
    }
    scratch.require(address, sp, s.length);
    return cell(address);
  }

  @Override
  public void write(long address, long value) {
    if (address > 0 && address <= sp) {
      s[(int) address] = value;
    } else if (heap.contains(address)) {
      heap.write(address, value);
    } else {
      writeScratch(address, value);
    }
  }

  private void writeScratch(long address, long value) {
    if (address != 0 || !storesResultOfMain()) {
      scratch.require(address, sp, s.length);
    }
    if (address >= s.length) {
      grow(address);
    }
    s[(int) address] = value;
    scratch.written((int) address, sp);
  }

  /** In the book, a program without globals has it in cell 0, and {@code loadrc} gives no null. */
  private boolean storesResultOfMain() {
    unusual();
    Instruction before = program.at(pc - 2);
    return before != null && before.opcode() == CmaOp.LOADRC && fp + program.value(before, 0) == 0;
  }

  @Override
  protected long roomForHeap() {
    return heap.np() - 1L - Math.max(ep, sp);
  }

  /** A compiled program that no option limits may go on in a store with room for both parts. */
  @Override
  protected void outgrowHeap() {
    unusual();
    if (limits.stack() == null && limits.heap() == null) {
      outgrow(Limits.DEFAULT_CELLS, Limits.DEFAULT_CELLS);
    }
  }

  @Override
  protected void grow(long top) {
    unusual();
    if (top >= stackLimit || top >= heap.np()) {
      throw overflow();
    }
    long capacity = Math.max(FIRST_CAPACITY, Math.max(top + 1, 2L * s.length));
    s = Arrays.copyOf(s, (int) Math.min(capacity, stackLimit));
  }

  private Problem overflow() {
    outgrowHeap();
    Problem overflow = Limits.stackExceeded(Math.min(stackLimit, heap.np()));
    return heap.np() < stackLimit / 2
        ? overflow.hint("The heap has taken most of the store. `--heap N` gives it its own part.")
        : overflow;
  }

  // Looking at the machine

  @Override
  public long cell(long address) {
    if (heap.contains(address)) {
      return heap.peek(address);
    }
    return address >= 0 && address < s.length ? s[(int) address] : 0;
  }

  @Override
  public long top() {
    return sp;
  }

  @Override
  protected void eachActivation(int thread, int atMost, Consumer<Activation> visitor) {
    Activation current = new Activation(program, position(), fp, 0, sp);
    int count = 0;
    for (; count < Math.min(calls, atMost) && current.fp() >= 2 && current.fp() <= sp; count++) {
      long frame = current.fp();
      Activation callee = framed(current);
      visitor.accept(callee);
      long call = cell(frame) - 1;
      current = new Activation(program, call, cell(frame - 1), 0, callee.first() - 1);
      if (current.fp() >= frame) {
        return;
      }
    }
    if (count == calls) {
      visitor.accept(current.outsideFunctions());
    }
  }

  /** The call with all cells of its frame. */
  public Activation framed(Activation call) {
    return call.from(Math.max(0, call.fp() + Math.min(frameStart, call.lowestOffset())));
  }

  @Override
  protected void eachRoot(LongConsumer visitor) {
    Arrays.stream(s, 0, sp + 1).forEach(visitor);
  }

  @Override
  public long stackCells() {
    return sp + 1L;
  }

  @Override
  public List<Reading> statistics() {
    return heap.statistics();
  }

  /** For the body of an instruction, which tests for overflow itself. */
  void setEp(int extreme) {
    if (extreme >= s.length && extreme < Math.min(stackLimit, heap.np())) {
      grow(extreme);
    }
    ep = extreme;
  }

  @Override
  protected Access newAccess(Access.Processor processor) {
    return new CmaAccess(this, processor);
  }
}
