package stackbook.cma.threads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Activation;
import stackbook.cma.CmaOp;
import stackbook.cma.Faults;
import stackbook.cma.Heap;
import stackbook.cma.Image;
import stackbook.cma.WatchedCma;
import stackbook.code.Instruction;
import stackbook.code.Operand;
import stackbook.machine.Limits;
import stackbook.machine.Outgrown;
import stackbook.machine.Terminal;

/**
 * The store and the frames of the threaded CMa (§40, §49). The globals and the heap grow up from
 * address 1, and the stacks lie above them. There is no EP.
 */
public abstract class SharedStore extends WatchedCma {
  /** M, the most cells on a thread's stack, unless {@code --stack} says otherwise. */
  private static final int STACK_CELLS = 100_000;

  /** Exercises use low addresses for variables without reserving them. */
  private static final int SCRATCH_CELLS = 1000;

  /** So many new cells are cleared one by one, which translated code can do in place. */
  private static final int FEW_CELLS = 16;

  final StackSpace space;
  private final FrameSizes frameSizes;
  private final int stackLimit;

  /** The block that {@link #s}, SP and FP refer to. */
  Block block;

  /** Its address. Like the table of threads, it is public for translated code. */
  public long base;

  private final boolean hasBlockPerCall;

  int globalCells;

  /** The cells in use in all other blocks. */
  long parkedCells;

  SharedStore(Image image, Setup setup, Limits limits, Terminal terminal) {
    super(image, Heap.above(1, heapCells(limits), setup.freeList()), limits, terminal);
    stackLimit = Objects.requireNonNullElse(limits.stack(), STACK_CELLS);
    space = new StackSpace(setup.stacks(), (heapCells(limits) / STORE + 1L) * STORE, stackLimit);
    frameSizes = new FrameSizes(program, stackLimit);
    hasBlockPerCall = space.hasBlockPerCall();
    block = newStack(0, 0, image.start().size());
    base = block.address;
    fp = -1;
    image.start().forEach(this::push);
    if (!image.compiled()) {
      reserveNamedCells();
    }
  }

  /** The address behind the heap. */
  final long heapEnd() {
    return heapCells(limits) + 1L;
  }

  private static int heapCells(Limits limits) {
    return Objects.requireNonNullElse(limits.heap(), STORE - 1);
  }

  /** So that `new` does not hand out the cells which hand-written code uses as its globals. */
  private void reserveNamedCells() {
    for (Instruction line : program.instructions()) {
      if ((line.opcode() == CmaOp.LOADA || line.opcode() == CmaOp.STOREA)
          && line.operands().get(0) instanceof Operand.Constant address
          && address.value() < Math.min(SCRATCH_CELLS, heapCells(limits))) {
        globals((int) address.value());
      }
    }
  }

  /** The tid of the current thread. */
  abstract int ct();

  public final void globals(int k) {
    if (k >= heapCells(limits)) {
      outgrowHeap(k);
    }
    globalCells = Math.max(globalCells, k);
    heap.reserveUpTo(k);
  }

  @Override
  public final void loadrc(int j) {
    push(base + fp + j);
  }

  @Override
  public final void loadr(int j) {
    watch(base + fp + j, false);
    push(s[fp + j]);
  }

  @Override
  public final void storer(int j) {
    watch(base + fp + j, true);
    s[fp + j] = s[sp];
  }

  /** New cells are 0, so that what was left above SP can make no difference between two states. */
  @Override
  public final void alloc(int k) {
    super.alloc(k);
    if (k > FEW_CELLS) {
      spend(k);
      Arrays.fill(s, sp - k + 1, sp + 1, 0);
    } else {
      for (int i = 0; i < k; i++) {
        s[sp - i] = 0;
      }
    }
  }

  public final void mark() {
    alloc(3);
    s[sp - 1] = fp < 0 ? -1 : base + fp;
  }

  public final void call(int n) {
    int target = codeAddress(s[sp]);
    s[sp - n - 1] = pc;
    fp = sp - n - 1;
    sp--;
    if (hasBlockPerCall) {
      moveFrameToNewBlock(frameSizes.of(target));
    }
    pc = target;
    calls++;
  }

  /** The new block holds the old SP, and above it the whole frame. */
  private void moveFrameToNewBlock(FrameSizes.Size size) {
    int first = Math.max(0, fp + size.lowest());
    int count = sp - first + 1;
    if (block.depth + sp >= stackLimit) {
      throw Limits.stackExceeded(stackLimit);
    }
    block.top = first - 1;
    Block frame = space.newFrame(ct(), 1 + count + size.growth(), block).reaching(count);
    frame.cells[0] = block.address + first - 1;
    System.arraycopy(s, first, frame.cells, 1, count);
    frame.top = count;
    parkedCells += count + 1;
    sp = first - 1;
    fp += 1 - first;
    use(frame);
  }

  /** SP = FP - 2; FP = S[SP+1] */
  final void popFrame() {
    if (calls == 0) {
      throw Faults.returnWithoutCall();
    }
    long oldFp = s[fp - 1];
    if (hasBlockPerCall) {
      leaveBlock(oldFp);
    } else {
      requireFrame(oldFp, base, stackLimit);
      sp = fp - 2;
    }
    fp = oldFp == -1 ? -1 : (int) (oldFp - base);
    calls--;
  }

  private void requireFrame(long oldFp, long first, int size) {
    if (fp < 2 || (oldFp != -1 && (oldFp < first || oldFp > first + size))) {
      throw Faults.brokenFrame(image.compiled());
    }
  }

  /** A frame in a block of its own hands its result down. */
  private void leaveBlock(long oldFp) {
    unusual();
    Block frame = block;
    Block below = frame.caller == null ? frame : frame.caller;
    requireFrame(oldFp, below.address, below.size);
    sp = fp - 2;
    if (below != frame) {
      use(below);
      for (int i = 1; i <= frame.top; i++) {
        push(frame.cells[i]);
      }
      discard(frame);
    }
  }

  /** The first block of a thread that begins at this address with this many cells on its stack. */
  final Block newStack(int tid, int entry, int cells) {
    return hasBlockPerCall
        ? space.newFrame(tid, cells + frameSizes.of(entry).growth() + 1, null)
        : space.newStack(tid);
  }

  /** Lets SP and {@link #s} refer to another block. */
  final void use(Block other) {
    block.top = sp;
    parkedCells += sp - other.top;
    block = other;
    base = other.address;
    s = other.cells;
    sp = other.top;
  }

  /** Frees a block that is not in use. */
  final void discard(Block other) {
    parkedCells -= other.top + 1;
    space.free(other);
  }

  @Override
  protected final void grow(long top) {
    if (top >= block.size) {
      if (mayOutgrow && image.compiled() && limits.stack() == null && !hasBlockPerCall) {
        throw new Outgrown(
            new Limits(limits.steps(), Limits.DEFAULT_CELLS, limits.heap(), limits.translator()));
      }
      throw Limits.stackExceeded(stackLimit);
    }
    s = block.reaching((int) top).cells;
  }

  @Override
  public final long allocate(long cells) {
    long address = heap.allocate(cells, Long.MAX_VALUE, Heap.Kind.DATA);
    return address != 0 ? address : allocateInFullHeap(cells);
  }

  private long allocateInFullHeap(long cells) {
    unusual();
    outgrowHeap(cells);
    return heap.reclaim(cells, Long.MAX_VALUE, Heap.Kind.DATA, this::spend);
  }

  private void outgrowHeap(long cells) {
    if (mayOutgrow
        && image.compiled()
        && limits.heap() == null
        && cells >= 0
        && cells <= Limits.DEFAULT_CELLS) {
      throw new Outgrown(
          new Limits(limits.steps(), limits.stack(), Limits.DEFAULT_CELLS, limits.translator()));
    }
  }

  @Override
  protected final long stackBase() {
    return base;
  }

  @Override
  public final long read(long address) {
    watch(address, false);
    if (heap.contains(address)) {
      return heap.read(address);
    }
    return isOnThisStack(address) ? s[(int) (address - base)] : readElsewhere(address);
  }

  private long readElsewhere(long address) {
    unusual();
    Block owner = ownerOf(address);
    return owner == null ? heap.read(address) : owner.cells[(int) (address - owner.address)];
  }

  @Override
  public final void write(long address, long value) {
    watch(address, true);
    if (heap.contains(address)) {
      heap.write(address, value);
    } else if (isOnThisStack(address)) {
      s[(int) (address - base)] = value;
    } else {
      writeElsewhere(address, value);
    }
  }

  private void writeElsewhere(long address, long value) {
    unusual();
    Block owner = ownerOf(address);
    if (owner == null) {
      heap.write(address, value);
    } else {
      owner.cells[(int) (address - owner.address)] = value;
    }
  }

  private boolean isOnThisStack(long address) {
    return address >= base && address <= base + sp;
  }

  /** Called at each access to a variable or to the heap. */
  void watch(long address, boolean writes) {}

  /** The block that holds an address, or null if the heap does. Any other address is a fault. */
  private @Nullable Block ownerOf(long address) {
    if (heap.contains(address)) {
      return null;
    }
    Block owner = space.blockAt(address);
    if (owner != null && address - owner.address <= topOf(owner)) {
      return owner;
    } else if (address == 0) {
      throw Faults.nullPointer(heap);
    } else if (!image.compiled() && address > 0 && address < SCRATCH_CELLS) {
      heap.reserveUpTo(address);
      return null;
    }
    throw Faults.wildAddress(address, address > heapCells(limits), image.compiled());
  }

  final int topOf(Block other) {
    return other == block ? sp : other.top;
  }

  @Override
  public final long cell(long address) {
    if (heap.contains(address)) {
      return heap.peek(address);
    }
    Block owner = space.blockAt(address);
    boolean exists = owner != null && address - owner.address < owner.cells.length;
    return owner != null && exists ? owner.cells[(int) (address - owner.address)] : 0;
  }

  /** The open calls of a thread that stands at this instruction, the innermost first. */
  final List<Activation> activations(Block top, long at, int frame, int open, int atMost) {
    List<Activation> found = new ArrayList<>();
    visit(top, at, frame, open, atMost, found::add);
    return found;
  }

  final void visit(
      Block top, long at, int frame, int open, int atMost, Consumer<Activation> visitor) {
    int count = 0;
    Block holder = top;
    long last = top.address + topOf(top);
    long pointer = top.address + frame;
    long position = at;
    for (; count < Math.min(open, atMost); count++) {
      if (pointer < holder.address + 2 || pointer > last) {
        return;
      }
      long first = holder.caller == null ? pointer - 2 : holder.address;
      visitor.accept(new Activation(program, position, pointer, first, last));
      position = cell(pointer) - 1;
      pointer = cell(pointer - 1);
      last = holder.caller == null ? first - 1 : holder.caller.address + holder.caller.top;
      holder = holder.caller == null ? holder : holder.caller;
    }
    if (count == open && last >= holder.address) {
      visitor.accept(new Activation(program, position, 0, holder.address, last).outsideFunctions());
    }
  }

  @Override
  public final long stackCells() {
    return parkedCells + sp + 1;
  }
}
