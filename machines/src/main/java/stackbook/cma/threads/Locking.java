package stackbook.cma.threads;

import stackbook.cma.Heap;
import stackbook.cma.Image;
import stackbook.cma.threads.ThreadTable.Wait;
import stackbook.machine.Limits;
import stackbook.machine.Terminal;
import stackbook.release.Internal;
import stackbook.text.Problem;

/** The instructions for mutexes and condition variables. */
@Internal
public abstract class Locking extends Switching {
  Locking(Image image, Setup setup, Limits limits, Terminal terminal) {
    super(image, setup, limits, terminal);
  }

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
}
