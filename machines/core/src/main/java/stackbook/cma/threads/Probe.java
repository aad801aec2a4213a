package stackbook.cma.threads;

import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.cma.BookOp;
import stackbook.cma.BookThreadOp;
import stackbook.cma.CmaOp;
import stackbook.cma.Heap;
import stackbook.cma.Image;
import stackbook.cma.ThreadOp;
import stackbook.cma.library.Routine;
import stackbook.cma.watch.Intents;
import stackbook.code.Opcode;
import stackbook.machine.Limits;
import stackbook.machine.Terminal;
import stackbook.pseudo.Value;
import stackbook.text.Problem;

/** The machine that a search works with: it can be set back, and moves one thread at a time. */
final class Probe extends ThreadedCma {
  /**
   * A move that meets nothing shared ends at a {@code yield} after so many steps, or at last
   * anywhere.
   */
  private static final int LONG_MOVE = 1000;

  private static final int LONGEST_MOVE = 100_000;

  /** Told what the thread that moves does, once there are several. */
  interface Observer {
    void before(Opcode opcode);

    /** A variable, or a cell of the heap. */
    void accessed(long address, boolean writes);
  }

  final Contention contention = new Contention();
  @Nullable Observer observer;

  private final StringBuilder output;

  /** The state in which it stands, if it has not moved since it was set to it. */
  private @Nullable State restored;

  Probe(Image image, Setup setup, Limits limits, StringBuilder output, Terminal terminal) {

    super(
        image.watchedBy(Intents.NONE),
        new Setup(Stacks.FIXED, setup.freeList(), null, 0, Schedule.NONE),
        limits,
        terminal);
    this.output = output;
  }

  @Override
  void accessed(long address, boolean writes) {
    if (threads.count() > 1) {
      contention.note(address, current.tid, writes);
      if (observer != null) {
        observer.accessed(address, writes);
      }
    }
  }

  /** False for hand-written code and invented instructions, which may touch anything unseen. */
  boolean isPredictable() {
    return image.compiled() && invented.isEmpty();
  }

  @Nullable Opcode nextOpcode(ThreadTable.Entry thread) {
    int address = addressOf(thread.tid);
    return address >= 0 && address < program.instructions().size() ? opcodeAt(address) : null;
  }

  /** That of the {@code lib} at PC. */
  Routine nextRoutine() {
    return Routine.ALL.get((int) argumentsAt(pc)[0]);
  }

  /** The value on top of a thread's stack. */
  long topOf(ThreadTable.Entry thread) {
    int top = heightOf(thread.tid);
    return top < 0 ? 0 : blockOf(thread).cells[top];
  }

  int heightOf(int tid) {
    return store.topOf(blockOf(threads.get(tid)));
  }

  /** The tid, or -1 if it is free or no mutex. */
  int ownerOfMutex(long address) {
    long owner = heap.holds(address, Heap.Kind.MUTEX) ? heap.peek(address) : -1;
    return owner >= 0 && owner < threads.count() ? (int) owner : -1;
  }

  /** The threads that can move, by their tids. */
  int[] enabled() {
    return IntStream.concat(IntStream.of(current.tid), threads.ready.stream().mapToInt(tid -> tid))
        .sorted()
        .toArray();
  }

  @Override
  boolean mayYield() {
    return false;
  }

  /** The count of steps is no part of a state. */
  @Override
  protected long busyMicroseconds() {
    return 0;
  }

  /** The address at which a thread will go on. */
  int addressOf(int tid) {
    return tid == current.tid ? pc : threads.get(tid).pc;
  }

  /** Runs a thread until it stops, or stands before the next step that others could notice. */
  void advance(int tid) {
    restored = null;
    run(tid);
    long start = steps;
    do {
      Opcode opcode = nextOpcode(current);
      if (observer != null && opcode != null && threads.count() > 1) {
        observer.before(opcode);
      }
      cycle(steps + 1);
    } while (!halted && current.tid == tid && !endsMove(steps - start));
  }

  private boolean endsMove(long length) {
    if (length >= LONGEST_MOVE && uninterruptible) {
      throw Problem.machine("`wait`, `term` or `initStack` is not followed by what belongs to it");
    } else if (uninterruptible || pc < 0) {
      return false;
    } else if (pc >= program.instructions().size()
        || length >= LONGEST_MOVE
        || invented.at(pc) != null) {
      return true;
    } else if (opcodeAt(pc) instanceof ThreadOp opcode) {
      return switch (opcode) {
        case YIELD -> length >= LONG_MOVE;
        case INIT_STACK, JOIN, LOCK, UNLOCK, WAIT, SIGNAL, BROADCAST, NEXT, TRYLOCK, SLEEP -> true;
        default -> false;
      };
    }
    long[] a = argumentsAt(pc);
    long top = sp >= 0 ? s[sp] : 0;
    if (opcodeAt(pc) instanceof BookThreadOp opcode) {
      return opcode == BookThreadOp.INIT_STACK_2010;
    } else if (opcodeAt(pc) instanceof BookOp opcode) {
      return switch (opcode) {
        case LOAD_M, STORE_M -> contention.includes(top, a[0]);
        case LOADA_M, STOREA_M -> contention.includes(a[0], a[1]);
        case LOADR_M, STORER_M -> contention.includes(store.block.address + fp + a[0], a[1]);
        default -> false;
      };
    }
    return switch ((CmaOp) opcodeAt(pc)) {
      case LOAD, STORE -> contention.includes(top, 1);
      case LOADA, STOREA -> contention.includes(a[0], 1);
      case LOADR, STORER -> contention.includes(store.block.address + fp + a[0], 1);
      case MOVE, STORE_M, CLEAR -> contention.includes(top, a[0]);
      case LIB -> nextRoutine() != Routine.ASSERT;
      case FREE, DISPOSE, HALT -> true;
      default -> false;
    };
  }

  /** Who is running and the order of RQ are left out, since any ready thread may move next. */
  State state() {
    save();
    store.block.top = sp;
    return State.of(this::write);
  }

  private void write(LongConsumer out) {
    out.accept(threads.count());
    for (ThreadTable.Entry thread : threads.entries) {
      out.accept(thread.function);
      out.accept(thread.ended ? 1 : 0);
      out.accept(thread.result);
      if (thread.ended && thread.tid > 0) {
        continue;
      }
      out.accept(thread == current || threads.ready.contains(thread.tid) ? 1 : 0);
      out.accept(thread.pc);
      out.accept(thread.fp);
      out.accept(thread.calls);
      out.accept(thread.block.top);
      for (int i = 0; i <= thread.block.top; i++) {
        out.accept(thread.block.cells[i]);
      }
    }
    for (Deque<Integer> queue : threads.queues.values()) {
      for (int tid : queue) {
        out.accept(tid);
        out.accept(threads.get(tid).wait.ordinal());
        out.accept(threads.get(tid).subject);
      }
    }
    out.accept(-1);
    invented.registers().values().forEach(value -> out.accept(value.bits()));
    heap.save(out);
    library.save(out);
    out.accept(output.length());
    output.chars().forEach(out::accept);
  }

  @SuppressWarnings("ReferenceEquality")
  void restore(State state) {
    if (state == restored) {
      return;
    }
    restored = state;
    LongSupplier in = state.reader();
    List<ThreadTable.Entry> old = List.copyOf(threads.entries);
    threads.entries.clear();
    threads.ready.clear();
    threads.queues.clear();
    for (long count = in.getAsLong(); count > 0; count--) {
      int tid = threads.count();
      Block stack =
          tid < old.size() && !old.get(tid).ended ? old.get(tid).block : store.space.newStack(tid);
      threads.entries.add(readThread(tid, stack, in));
    }
    for (int tid = 1; tid < old.size(); tid++) {
      if (tid >= threads.count() || threads.get(tid).ended) {
        store.space.free(old.get(tid).block);
      }
    }
    for (long tid = in.getAsLong(); tid >= 0; tid = in.getAsLong()) {
      threads.enqueue(
          threads.get((int) tid), ThreadTable.Wait.values()[(int) in.getAsLong()], in.getAsLong());
    }
    for (Map.Entry<String, Value> register : invented.registers().entrySet()) {
      register.setValue(Value.of(in.getAsLong()));
    }
    heap.restore(in);
    library.restore(in);
    output.setLength(0);
    for (long count = in.getAsLong(); count > 0; count--) {
      output.append((char) in.getAsLong());
    }
    resumeFirstReady();
  }

  private ThreadTable.Entry readThread(int tid, Block stack, LongSupplier in) {
    ThreadTable.Entry thread = new ThreadTable.Entry(tid, (int) in.getAsLong(), stack);
    thread.ended = in.getAsLong() != 0;
    thread.result = in.getAsLong();
    if (thread.ended && tid > 0) {
      store.space.free(stack);
      return thread;
    }
    if (in.getAsLong() != 0) {
      threads.offer(tid);
    }
    thread.pc = (int) in.getAsLong();
    thread.fp = (int) in.getAsLong();
    thread.calls = (int) in.getAsLong();
    stack.top = (int) in.getAsLong();
    stack.reaching(stack.top);
    for (int i = 0; i <= stack.top; i++) {
      stack.cells[i] = in.getAsLong();
    }
    return thread;
  }

  private void resumeFirstReady() {
    current = threads.get(threads.ready.iterator().next());
    threads.ready.remove(current.tid);
    store.block = current.block;
    store.base = store.block.address;
    s = store.block.cells;
    sp = store.block.top;
    pc = current.pc;
    fp = current.fp;
    calls = current.calls;
    halted = false;
    uninterruptible = false;
    exitStatus =
        threads.get(0).ended ? OptionalLong.of(threads.get(0).result) : OptionalLong.empty();
  }
}
