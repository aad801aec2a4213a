package stackbook.cma.threads;

import java.util.function.Consumer;
import stackbook.cma.Activation;
import stackbook.cma.Edition;
import stackbook.cma.Faults;
import stackbook.cma.LocalStack;
import stackbook.machine.Limits;

/** The frames of the threaded CMa (§49). There is no EP, and each may have a block of its own. */
public final class Frames {
  private final ThreadedCma machine;
  private final FrameSizes frameSizes;
  private final boolean hasBlockPerCall;
  final boolean isBook;

  Frames(ThreadedCma machine) {
    this.machine = machine;
    this.isBook = Edition.of(machine.program).isBook();
    this.frameSizes = new FrameSizes(machine.program, machine.store.stackLimit);
    this.hasBlockPerCall = machine.store.space.hasBlockPerCall();
  }

  void mark() {
    machine.alloc(3);
    machine.s[machine.sp - 1] = savedFp();
  }

  long savedFp() {
    return machine.fp < 0 ? -1 : machine.store.base + machine.fp;
  }

  void call(int n) {
    int target = machine.codeAddress(machine.s[machine.sp]);
    machine.s[machine.sp - n - 1] = machine.pc;
    machine.fp = machine.sp - n - 1;
    machine.sp--;
    if (hasBlockPerCall) {
      moveFrameToNewBlock(frameSizes.of(target), 1);
    }
    machine.pc = target;
    machine.calls++;
  }

  void callInBook() {
    int target = machine.codeAddress(machine.s[machine.sp]);
    machine.s[machine.sp] = machine.pc;
    machine.fp = machine.sp;
    if (hasBlockPerCall) {
      moveFrameToNewBlock(frameSizes.of(target), LocalStack.belowMark(machine.program, machine.pc));
    }
    machine.pc = target;
    machine.calls++;
  }

  /**
   * The new block holds the old SP, and above it the whole frame.
   *
   * @param below how many of its cells are known to lie below the saved FP
   */
  private void moveFrameToNewBlock(FrameSizes.Size size, long below) {
    int first = (int) Math.max(0, machine.fp + Math.min(size.lowest(), -1 - below));
    int count = machine.sp - first + 1;
    if (machine.store.block.depth + machine.sp >= machine.store.stackLimit) {
      throw Limits.stackExceeded(machine.store.stackLimit);
    }
    machine.store.block.top = first - 1;
    int tid = machine.current.tid;
    Block frame =
        machine
            .store
            .space
            .newFrame(tid, 1 + count + size.growth(), machine.store.block)
            .reaching(count);
    frame.cells[0] = machine.store.block.address + first - 1;
    System.arraycopy(machine.s, first, frame.cells, 1, count);
    frame.top = count;
    machine.store.parkedCells += count + 1;
    machine.sp = first - 1;
    machine.fp += 1 - first;
    machine.store.use(frame);
  }

  /** SP = FP - q; FP = S[FP-1] */
  void popFrame(int q) {
    if (machine.calls == 0) {
      throw Faults.returnWithoutCall();
    }
    long oldFp = machine.s[machine.fp - 1];
    if (hasBlockPerCall) {
      leaveBlock(oldFp);
    } else {
      requireFrame(oldFp, machine.store.base, machine.store.stackLimit);
      machine.sp = machine.fp - 2;
    }
    if (q != 2) {
      keepUpTo(machine.sp + 2L - q);
    }
    machine.fp = oldFp == -1 ? -1 : (int) (oldFp - machine.store.base);
    machine.calls--;
  }

  /** Hand-written code may leave less of a frame than its cells up to FP-2, but not more. */
  private void keepUpTo(long top) {
    machine.unusual();
    if (top < -1 || top > machine.sp) {
      throw Faults.brokenFrame(machine.image.compiled());
    }
    machine.sp = (int) top;
  }

  private void requireFrame(long oldFp, long first, int size) {
    if (machine.fp < 2 || (oldFp != -1 && (oldFp < first || oldFp > first + size))) {
      throw Faults.brokenFrame(machine.image.compiled());
    }
  }

  /** A frame in a block of its own hands its result down. */
  private void leaveBlock(long oldFp) {
    machine.unusual();
    Block frame = machine.store.block;
    Block below = frame.caller == null ? frame : frame.caller;
    requireFrame(oldFp, below.address, below.size);
    machine.sp = machine.fp - 2;
    if (below != frame) {
      machine.store.use(below);
      for (int i = 1; i <= frame.top; i++) {
        machine.push(frame.cells[i]);
      }
      machine.store.discard(frame);
    }
  }

  /** The first block of a thread that begins at this address with this many cells on its stack. */
  Block firstBlock(int tid, int entry, int cells) {
    return hasBlockPerCall
        ? machine.store.space.newFrame(tid, cells + frameSizes.of(entry).growth() + 1, null)
        : machine.store.space.newStack(tid);
  }

  /** The open calls of a thread. One that waits is shown at the instruction that made it wait. */
  void visit(ThreadTable.Entry thread, int atMost, Consumer<Activation> visitor) {
    boolean runs = thread == machine.current;
    int next = runs ? machine.pc : thread.pc;
    long position =
        thread.wait != ThreadTable.Wait.NOTHING ? next - 1 : runs ? machine.position() : next;
    int open = runs ? machine.calls : thread.calls;
    int count = 0;
    Block holder = machine.blockOf(thread);
    long last = holder.address + machine.store.topOf(holder);
    long pointer = holder.address + (runs ? machine.fp : thread.fp);
    for (; count < Math.min(open, atMost); count++) {
      if (pointer < holder.address + 2 || pointer > last) {
        return;
      }
      Activation call = new Activation(machine.program, position, pointer, holder.address, last);
      long lowest = pointer + Math.min(-2, call.lowestOffset());
      long first = holder.caller == null ? Math.max(holder.address, lowest) : holder.address;
      visitor.accept(call.from(first));
      position = machine.store.cell(pointer) - 1;
      pointer = machine.store.cell(pointer - 1);
      last = holder.caller == null ? first - 1 : holder.caller.address + holder.caller.top;
      holder = holder.caller == null ? holder : holder.caller;
    }
    if (count == open && last >= holder.address) {
      visitor.accept(
          new Activation(machine.program, position, 0, holder.address, last).outsideFunctions());
    }
  }
}
