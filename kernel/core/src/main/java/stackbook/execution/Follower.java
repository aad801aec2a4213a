package stackbook.execution;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.host.SpareCore;
import stackbook.machine.Launcher;
import stackbook.machine.Limits;
import stackbook.machine.Machine;
import stackbook.machine.Terminal;
import stackbook.machine.Watched;
import stackbook.text.Interrupt;
import stackbook.text.Problem;

/**
 * Replays a run on a second machine, which watches all of its steps. It is sent on in stages, and
 * never beyond the run itself. So it waits for no input, and finds the same whether its work is
 * done by another core or by the caller.
 */
final class Follower implements Terminal {
  private static final long FIRST_STAGE = 1 << 18;
  private static final long LONGEST_STAGE = 1 << 21;

  /** Two stores of more cells than this would not fit into the kernel's memory. */
  private static final long MAX_WEIGHT = 12_000_000;

  private final Launcher launcher;
  private final Limits limits;
  private final SpareCore core;
  private final Interrupt button = Interrupt.current();
  private @Nullable Machine machine;
  private boolean mayGoOn = true;
  private volatile boolean isDismissed;

  // Until the work is done, only the spare core touches these and the machine.
  private List<String> input = List.of();
  private int linesRead;
  private @Nullable Problem fault;

  Follower(Launcher launcher, Limits limits, SpareCore core) {
    this.launcher = launcher;
    this.limits = limits.interpreted();
    this.core = core;
  }

  /** The step at which the run should next be reported. */
  long nextStage(long steps) {
    return mayGoOn
        ? Math.min(Watched.STEPS, steps + Math.max(FIRST_STAGE, Math.min(steps, LONGEST_STAGE)))
        : Long.MAX_VALUE;
  }

  /** The run has come as far as this, and has read some of these lines. */
  void follow(Machine run, List<String> lines) {
    if (!(mayGoOn && run instanceof Watched watched && watched.hasOutrunWatch())
        || watched.weight() > MAX_WEIGHT) {
      mayGoOn = false;
      return;
    }
    if (machine == null) {
      machine = launcher.start(limits, this);
      ((Watched) machine).watchAll();
    }
    Machine second = machine;
    long goal = Math.min(run.steps(), Watched.STEPS);
    mayGoOn = goal < Watched.STEPS;
    core.add(() -> button.during(() -> advance(second, goal, lines)));
  }

  private Machine advance(Machine second, long goal, List<String> lines) {
    input = lines;
    try {
      if (fault == null && !isDismissed) {
        second.runTo(goal);
      }
    } catch (Problem problem) {
      fault = problem;
    } catch (OutOfMemoryError e) {
      isDismissed = true;
    }
    return second;
  }

  /** Waits for the second machine, and gives it if there is one. */
  @Nullable Machine await() {
    core.await();
    return machine;
  }

  /** What has stopped the second machine. */
  @Nullable Problem fault() {
    return fault;
  }

  /** Stops soon, and lets go of the second machine. */
  void dismiss() {
    isDismissed = true;
    core.await();
    machine = null;
  }

  @Override
  public void print(String text) {}

  @Override
  public @Nullable String readLine() {
    return linesRead < input.size() ? input.get(linesRead++) : null;
  }
}
