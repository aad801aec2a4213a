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
import stackbook.snapshot.Detail;
import stackbook.snapshot.Snapshot;
import stackbook.text.Problem;
import stackbook.text.Typography;

/** The threaded CMa of §39–47: the instructions that create, switch and synchronize threads. */
@Executes(ThreadOp.class)
public class ThreadedCma extends SharedStore implements Threaded {
  public final ThreadTable threads = new ThreadTable();
  final Scheduler scheduler;

  /** The address f of §43, where {@code term; next} stands; or -1 if the code has no such place. */
  final int f;

  /** The thread that CT names. */
  Entry current;

  /** Set while {@code wait; dup; unlock; next} or {@code term; next} is under way. */
  boolean uninterruptible;

  /** The stack that {@code initStack} has made, until {@code initThread} gives it to a thread. */
  private @Nullable Block newStack;

  private long switches;

  public ThreadedCma(Image image, Setup setup, Limits limits, Terminal terminal) {
    super(image, setup, limits, terminal);
    scheduler = new Scheduler(threads, setup);
    current = new Entry(0, 0, block);
    threads.entries.add(current);
    List<Opcode> code = program.instructions().stream().map(Instruction::opcode).toList();
    f = Collections.indexOfSubList(code, List.of(ThreadOp.TERM, ThreadOp.NEXT));
  }

  @Override
  final int ct() {
    return current.tid;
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
      use(current.block);
      pc = current.pc;
      fp = current.fp;
      calls = current.calls;
      // The first thread's stack is kept, since the result of the cell lies on it.
      for (Block dead = old.block; old.ended && old.tid > 0 && dead != null; dead = dead.caller) {
        discard(dead);
      }
    }
  }

  final void save() {
    current.block = block;
    current.pc = pc;
    current.fp = fp;
    current.calls = calls;
  }

  /** Between two steps, hands the machine to the thread that a schedule or the clock demands. */
  @Override
  protected void cycle(long bound) {
    while (!halted && steps < bound) {
      if (!uninterruptible) {
        Schedule.Turn turn = scheduler.beginTurn(steps);
        if (turn != null) {
          run(turn.tid());
        } else if (steps >= scheduler.nextInterruption(steps)) {
          scheduler.switched(steps);
          threads.offer(current.tid);
          switchTo(scheduler.choose());
        }
      }
      super.cycle(Math.min(bound, Math.max(steps + 1, scheduler.nextInterruption(steps))));
    }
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

  /** A stack with room for the first frame of the function below the top. */
  final Block newStack() {
    if (threads.count() == ThreadTable.MAX_THREADS) {
      throw Problem.limit("more than " + Typography.counted(ThreadTable.MAX_THREADS, "thread"))
          .hint("Look for a loop or a recursion that calls `create` without end.");
    }
    Block stack = newStack(threads.count(), codeAddress(s[sp - 1]), 4).reaching(3);
    if (stack.size < 4) {
      throw Limits.stackExceeded(stack.size);
    }
    stack.top = 3;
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
    if (stack == null || top != stack.address + 3) {
      throw Problem.machine("`initThread` finds no new stack on top")
          .hint("Push the function and its argument, then use `initStack` and `initThread`.");
    }
    Entry thread = new Entry(threads.count(), codeAddress(function), stack);
    thread.fp = 2;
    thread.pc = thread.function;
    thread.calls = 1;
    parkedCells += 4;
    threads.entries.add(thread);
    newStack = null;
    uninterruptible = false;
    return thread.tid;
  }

  public final void return_() {
    long back = calls == 0 ? 0 : s[fp];
    popFrame();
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
      popFrame();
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

  // Mutexes and condition variables

  public final void newMutex() {
    push(newObject(2, Heap.Kind.MUTEX));
    heap.write(s[sp], -1);
  }

  public final void mutexAt() {
    objectAt(this::newMutex);
  }

  public final void condVarAt() {
    objectAt(this::newCondVar);
  }

  private void objectAt(Runnable make) {
    long address = take();
    if (read(address) == 0) {
      make.run();
      write(address, take());
    }
    push(read(address));
  }

  public final void trylock() {
    long me = object(s[sp], Heap.Kind.MUTEX, "trylock");
    s[sp] = heap.read(me) < 0 ? 1 : 0;
    if (s[sp] == 1) {
      heap.write(me, current.tid);
    }
  }

  public final void lock() {
    long me = object(take(), Heap.Kind.MUTEX, "lock");
    if (heap.read(me) < 0) {
      heap.write(me, current.tid);
    } else {
      block(Wait.MUTEX, me);
      next_();
    }
  }

  public final void unlock() {
    long me = owned(s[sp], "unlock");
    heap.write(me, threads.wake(Wait.MUTEX, me));
    sp--;
  }

  public final void newCondVar() {
    push(newObject(1, Heap.Kind.COND_VAR));
  }

  public final void wait_() {
    long cv = object(s[sp], Heap.Kind.COND_VAR, "wait");
    owned(s[sp - 1], "wait");
    block(Wait.SIGNAL, cv);
    uninterruptible = true;
    sp--;
  }

  public final void signal() {
    threads.wake(Wait.SIGNAL, object(take(), Heap.Kind.COND_VAR, "signal"));
  }

  public final void broadcast() {
    threads.wakeAll(Wait.SIGNAL, object(take(), Heap.Kind.COND_VAR, "broadcast"));
  }

  final void block(Wait wait, long subject) {
    if (current.wait != Wait.NOTHING || current.ended) {
      throw Problem.machine("thread " + current.tid + " runs on although it waits or has ended")
          .hint("`term` needs `next` behind it, and `wait` needs `dup`, `unlock` and `next`.");
    }
    threads.enqueue(current, wait, subject);
  }

  final long newObject(int cells, Heap.Kind kind) {
    long address = heap.allocate(cells, Long.MAX_VALUE, kind);
    if (address == 0) {
      throw Limits.heapExceeded(heap.np());
    }
    return address;
  }

  private long object(long address, Heap.Kind kind, String operation) {
    if (!heap.holds(address, kind)) {
      boolean mutex = kind == Heap.Kind.MUTEX;
      throw Problem.machine(
              "`%s` needs a %s, but got %s"
                  .formatted(
                      operation,
                      mutex ? "mutex" : "condition variable",
                      address == 0 ? "a null pointer" : "the address " + address))
          .hint("Make it with `" + (mutex ? "newMutex" : "newCondVar") + "()` before it is used.");
    }
    return address;
  }

  private long owned(long me, String operation) {
    long owner = heap.read(object(me, Heap.Kind.MUTEX, operation));
    if (owner != current.tid) {
      throw new WaitReport(this).illegal(operation, me, owner);
    }
    return me;
  }

  @Override
  protected final void execute(Opcode opcode, long[] arguments) {
    ThreadedCmaDispatch.execute(this, opcode, arguments);
  }

  @Override
  protected final void endOfCode() {
    halt();
  }

  @Override
  protected final Access newAccess(Access.Processor processor) {
    return new ThreadAccess(this, processor);
  }

  // Looking at the machine

  final Image image() {
    return image;
  }

  final Heap heap() {
    return heap;
  }

  final Block blockOf(Entry thread) {
    return thread == current ? block : thread.block;
  }

  /** A thread that waits is shown at the instruction that made it wait. */
  final List<Activation> activations(Entry thread, int atMost) {
    if (thread == current) {
      int at = thread.wait == Wait.NOTHING ? position() : pc - 1;
      return activations(block, at, fp, calls, atMost);
    }
    int at = thread.wait == Wait.NOTHING ? thread.pc : thread.pc - 1;
    return activations(thread.block, at, thread.fp, thread.calls, atMost);
  }

  @Override
  protected final List<Activation> activations(int atMost) {
    return activations(current, atMost);
  }

  @Override
  protected final List<Activation> activations(int thread, int atMost) {
    return threads.get(thread).ended ? List.of() : activations(threads.get(thread), atMost);
  }

  @Override
  protected final void eachActivation(Consumer<Activation> visitor) {
    visit(
        block,
        current.wait == Wait.NOTHING ? position() : pc - 1,
        fp,
        calls,
        Integer.MAX_VALUE,
        visitor);
  }

  @Override
  protected final void eachRoot(LongConsumer visitor) {
    LongStream.rangeClosed(1, globalCells).map(this::cell).forEach(visitor);
    for (Entry thread : threads.entries) {
      visitor.accept(thread.result);
      for (Block part = blockOf(thread);
          part != null && (!thread.ended || thread.tid == 0);
          part = part.caller) {
        Arrays.stream(part.cells, 0, topOf(part) + 1).forEach(visitor);
      }
    }
  }

  @Override
  protected final int currentThread() {
    return current.tid;
  }

  @Override
  public final long top() {
    Block first = blockOf(threads.get(0));
    return first.address + topOf(first);
  }

  @Override
  public @Nullable String result() {
    return image.compiled()
        ? super.result()
        : stackText(blockOf(threads.get(0)).address, top(), RESULT_CELLS + room());
  }

  /** That of the first thread, as in the result. */
  @Override
  public String stackOfNumbers() {
    return stackText(blockOf(threads.get(0)).address, top(), Integer.MAX_VALUE);
  }

  @Override
  public final Snapshot snapshot(Detail detail) {
    return new ThreadedInspector(this, detail).snapshot(pc, sp, fp);
  }

  @Override
  public final List<ThreadState> threads(int atMost) {
    WaitReport waitReport = new WaitReport(this);
    return threads.entries.stream().limit(atMost).map(waitReport::stateOf).toList();
  }

  @Override
  public final int threadCount() {
    return threads.count();
  }

  @Override
  public final List<Reading> summary() {
    return List.of(
        new Reading("CT", Integer.toString(current.tid)),
        new Reading("RQ", "[" + ThreadedInspector.tids(threads.ready) + "]"),
        new Reading("SP", Long.toString(block.address + sp)),
        new Reading("FP", Long.toString(fp < 0 ? -1 : block.address + fp)),
        new Reading("stack", stackText(block.address, block.address + sp, TRACE_CELLS)));
  }

  @Override
  public List<Reading> statistics() {
    List<Reading> readings = new ArrayList<>();
    readings.add(new Reading("threads", Typography.grouped(threads.count())));
    readings.add(new Reading("thread switches", Typography.grouped(switches)));
    readings.addAll(space.statistics());
    readings.addAll(heap.statistics());
    return readings;
  }
}
