package stackbook.cma.threads;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Cma;
import stackbook.cma.CmaOp;
import stackbook.cma.Faults;
import stackbook.code.Instruction;
import stackbook.code.Operand;
import stackbook.machine.Limits;

/**
 * The store of the threaded CMa (§40). The globals and the heap grow up from address 1, and the
 * stacks lie above them.
 */
public final class SharedStore {
  /** M, the most cells on a thread's stack, unless {@code --stack} says otherwise. */
  private static final int STACK_CELLS = 100_000;

  /** Exercises use low addresses for variables without reserving them. */
  private static final int SCRATCH_CELLS = 1000;

  private final ThreadedCma machine;
  private final Limits limits;
  public final StackSpace space;
  final int stackLimit;

  /** The block that the machine's array, SP and FP refer to. */
  Block block = new Block(0, 0, null);

  /** Its address. Like the table of threads, it is public for translated code. */
  public long base;

  public int globalCells;

  /** The cells in use in all other blocks. */
  long parkedCells;

  SharedStore(ThreadedCma machine, Stacks stacks, Limits limits) {
    this.machine = machine;
    this.limits = limits;
    this.stackLimit = Objects.requireNonNullElse(limits.stack(), STACK_CELLS);
    this.space =
        new StackSpace(stacks, (heapCells(limits) / Cma.STORE + 1L) * Cma.STORE, stackLimit);
  }

  /** The address behind the heap. */
  long heapEnd() {
    return heapCells(limits) + 1L;
  }

  static int heapCells(Limits limits) {
    return Objects.requireNonNullElse(limits.heap(), Cma.STORE - 1);
  }

  /** So that `new` does not hand out the cells which hand-written code uses as its globals. */
  void reserveNamedCells() {
    for (Instruction line : machine.program.instructions()) {
      if ((line.opcode() == CmaOp.LOADA || line.opcode() == CmaOp.STOREA)
          && line.operands().get(0) instanceof Operand.Constant address
          && address.value() < Math.min(SCRATCH_CELLS, heapCells(limits))) {
        globals((int) address.value());
      }
    }
  }

  void globals(int k) {
    if (k >= heapCells(limits) && k <= Limits.DEFAULT_CELLS) {
      machine.outgrowHeap();
    }
    globalCells = Math.max(globalCells, k);
    machine.heap.reserveUpTo(k);
  }

  /** Lets SP and the machine's array refer to another block. */
  void use(Block other) {
    block.top = machine.sp;
    parkedCells += machine.sp - other.top;
    block = other;
    base = other.address;
    machine.s = other.cells;
    machine.sp = other.top;
  }

  /** Frees a block that is not in use. */
  void discard(Block other) {
    parkedCells -= other.top + 1;
    space.free(other);
  }

  void grow(long top) {
    if (top >= block.size) {
      if (limits.stack() == null && !space.hasBlockPerCall()) {
        machine.outgrow(Limits.DEFAULT_CELLS, limits.heap());
      }
      throw Limits.stackExceeded(stackLimit);
    }
    machine.s = block.reaching((int) top).cells;
  }

  long read(long address) {
    machine.accessed(address, false);
    if (machine.heap.contains(address)) {
      return machine.heap.read(address);
    }
    return isOnThisStack(address) ? machine.s[(int) (address - base)] : readElsewhere(address);
  }

  private long readElsewhere(long address) {
    machine.unusual();
    Block owner = ownerOf(address);
    return owner == null
        ? machine.heap.read(address)
        : owner.cells[(int) (address - owner.address)];
  }

  void write(long address, long value) {
    machine.accessed(address, true);
    if (machine.heap.contains(address)) {
      machine.heap.write(address, value);
    } else if (isOnThisStack(address)) {
      machine.s[(int) (address - base)] = value;
    } else {
      writeElsewhere(address, value);
    }
  }

  private void writeElsewhere(long address, long value) {
    machine.unusual();
    Block owner = ownerOf(address);
    if (owner == null) {
      machine.heap.write(address, value);
    } else {
      owner.cells[(int) (address - owner.address)] = value;
    }
  }

  private boolean isOnThisStack(long address) {
    return address >= base && address <= base + machine.sp;
  }

  /** The block that holds an address, or null if the heap does. Any other address is a fault. */
  private @Nullable Block ownerOf(long address) {
    if (machine.heap.contains(address)) {
      return null;
    }
    Block owner = space.blockAt(address);
    if (owner != null && address - owner.address <= topOf(owner)) {
      return owner;
    } else if (address == 0) {
      throw Faults.nullPointer(machine.heap);
    } else if (!machine.image.compiled() && address > 0 && address < SCRATCH_CELLS) {
      machine.heap.reserveUpTo(address);
      return null;
    }
    throw Faults.wildAddress(address, address > heapCells(limits), machine.image.compiled());
  }

  int topOf(Block other) {
    return other == block ? machine.sp : other.top;
  }

  long cell(long address) {
    if (machine.heap.contains(address)) {
      return machine.heap.peek(address);
    }
    Block owner = space.blockAt(address);
    boolean exists = owner != null && address - owner.address < owner.cells.length;
    return owner != null && exists ? owner.cells[(int) (address - owner.address)] : 0;
  }
}
