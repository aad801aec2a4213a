package stackbook.cma.threads;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Activation;
import stackbook.cma.BookThreadOp;
import stackbook.cma.Cma;
import stackbook.cma.Heap;
import stackbook.cma.Image;
import stackbook.cma.ThreadOp;
import stackbook.cma.threads.ThreadTable.Entry;
import stackbook.cma.threads.ThreadTable.Wait;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.machine.Executes;
import stackbook.machine.Limits;
import stackbook.machine.Reading;
import stackbook.machine.Terminal;
import stackbook.machine.Threaded;
import stackbook.pseudo.Access;
import stackbook.text.Problem;
import stackbook.text.Typography;

/** The threaded CMa of §39–47: the instructions that create, switch and end threads. */
@Executes({ThreadOp.class, BookThreadOp.class})
public class ThreadedCma extends Cma implements Threaded {
  /** What the watch keeps of a thread's stack takes the room of so many cells. */
  private static final long THREAD_WEIGHT = 1024;

  /** So many new cells are cleared one by one, which translated code can do in place. */
  private static final int FEW_CELLS = 16;

  @Executes.Unit public final SharedStore store;
  @Executes.Unit public final Frames frames;
  @Executes.Unit final Synchronization synchronization = new Synchronization(this);
  public final ThreadTable threads = new ThreadTable();
  final Scheduler scheduler;

  /** The address f of §43, where {@code term; next} stands; or -1 if the code has no such place. */
  final int f;

  /** The thread that CT names. */
  public Entry current;

  /** Set while {@code wait; dup; unlock; next} or {@code term; next} is under way. */
  boolean uninterruptible;

  /** The stack that {@code initStack} has made, until {@code initThread} gives it to a thread. */
  private @Nullable Block newStack;

  private long switches;

  /** The last step behind which the scheduler has switched threads. */
  private long forcedSwitch = -1;

  public ThreadedCma(Image image, Setup setup, Limits limits, Terminal terminal) {
    super(image, Heap.above(1, SharedStore.heapCells(limits), setup.freeList()), limits, terminal);
    store = new SharedStore(this, setup.stacks(), limits);
    frames = new Frames(this);
    store.use(frames.firstBlock(0, 0, image.start().size()));
    fp = -1;
    image.start().forEach(this::push);
    if (!image.compiled()) {
      store.reserveNamedCells();
    }
    scheduler = new Scheduler(threads, setup);
    current = new Entry(0, 0, store.block);
    threads.entries.add(current);
    List<Opcode> code = program.instructions().stream().map(Instruction::opcode).toList();
    f = Collections.indexOfSubList(code, List.of(ThreadOp.TERM, ThreadOp.NEXT));
  }

  // Switching

  public final void self() {
    push(current.tid);
  }

  public final void yield_() {
    if (!threads.isQuiet) {
      letOthersRun();
    }
  }

  private void letOthersRun() {
    unusual();
    wakeSleepers();
    threads.isQuiet = threads.ready.isEmpty() && threads.sleepers.isEmpty();
    if (!threads.ready.isEmpty()
        && !uninterruptible
        && current.wait == Wait.NOTHING
        && mayYield()) {
      threads.offer(current.tid);
      switchTo(scheduler.choose());
    }
  }

  /** Where a schedule or a search decides who runs, sleeping promises nothing about the order. */
  public final void sleep() {
    long until = library.after(take());
    if (mayYield()) {
      threads.sleep(current, until);
      next_();
    }
  }

  final void wakeSleepers() {
    threads.wakeSleepers(library.now());
  }

  boolean mayYield() {
    return !scheduler.dictates(steps);
  }

  public final void next_() {
    uninterruptible = false;
    if (threads.ready.isEmpty() && !threads.sleepers.isEmpty()) {
      library.skipTo(threads.sleepers.element().subject);
    }
    wakeSleepers();
    if (!threads.ready.isEmpty()) {
      switchTo(scheduler.choose());
    } else if (threads.queues.isEmpty()) {
      halt();
    } else {
      throw new WaitReport(this).deadlock();
    }
  }

  /** save(); CT = tid; restore() */
  final void switchTo(int tid) {
    Entry old = current;
    threads.ready.remove(tid);
    scheduler.switched(steps);
    save();
    current = threads.get(tid);
    if (current != old) {
      switches++;
      store.use(current.block);
      pc = current.pc;
      fp = current.fp;
      calls = current.calls;
      // The first thread's stack is kept, since the result of the cell lies on it.
      for (Block dead = old.block; old.ended && old.tid > 0 && dead != null; dead = dead.caller) {
        store.discard(dead);
      }
    }
  }

  final void save() {
    current.block = store.block;
    current.pc = pc;
    current.fp = fp;
    current.calls = calls;
  }

  /** A forced switch ends the step before it, so whoever looks sees the thread that runs next. */
  @Override
  protected void cycle(long bound) {
    if (steps == 0) {
      interrupt();
    }
    while (!halted && steps < bound) {
      super.cycle(Math.min(bound, Math.max(steps + 1, scheduler.nextInterruption(steps))));
      if (!halted && !uninterruptible) {
        interrupt();
      }
    }
  }

  /** Hands the machine to the thread that a schedule or the clock demands. */
  private void interrupt() {
    int before = current.tid;
    Schedule.Turn turn = scheduler.beginTurn(steps);
    if (turn != null) {
      run(turn.tid());
    } else if (steps >= scheduler.nextInterruption(steps)) {
      threads.offer(current.tid);
      switchTo(scheduler.choose());
    }
    if (current.tid != before) {
      forcedSwitch = steps;
    }
  }

  /** Whether the scheduler has switched threads behind the last step. */
  public final boolean wasInterrupted() {
    return forcedSwitch == steps;
  }

  /** Lets this thread run, which must be the current one or ready. */
  final void run(int tid) {
    if (tid != current.tid) {
      if (!threads.ready.contains(tid)) {
        throw Problem.usage(
                "--schedule wants thread " + tid + " after step " + steps + ", but it is not ready")
            .hint("A schedule fits only the very program for which it was shown.");
      }
      threads.offer(current.tid);
      switchTo(tid);
    }
  }

  // Creating and ending

  public final void initStack() {
    Block stack = newStack();
    stack.cells[1] = -1;
    stack.cells[2] = f;
    stack.cells[3] = s[sp];
    s[sp] = stack.address + 3;
  }

  public final void initStack2010() {
    Block stack = newStack();
    stack.cells[0] = s[sp];
    stack.cells[1] = -1;
    stack.cells[2] = f;
    s[sp] = stack.address + 2;
  }

  /** A stack with room for the first frame of the function below the top. */
  final Block newStack() {
    if (threads.count() == ThreadTable.MAX_THREADS) {
      throw Problem.limit("more than " + Typography.counted(ThreadTable.MAX_THREADS, "thread"))
          .hint("Look for a loop or a recursion that calls `create` without end.");
    }
    Block stack = frames.firstBlock(threads.count(), codeAddress(s[sp - 1]), 4).reaching(3);
    if (stack.size < 4) {
      throw Limits.stackExceeded(stack.size);
    }
    stack.top = frames.isBook ? 2 : 3;
    newStack = stack;
    uninterruptible = true;
    return stack;
  }

  public final void initThread() {
    int tid = newThread(s[sp - 1], s[sp]);
    s[--sp] = tid;
    threads.offer(tid);
  }

  final int newThread(long function, long top) {
    Block stack = newStack;
    if (stack == null || top != stack.address + stack.top) {
      throw Problem.machine("`initThread` finds no new stack on top")
          .hint("Push the function and its argument, then use `initStack` and `initThread`.");
    }
    Entry thread = new Entry(threads.count(), codeAddress(function), stack);
    thread.fp = 2;
    thread.pc = thread.function;
    thread.calls = 1;
    store.parkedCells += stack.top + 1;
    threads.entries.add(thread);
    newStack = null;
    uninterruptible = false;
    return thread.tid;
  }

  @Override
  public final void mark2010() {
    push(frames.savedFp());
  }

  @Override
  public final void call2010() {
    frames.callInBook();
  }

  public final void return_() {
    returnQ(2);
  }

  @Override
  public final void returnQ(int q) {
    long back = calls == 0 ? 0 : s[fp];
    frames.popFrame(q);
    if (back == -1 && f == -1) {
      endWithoutCode();
    } else {
      pc = codeAddress(back);
    }
  }

  private void endWithoutCode() {
    unusual();
    term();
    next_();
  }

  public final void exit() {
    long result = s[sp];
    while (calls > 0) {
      frames.popFrame(2);
    }
    s[sp] = result;
  }

  public final void term() {
    current.result = s[sp];
    endThread();
    threads.wakeAll(Wait.THREAD, current.tid);
  }

  final void endThread() {
    current.ended = true;
    uninterruptible = true;
    if (current.tid == 0) {
      exitStatus = OptionalLong.of(current.result);
    }
  }

  public final void join() {
    Entry other = thread(s[sp]);
    if (!other.ended) {
      block(Wait.THREAD, other.tid);
      next_();
    }
  }

  public final void finalize_() {
    s[sp] = thread(s[sp]).result;
  }

  final Entry thread(long tid) {
    if (tid < 0 || tid >= threads.count()) {
      throw Problem.machine("`join` of an unknown thread: there is no thread " + tid)
          .hint("`join` takes the tid that `create` gave.");
    }
    return threads.get((int) tid);
  }

  final void block(Wait wait, long subject) {
    if (current.wait != Wait.NOTHING || current.ended) {
      throw Problem.machine("thread " + current.tid + " runs on although it waits or has ended")
          .hint("`term` needs `next` behind it, and `wait` needs `dup`, `unlock` and `next`.");
    }
    threads.enqueue(current, wait, subject);
  }

  @Override
  protected final void execute(Opcode opcode, long[] arguments) {
    ThreadedCmaDispatch.execute(this, opcode, arguments);
  }

  @Override
  protected final Access newAccess(Access.Processor processor) {
    return new ThreadAccess(this, processor);
  }

  // The store

  @Override
  public final void loadrc(int j) {
    push(store.base + fp + j);
  }

  @Override
  public final void loadr(int j) {
    accessed(store.base + fp + j, false);
    push(s[fp + j]);
  }

  @Override
  public final void storer(int j) {
    accessed(store.base + fp + j, true);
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

  @Override
  public final long read(long address) {
    return store.read(address);
  }

  @Override
  public final void write(long address, long value) {
    store.write(address, value);
  }

  @Override
  public final long cell(long address) {
    return store.cell(address);
  }

  @Override
  protected final long roomForHeap() {
    return Long.MAX_VALUE;
  }

  @Override
  protected final void outgrowHeap() {
    if (limits.heap() == null) {
      outgrow(limits.stack(), Limits.DEFAULT_CELLS);
    }
  }

  @Override
  protected final void grow(long top) {
    store.grow(top);
  }

  @Override
  public final long stackBase() {
    return store.base;
  }

  /** Called at each access to a variable or to the heap. */
  void accessed(long address, boolean writes) {}

  // Looking at the machine

  @Override
  public final long stackCells() {
    return store.parkedCells + sp + 1;
  }

  @Override
  public final long weight() {
    return super.weight() + THREAD_WEIGHT * threads.entries.size();
  }

  @Override
  protected final long bottom() {
    return blockOf(threads.get(0)).address;
  }

  @Override
  protected final void eachActivation(int thread, int atMost, Consumer<Activation> visitor) {
    frames.visit(threads.get(thread), atMost, visitor);
  }

  public final Block blockOf(Entry thread) {
    return thread == current ? store.block : thread.block;
  }

  @Override
  protected final void eachRoot(LongConsumer visitor) {
    LongStream.rangeClosed(1, store.globalCells).map(this::cell).forEach(visitor);
    for (Entry thread : threads.entries) {
      visitor.accept(thread.result);
      for (Block part = blockOf(thread);
          part != null && (!thread.ended || thread.tid == 0);
          part = part.caller) {
        Arrays.stream(part.cells, 0, store.topOf(part) + 1).forEach(visitor);
      }
    }
  }

  @Override
  public final int currentThread() {
    return current.tid;
  }

  @Override
  public final long top() {
    Block first = blockOf(threads.get(0));
    return first.address + store.topOf(first);
  }

  @Override
  public final List<Threaded.ThreadState> threads(int atMost) {
    WaitReport waitReport = new WaitReport(this);
    return threads.entries.stream().limit(atMost).map(waitReport::stateOf).toList();
  }

  @Override
  public final int threadCount() {
    return threads.count();
  }

  @Override
  public List<Reading> statistics() {
    List<Reading> readings = new ArrayList<>();
    readings.add(new Reading("threads", Typography.grouped(threads.count())));
    readings.add(new Reading("thread switches", Typography.grouped(switches)));
    readings.addAll(store.space.statistics());
    readings.addAll(heap.statistics());
    return readings;
  }
}
