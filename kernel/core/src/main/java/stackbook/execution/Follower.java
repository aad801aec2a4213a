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
 * Replays a run on a second machine, which watches all of its steps. It begins when the run has
 * made them. So it waits for no input, finds the same whether its work is done by another core or
 * by the caller, and leaves that core to Java's compiler while the run needs it most.
 */
final class Follower implements Terminal {
  private static final long FIRST_STAGE = 1 << 18;
  private static final long LONGEST_STAGE = 1 << 21;

  /** Two stores of more cells than this would not fit into the kernel's memory. */
  private static final long MAX_WEIGHT = 12_000_000;

  private final Launcher launcher;
  private final Limits limits;
  private final SpareCore core;
  private long goal;
  private boolean hasBegun;

  // Until the work is done, only the spare core touches these and the machine.
  private @Nullable Machine machine;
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
    return hasBegun
        ? Long.MAX_VALUE
        : Math.min(Watched.STEPS, steps + Math.max(FIRST_STAGE, Math.min(steps, LONGEST_STAGE)));
  }

  /** The run has come as far as this, and has read some of these lines. */
  void follow(Machine run, List<String> lines) {
    if (hasBegun) {
      return;
    }
    boolean mayFollow =
        run instanceof Watched watched
            && watched.hasOutrunWatch()
            && watched.weight() <= MAX_WEIGHT;
    goal = mayFollow ? Math.min(run.steps(), Watched.STEPS) : goal;
    input = lines;
    if (!mayFollow || goal == Watched.STEPS) {
      begin();
    }
  }

  private void begin() {
    if (!hasBegun && goal > 0) {
      Machine second = launcher.start(limits, this);
      ((Watched) second).watchAll();
      machine = second;
      Interrupt button = Interrupt.current();
      core.add(() -> button.during(() -> replay(second)));
    }
    hasBegun = true;
  }

  private Machine replay(Machine second) {
    try {
      second.runTo(goal);
    } catch (Problem problem) {
      fault = problem;
    } catch (OutOfMemoryError e) {
      // The watch ends here, and the run says how far it came.
    }
    return second;
  }

  /** Waits for the second machine, and gives it if there is one. */
  @Nullable Machine await() {
    begin();
    core.await();
    return machine;
  }

  /** What has stopped the second machine. */
  @Nullable Problem fault() {
    return fault;
  }

  /** Lets go of the second machine, once it has stopped. */
  void dismiss() {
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
