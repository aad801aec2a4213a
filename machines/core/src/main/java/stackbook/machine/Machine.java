package stackbook.machine;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stackbook.text.Interrupt;
import stackbook.text.Problem;

/** An abstract machine with a program loaded. An {@link Inspector} can look at it. */
public abstract class Machine {
  protected final Limits limits;
  protected final Terminal terminal;

  /** Steps begun so far. One that faults counts. */
  protected long steps;

  protected boolean halted;

  protected boolean mayOutgrow;

  private Watcher watcher = () -> Long.MAX_VALUE;

  protected Machine(Limits limits, Terminal terminal) {
    this.limits = limits;
    this.terminal = terminal;
  }

  /** The main cycle: goes on until the machine halts or {@link #steps} has reached the bound. */
  protected abstract void cycle(long bound);

  /** Steps between two reports of progress, and at most between two looks at the stop button. */
  int slice() {
    return 1 << 18;
  }

  /** Runs until the machine halts. A fault or a limit is thrown as a {@link Problem}. */
  public final void run() {
    runTo(Long.MAX_VALUE);
  }

  /** Runs until the machine halts or has made this many steps in all. */
  public final void runTo(long step) {
    try {
      while (!halted && steps < step) {
        if (steps >= limits.steps()) {
          throw limits.stepsExceeded();
        }
        if (steps % slice() == 0) {
          Interrupt.check();
          terminal.progress(steps);
        }
        long bound = Math.min(Math.min(step, limits.steps()), (steps / slice() + 1) * slice());
        cycle(Math.min(bound, watcher.look()));
      }
    } catch (Problem problem) {
      throw explain(problem);
    }
  }

  public final void watch(Watcher newWatcher) {
    watcher = newWatcher;
  }

  public final void allowOutgrowing() {
    mayOutgrow = true;
  }

  /** What was wrong with the run so far, and did not stop it. */
  public List<Problem> warnings() {
    return List.of();
  }

  /** The files that the run has written, by their names. */
  public Map<String, WrittenFile> files() {
    return Map.of();
  }

  public final void step() {
    runTo(steps + 1);
  }

  /** Completes a problem that ended the run with its place, and whatever else would help. */
  protected Problem explain(Problem problem) {
    Step next = next();
    return next == null ? problem : problem.at(next.span());
  }

  /**
   * The value of the halted machine as the cell shows it, or null if there is none. This may run
   * the machine on, to evaluate lazy parts.
   */
  public abstract @Nullable String result();

  /** See {@link Terminal#room}. */
  public final int room() {
    return terminal.room();
  }

  /** Prepares a halted machine to look for more solutions. False if it is not of that kind. */
  public boolean resume() {
    return false;
  }

  /** The next step, or after a fault the one that failed. Null if there is none. */
  public abstract @Nullable Step next();

  /** Goes on behind a halt, as a replay must where its run has done so. False if it cannot. */
  public boolean goOn() {
    return resume();
  }

  /** Cells of the stack in use. Takes constant time, since statistics ask after every step. */
  public abstract long stackCells();

  /** Cells of the heap in use, in constant time too. */
  public abstract long heapCells();

  /** Figures of this machine beyond steps, stack and heap, such as its collections. */
  public List<Reading> statistics() {
    return List.of();
  }

  public final long steps() {
    return steps;
  }

  public final boolean halted() {
    return halted;
  }
}
