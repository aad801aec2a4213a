package stackbook.cma.threads;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import stackbook.cma.BookThreadOp;
import stackbook.cma.CmaOp;
import stackbook.cma.ThreadOp;
import stackbook.cma.library.Routine;
import stackbook.code.Opcode;

/**
 * A partial-order reduction by stubborn sets, after Antti Valmari's <i>Stubborn Sets for Reduced
 * State Space Generation</i>. Of the threads that can move in a state, it picks some whose moves no
 * other thread can disturb. The other moves can then as well be made later.
 *
 * <p>What a thread may yet do is taken from what it has done in any schedule. That is safe once a
 * whole round of the search has shown nothing new.
 */
final class Reduction implements Probe.Observer {
  private final Probe probe;
  private final Dependence dependence = new Dependence();

  // The move under way: its thread, the part of its stack that it has worked on, the heap before.
  private int tid;
  private long lowest;
  private long highest;
  private int np;
  private long heapCells;

  /** The threads of one state. */
  static final class Choice {
    /** Those that can move without having to wait at once. */
    final BitSet movable = new BitSet();

    /** For each of the others, the threads that can end its waiting. */
    private final Map<Integer, BitSet> helpers = new HashMap<>();

    private int count;
    private BitSet creators = new BitSet();

    /** The movable threads of a small stubborn set. Each of them is asked for its rivals. */
    BitSet stubborn(IntFunction<BitSet> rivalsOf) {
      BitSet best = movable;
      for (int seed = movable.nextSetBit(0);
          seed >= 0 && best.cardinality() > 1;
          seed = movable.nextSetBit(seed + 1)) {
        BitSet found = closure(seed, rivalsOf);
        best = found.cardinality() < best.cardinality() ? found : best;
      }
      return best;
    }

    private BitSet closure(int seed, IntFunction<BitSet> rivalsOf) {
      BitSet members = new BitSet();
      BitSet waiting = new BitSet();
      waiting.set(seed);
      for (int tid = seed; tid >= 0; tid = waiting.nextSetBit(0)) {
        members.set(tid);
        if (tid >= count) {
          waiting.or(creators);
        } else {
          waiting.or(
              movable.get(tid) ? rivalsOf.apply(tid) : helpers.getOrDefault(tid, new BitSet()));
        }
        waiting.andNot(members);
      }
      members.and(movable);
      return members;
    }
  }

  Reduction(Probe probe) {
    this.probe = probe;
  }

  /** Whether the round since the last call has shown something new, and so must be repeated. */
  boolean hasLearnt() {
    return dependence.takeGrowth();
  }

  /** Looks at the state in which the probe stands. */
  Choice choice() {
    Choice choice = new Choice();
    choice.count = probe.threads.count();
    choice.creators = dependence.changersOf(Dependence.THREADS);
    for (ThreadTable.Entry thread : probe.threads.entries) {
      if (thread.wait == ThreadTable.Wait.SIGNAL) {
        choice.helpers.put(thread.tid, dependence.changersOf(thread.subject));
      } else if (!thread.ended) {
        int awaited = awaited(thread);
        if (awaited < 0) {
          choice.movable.set(thread.tid);
        } else {
          choice.helpers.computeIfAbsent(thread.tid, key -> new BitSet()).set(awaited);
        }
      }
    }
    return choice;
  }

  /** The thread that this one waits for, or would if it moved; or -1. */
  private int awaited(ThreadTable.Entry thread) {
    boolean waits = thread.wait != ThreadTable.Wait.NOTHING;
    Opcode next = probe.nextOpcode(thread);
    long subject = waits ? thread.subject : probe.topOf(thread);
    if (waits ? thread.wait == ThreadTable.Wait.MUTEX : next == ThreadOp.LOCK) {
      dependence.note(subject, thread.tid, true);
      return probe.ownerOfMutex(subject);
    }
    boolean joins = waits || next == ThreadOp.JOIN;
    boolean exists = subject >= 0 && subject < probe.threads.count();
    return joins && exists && !probe.threads.get((int) subject).ended ? (int) subject : -1;
  }

  /** Begins to follow a move of this thread. */
  void begin(int mover) {
    dependence.takeRivals();
    tid = mover;
    lowest = Long.MAX_VALUE;
    highest = Long.MIN_VALUE;
    np = probe.heap.np();
    heapCells = probe.heap.liveCells();
  }

  @Override
  public void before(Opcode opcode) {
    long top = probe.topOf(probe.current);
    long address = probe.store.base + probe.heightOf(tid);
    lowest = Math.min(lowest, address);
    highest = Math.max(highest, address);
    if (opcode instanceof ThreadOp op) {
      switch (op) {
        case LOCK, WAIT, SIGNAL, BROADCAST -> dependence.note(top, tid, true);
        case TRYLOCK -> {
          dependence.note(top, tid, true);
          dependence.note(Dependence.TRYING, tid, true);
        }
        case UNLOCK -> dependence.note(Dependence.TRYING, tid, false);
        case JOIN -> dependence.note(Dependence.THREADS, tid, false);
        case INIT_STACK -> dependence.note(Dependence.THREADS, tid, true);
        case NEW -> dependence.note(Dependence.HEAP, tid, true);
        case SLEEP -> dependence.note(Dependence.LIBRARY, tid, true);
        case TERM -> lowest = probe.store.block.address;
        default -> {}
      }
    } else if (opcode == BookThreadOp.INIT_STACK_2010) {
      dependence.note(Dependence.THREADS, tid, true);
    } else if (opcode == CmaOp.FREE || opcode == CmaOp.DISPOSE) {
      dependence.note(Dependence.FREED, tid, true);
    } else if (opcode == CmaOp.LIB && probe.nextRoutine() != Routine.ASSERT) {
      dependence.note(Dependence.LIBRARY, tid, true);
      dependence.note(Dependence.END, tid, false);
    }
    if (opcode instanceof ThreadOp && probe.heap.contains(top)) {
      dependence.note(Dependence.FREED, tid, false);
    }
  }

  @Override
  public void accessed(long address, boolean writes) {
    if (address >= probe.store.block.address
        && address < probe.store.block.address + probe.store.block.size) {
      dependence.noteKnown(address, address, tid, writes);
      return;
    }
    dependence.note(address, tid, writes);
    dependence.note(Dependence.FREED, tid, false);
    if (writes) {
      dependence.note(Dependence.END, tid, false);
    }
  }

  /**
   * Ends the move, and gives the threads that may get in its way. Cells that it has pushed, popped
   * or allocated count as changed, since another thread may have a pointer to them.
   */
  BitSet end() {
    if (probe.threads.count() == 1) {
      return new BitSet();
    }
    long last = probe.blockOf(probe.threads.get(tid)).address + probe.heightOf(tid);
    dependence.noteKnown(Math.min(lowest, last) + 1, Math.max(highest, last), tid, true);
    int grown = probe.heap.np() - np;
    if (grown != 0) {
      dependence.note(Dependence.HEAP, tid, true);
      dependence.noteKnown(np, probe.heap.np() - 1L, tid, true);
    }
    if (probe.heap.liveCells() != heapCells + grown) {
      dependence.note(Dependence.HEAP, tid, true);
      dependence.note(Dependence.FREED, tid, true);
    }
    if (probe.halted()) {
      dependence.note(Dependence.END, tid, true);
    }
    BitSet rivals = dependence.takeRivals();
    if (probe.halted()) {
      rivals.set(0, probe.threads.count());
    }
    return rivals;
  }
}
