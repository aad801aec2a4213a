package stackbook.execution;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stackbook.host.SpareCore;
import stackbook.machine.Launcher;
import stackbook.machine.Limits;
import stackbook.machine.Machine;
import stackbook.machine.Outgrown;
import stackbook.machine.Searching;
import stackbook.machine.Step;
import stackbook.machine.Terminal;
import stackbook.machine.Watched;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Typography;

/** A program on its machine, and what comes of running it. */
public final class Execution {
  /** A value, or none, or a problem; and the ending if it was asked for. */
  public record Outcome(
      @Nullable String result, @Nullable Problem problem, Run.@Nullable Ending ending) {}

  /** How far to look ahead for another solution, without delaying the answer noticeably. */
  private static final int LOOKAHEAD = 50_000;

  private final Launcher launcher;
  private Limits limits;
  private final Console console;
  private Machine machine;
  private Consumer<Machine> onRestart = next -> {};

  /** Where a long run is replayed to be watched, or null if nobody asks for its warnings. */
  private @Nullable SpareCore spareCore;

  private @Nullable List<Problem> warnings;
  private long watchedSteps;

  public Execution(Launcher launcher, Limits limits, Console console) {
    this.launcher = launcher;
    this.limits = limits;
    this.console = console;
    this.machine = launcher.start(limits, console);
    machine.allowOutgrowing();
  }

  public void onRestart(Consumer<Machine> listener) {
    onRestart = listener;
  }

  /** Has undefined behaviour looked for beyond the first steps, by a replay on this core. */
  public Execution watchedOn(SpareCore core) {
    spareCore = core;
    return this;
  }

  /** What was wrong with the run, and did not stop it. */
  public List<Problem> warnings() {
    return warnings == null ? machine.warnings() : warnings;
  }

  /** Says how far the run was watched, if not to its end. */
  public Optional<String> unwatched() {
    return watchedSteps == 0 || watchedSteps >= machine.steps()
        ? Optional.empty()
        : Optional.of(
            "The first %s of %s were watched for undefined behaviour. `--strict` watches all."
                .formatted(
                    Typography.grouped(watchedSteps), Typography.counted(machine.steps(), "step")));
  }

  private void runFollowed(SpareCore core) {
    Follower follower = new Follower(launcher, limits, core);
    try {
      Problem fault = null;
      while (fault == null && !machine.halted()) {
        try {
          machine.runTo(follower.nextStage(machine.steps()));
        } catch (Problem problem) {
          fault = problem;
        }
        follower.follow(machine, console.input());
      }
      conclude(follower, fault);
    } finally {
      follower.dismiss();
    }
  }

  /** Where the watch has refused a step, the run has ended, though it went on unwatched. */
  private void conclude(Follower follower, @Nullable Problem fault) {
    Machine witness = Objects.requireNonNullElse(follower.await(), machine);
    warnings = witness.warnings();
    Interrupt.check();
    Problem refusal = follower.fault();
    if (refusal != null && (fault == null || witness.steps() < machine.steps())) {
      machine = witness;
      throw refusal;
    } else if (witness.halted()) {
      // It is in the same state, and also knows which member of each union was written last.
      machine = witness;
    }
    if (((Watched) machine).hasOutrunWatch()) {
      watchedSteps = ((Watched) witness).watchedSteps();
    }
    if (fault != null) {
      throw fault;
    }
  }

  /** A run that outgrows its store is repeated in a larger one, silently as far as it had come. */
  private void run() {
    while (true) {
      try {
        if (spareCore != null && machine instanceof Watched) {
          runFollowed(spareCore);
        } else {
          machine.run();
        }
        return;
      } catch (Outgrown outgrown) {
        long done = machine.steps() - 1;
        limits = outgrown.limits();
        machine = launcher.start(limits, console);
        try {
          console.repeat(() -> machine.runTo(done));
        } finally {
          onRestart.accept(machine);
        }
        machine.allowOutgrowing();
      }
    }
  }

  public Machine machine() {
    return machine;
  }

  /** The run so far once more, standing before its first step. */
  public Replay replay() {
    return new Replay(this::again, machine.steps());
  }

  private Machine again(Terminal terminal) {
    return launcher.start(limits, console.again(terminal));
  }

  public Console console() {
    return console;
  }

  /**
   * Runs to the end. An interrupt is thrown, so that nothing delays it; other problems are
   * returned.
   *
   * @param watched whether views will need the ending
   */
  public Outcome finish(boolean watched) {
    try {
      run();
      String result = bounded(machine.result());
      return new Outcome(result, null, watched ? ending() : null);
    } catch (Problem problem) {
      problem.passInterrupt();
      return new Outcome(null, problem, watched ? ending() : null);
    } catch (OutOfMemoryError e) {
      return new Outcome(null, outOfMemory(), null);
    } finally {
      console.clearProgress();
    }
  }

  public boolean isResumable() {
    return machine instanceof Searching && machine.halted();
  }

  /**
   * Whether {@code %more} may find a solution. A backtrack point often leads to none, so after a
   * short run a second machine looks a little way ahead.
   */
  public boolean mayFindMore() {
    if (!(machine instanceof Searching search
        && search.isAtSolution()
        && search.hasAlternatives())) {
      return false;
    } else if (machine.steps() > LOOKAHEAD || console.hasRead()) {
      return true;
    }
    Console silent = new Console(List.of(), text -> {});
    Machine scout = launcher.start(limits, silent);
    try {
      do {
        scout.runTo(machine.steps() + LOOKAHEAD);
      } while (scout.halted()
          && scout.steps() <= machine.steps()
          && ((Searching) scout).isAtSolution()
          && scout.resume());
      return !scout.halted() || ((Searching) scout).isAtSolution() || silent.hasRead();
    } catch (Problem problem) {
      Interrupt.check();
      return true;
    }
  }

  /** Prepares to look for more solutions. False if there can be none. */
  public boolean resume() {
    return machine.resume();
  }

  public static Problem outOfMemory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return Problem.limit("this needs more than the kernel's " + megabytes + " MB of memory")
        .hint("Look for data or a recursion that grows without end.")
        .hint("A smaller `--heap` or `--stack` stops such a run sooner, and shows where.");
  }

  private Run.Ending ending() {
    Step failed = machine.halted() ? null : machine.next();
    return new Run.Ending(machine.steps(), failed, this::again, Run.Ending.statesOf(machine));
  }

  private static @Nullable String bounded(@Nullable String result) {
    if (result != null && result.length() > Console.MAX_OUTPUT) {
      throw Problem.limit(
              "the result has more than " + Typography.counted(Console.MAX_OUTPUT, "character"))
          .hint("Ask for a part of it.");
    }
    return result;
  }
}
