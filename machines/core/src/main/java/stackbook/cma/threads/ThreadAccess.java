package stackbook.cma.threads;

import org.jspecify.annotations.Nullable;
import stackbook.cma.CmaAccess;
import stackbook.cma.Heap;
import stackbook.cma.threads.ThreadTable.Entry;
import stackbook.cma.threads.ThreadTable.Wait;
import stackbook.pseudo.Dialect;
import stackbook.pseudo.Value;
import stackbook.text.Problem;

/**
 * The threaded CMa for the body of an instruction. A queue is known by a number: that of a mutex is
 * its address plus 1, that of a condition variable its address, and the others are negative.
 */
public final class ThreadAccess extends CmaAccess {
  private static final long READY = -1;

  public static final Dialect<ThreadAccess> DIALECT =
      dialect(ThreadAccess.class)
          .register(
              "CT",
              it -> Value.of(it.running()),
              (it, tid) -> it.chosen = it.machine.thread(tid.number()))
          .register("TC", it -> Value.of(it.threads.count() - 1), null)
          .register("RQ", it -> Value.of(READY), null)
          .register("MAX", it -> Value.of(it.machine.store.heapEnd()), null)
          .register("threadEnd", it -> Value.of(it.machine.f), null)
          .array("TTab", (it, tid) -> tid, null)
          .array("JTab", (it, tid) -> tid, null)
          .fields("PC", "result", "waiting")
          .function("dequeue", 1, (it, a) -> Value.of(it.dequeue(a.get(0).number())))
          .procedure(
              "enqueue",
              2,
              (it, a) -> it.enqueue(a.get(0).number(), it.machine.thread(a.get(1).number())))
          .procedure("save", 0, (it, none) -> it.machine.save())
          .procedure("restore", 0, (it, none) -> it.restore())
          .procedure("idle", 0, (it, none) -> it.idle())
          .function("newStack", 0, (it, none) -> Value.of(it.machine.newStack().address))
          .function(
              "newThread",
              2,
              (it, a) -> Value.of(it.machine.newThread(a.get(0).number(), a.get(1).number())))
          .function("new", 1, (it, a) -> Value.of(it.allocate(a.get(0).tagName())))
          .tags("Mutex", "CondVar");

  private final ThreadedCma machine;
  private final ThreadTable threads;

  /** The thread that CT has been set to, until {@code restore} switches to it. */
  private @Nullable Entry chosen;

  ThreadAccess(ThreadedCma machine, Processor processor) {
    super(machine, processor);
    this.machine = machine;
    this.threads = machine.threads;
  }

  private int running() {
    return (chosen == null ? machine.current : chosen).tid;
  }

  private void restore() {
    Entry next = machine.thread(running());
    if (next.ended || next.wait != Wait.NOTHING) {
      throw Problem.machine(
          "thread " + next.tid + " cannot run: it " + (next.ended ? "has ended" : "waits"));
    }
    chosen = null;
    machine.uninterruptible = false;
    machine.switchTo(next.tid);
    begin();
  }

  private void idle() {
    machine.next_();
    begin();
  }

  private long allocate(String tag) {
    return machine.synchronization.newObject(
        tag.equals("Mutex") ? Heap.Kind.MUTEX : Heap.Kind.COND_VAR);
  }

  private int dequeue(long queue) {
    if (queue != READY) {
      int tid = threads.dequeue(waitOf(queue), subjectOf(queue));
      if (tid >= 0) {
        threads.get(tid).wait = Wait.NOTHING;
      }
      return tid;
    }
    machine.wakeSleepers();
    int tid = threads.ready.isEmpty() ? -1 : machine.scheduler.choose();
    threads.ready.remove(tid);
    return tid;
  }

  private void enqueue(long queue, Entry thread) {
    if (thread.ended || thread.wait != Wait.NOTHING || threads.ready.contains(thread.tid)) {
      throw Problem.machine("thread " + thread.tid + " has ended, or stands in a queue already");
    } else if (queue == READY) {
      threads.makeReady(thread);
    } else {
      threads.enqueue(thread, waitOf(queue), subjectOf(queue));
      machine.uninterruptible |= thread == machine.current;
    }
  }

  private Wait waitOf(long queue) {
    if (queue < 0) {
      return Wait.THREAD;
    } else if (machine.heap.holds(queue, Heap.Kind.COND_VAR)) {
      return Wait.SIGNAL;
    } else if (machine.heap.holds(queue - 1, Heap.Kind.MUTEX)) {
      return Wait.MUTEX;
    }
    throw Problem.machine("there is no queue at address " + queue)
        .hint(
            "A mutex has its queue at its address plus 1, and a condition variable at its address.");
  }

  private long subjectOf(long queue) {
    return queue < 0
        ? machine.thread(READY - 1 - queue).tid
        : waitOf(queue) == Wait.MUTEX ? queue - 1 : queue;
  }

  @Override
  protected Value field(Value tid, String name, @Nullable Value index) {
    Entry thread = machine.thread(tid.number());
    return Value.of(
        switch (name) {
          case "PC" -> thread.ended ? -1 : thread.pc;
          case "result" -> thread.result;
          default -> READY - 1 - thread.tid;
        });
  }

  @Override
  protected void setField(Value tid, String name, @Nullable Value index, Value value) {
    Entry thread = machine.thread(tid.number());
    if (name.equals("result")) {
      thread.result = value.number();
    } else if (name.equals("PC") && value.number() == -1 && thread == machine.current) {
      machine.endThread();
    } else {
      super.setField(tid, name, index, value);
    }
  }
}
