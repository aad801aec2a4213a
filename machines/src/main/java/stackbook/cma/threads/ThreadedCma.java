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
import stackbook.cma.CmaOp;
import stackbook.cma.Dispatch;
import stackbook.cma.Image;
import stackbook.cma.ThreadOp;
import stackbook.cma.threads.ThreadTable.Entry;
import stackbook.cma.threads.ThreadTable.Wait;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.machine.Limits;
import stackbook.machine.Reading;
import stackbook.machine.Terminal;
import stackbook.machine.Threaded;
import stackbook.pseudo.Access;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Snapshot;
import stackbook.text.Problem;
import stackbook.text.Typography;

/** The threaded CMa of §39–47: it adds the instructions that create and end threads. */
public class ThreadedCma extends Locking implements Threaded {
  /** The address f of §43, where {@code term; next} stands; or -1 if the code has no such place. */
  final int f;

  /** The stack that {@code initStack} has made, until {@code initThread} gives it to a thread. */
  private @Nullable Block newStack;

  public ThreadedCma(Image image, Setup setup, Limits limits, Terminal terminal) {
    super(image, setup, limits, terminal);

    List<Opcode> code = program.instructions().stream().map(Instruction::opcode).toList();
    f = Collections.indexOfSubList(code, List.of(ThreadOp.TERM, ThreadOp.NEXT));
  }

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

  @Override
  protected final void execute(Opcode opcode, long[] a) {
    if (opcode instanceof CmaOp shared) {
      Dispatch.shared(this, shared, a);
      return;
    }
    switch ((ThreadOp) opcode) {
      case NEW -> new_();
      case MARK -> mark();
      case CALL -> call((int) a[0]);
      case RETURN -> return_();
      case SELF -> self();
      case YIELD -> yield_();
      case NEXT -> next_();
      case INIT_STACK -> initStack();
      case INIT_THREAD -> initThread();
      case EXIT -> exit();
      case TERM -> term();
      case JOIN -> join();
      case FINALIZE -> finalize_();
      case NEW_MUTEX -> newMutex();
      case LOCK -> lock();
      case UNLOCK -> unlock();
      case NEW_COND_VAR -> newCondVar();
      case WAIT -> wait_();
      case SIGNAL -> signal();
      case BROADCAST -> broadcast();
      case TRYLOCK -> trylock();
      case MUTEX_AT -> mutexAt();
      case COND_VAR_AT -> condVarAt();
      case SLEEP -> sleep();
      case GLOBALS -> globals((int) a[0]);
    }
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
        : stackText(blockOf(threads.get(0)).address, top(), RESULT_CELLS);
  }

  @Override
  public final Snapshot snapshot() {
    return snapshot(Detail.EXACT);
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
