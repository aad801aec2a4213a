package stackbook.cma.threads;

import java.util.List;
import stackbook.cma.Activation;
import stackbook.cma.Heap;
import stackbook.cma.Image;
import stackbook.cma.threads.ThreadTable.Entry;
import stackbook.cma.threads.ThreadTable.Wait;
import stackbook.machine.Limits;
import stackbook.machine.Terminal;
import stackbook.release.Internal;
import stackbook.text.Problem;

/** The threads of the threaded CMa, and the instructions that switch between them. */
@Internal
public abstract class Switching extends SharedStore {
  @Internal public final ThreadTable threads = new ThreadTable();
  final Scheduler scheduler;

  /** The thread that CT names. */
  Entry current;

  /** Set while {@code wait; dup; unlock; next} or {@code term; next} is under way. */
  boolean uninterruptible;

  long switches;

  Switching(Image image, Setup setup, Limits limits, Terminal terminal) {
    super(image, setup, limits, terminal);
    scheduler = new Scheduler(threads, setup);
    current = new Entry(0, 0, block);
    threads.entries.add(current);
  }

  @Override
  final int ct() {
    return current.tid;
  }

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

  final void block(Wait wait, long subject) {
    if (current.wait != Wait.NOTHING || current.ended) {
      throw Problem.machine("thread " + current.tid + " runs on although it waits or has ended")
          .hint("`term` needs `next` behind it, and `wait` needs `dup`, `unlock` and `next`.");
    }
    threads.enqueue(current, wait, subject);
  }

  // Looking at the threads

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
}
