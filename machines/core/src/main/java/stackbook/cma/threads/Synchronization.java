package stackbook.cma.threads;

import stackbook.cma.Heap;
import stackbook.cma.threads.ThreadTable.Wait;
import stackbook.machine.Limits;
import stackbook.text.Problem;

/** The instructions for mutexes and condition variables. A mutex holds its owner, or -1. */
final class Synchronization {
  private final ThreadedCma machine;

  Synchronization(ThreadedCma machine) {
    this.machine = machine;
  }

  void newMutex() {
    machine.push(newObject(Heap.Kind.MUTEX));
  }

  void mutexAt() {
    objectAt(this::newMutex);
  }

  void condVarAt() {
    objectAt(this::newCondVar);
  }

  private void objectAt(Runnable make) {
    long address = machine.take();
    if (machine.read(address) == 0) {
      make.run();
      machine.write(address, machine.take());
    }
    machine.push(machine.read(address));
  }

  void trylock() {
    long me = object(machine.s[machine.sp], Heap.Kind.MUTEX, "trylock");
    machine.s[machine.sp] = machine.heap.read(me) < 0 ? 1 : 0;
    if (machine.s[machine.sp] == 1) {
      machine.heap.write(me, machine.current.tid);
    }
  }

  void lock() {
    long me = object(machine.take(), Heap.Kind.MUTEX, "lock");
    if (machine.heap.read(me) < 0) {
      machine.heap.write(me, machine.current.tid);
    } else {
      machine.block(Wait.MUTEX, me);
      machine.next_();
    }
  }

  void unlock() {
    long me = owned(machine.s[machine.sp], "unlock");
    machine.heap.write(me, machine.threads.wake(Wait.MUTEX, me));
    machine.sp--;
  }

  void newCondVar() {
    machine.push(newObject(Heap.Kind.COND_VAR));
  }

  void wait_() {
    long cv = object(machine.s[machine.sp], Heap.Kind.COND_VAR, "wait");
    owned(machine.s[machine.sp - 1], "wait");
    machine.block(Wait.SIGNAL, cv);
    machine.uninterruptible = true;
    machine.sp--;
  }

  void signal() {
    machine.threads.wake(Wait.SIGNAL, object(machine.take(), Heap.Kind.COND_VAR, "signal"));
  }

  void broadcast() {
    machine.threads.wakeAll(Wait.SIGNAL, object(machine.take(), Heap.Kind.COND_VAR, "broadcast"));
  }

  long newObject(Heap.Kind kind) {
    boolean isMutex = kind == Heap.Kind.MUTEX;
    long address = machine.heap.allocate(isMutex ? 2 : 1, Long.MAX_VALUE, kind);
    if (address == 0) {
      throw Limits.heapExceeded(machine.heap.np());
    } else if (isMutex) {
      machine.heap.write(address, -1);
    }
    return address;
  }

  private long object(long address, Heap.Kind kind, String operation) {
    if (!machine.heap.holds(address, kind)) {
      boolean mutex = kind == Heap.Kind.MUTEX;
      String wanted = mutex ? "mutex" : "condition variable";
      String found = address == 0 ? "a null pointer" : "the address " + address;
      throw Problem.machine("`%s` needs a %s, but got %s", operation, wanted, found)
          .hint("Make it with `" + (mutex ? "newMutex" : "newCondVar") + "()` before it is used.");
    }
    return address;
  }

  private long owned(long me, String operation) {
    long owner = machine.heap.read(object(me, Heap.Kind.MUTEX, operation));
    if (owner != machine.current.tid) {
      throw new WaitReport(machine).illegal(operation, me, owner);
    }
    return me;
  }
}
