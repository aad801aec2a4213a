package stackbook.debug;

import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stackbook.debug.Debugger.Reason;
import stackbook.execution.Execution;
import stackbook.execution.Replay;
import stackbook.machine.CodeMachine;
import stackbook.machine.Machine;
import stackbook.machine.Watcher;
import stackbook.text.Problem;

/**
 * A run under the debugger. It goes at full speed while nothing could stop it, and otherwise step
 * by step. The machine itself never goes back: a second one replays its past, and gives way when it
 * has caught up. So nothing is printed or asked twice.
 */
final class WatchedRun implements Watcher {
  /** A pause waits this many steps for a line of the user's. */
  private static final int PATIENCE = 10_000;

  /** A search backwards looks at so many steps first, and then at twice as many each time. */
  private static final int FIRST_WINDOW = 1000;

  private final Debugger debugger;
  private final Execution execution;
  private Position present;
  private @Nullable Replay past;
  private Position shown;
  private @Nullable Problem fault;
  private Step step = Step.NONE;
  private Breakpoints breakpoints = Breakpoints.NONE;
  private BitSet marked = new BitSet();
  private volatile boolean pausing;
  private int waited;

  WatchedRun(Debugger debugger, Execution execution, CodeMachine machine) {
    this.debugger = debugger;
    this.execution = execution;
    this.present = new Position(machine);
    this.shown = present;
  }

  void goOnWith(Machine larger) {
    present = shown = new Position((CodeMachine) larger);
    larger.watch(this);
  }

  Position shown() {
    return shown;
  }

  /** The fault, while the run stands at it. */
  Optional<Problem> fault() {
    return Optional.ofNullable(past == null ? fault : null);
  }

  void pause() {
    pausing = true;
  }

  @Override
  public long look() {
    stay(reasonToStop(present));
    boolean alert = pausing || !marked.isEmpty() || !step.continues();
    return alert ? present.machine.steps() + 1 : Long.MAX_VALUE;
  }

  void failed(Problem problem) {
    fault = problem;
    stay(Reason.EXCEPTION);
  }

  private @Nullable Reason reasonToStop(Position here) {
    if (isAtBreakpoint(here)) {
      return Reason.BREAKPOINT;
    } else if (pausing && (here.isAtStop() || ++waited > PATIENCE)) {
      return Reason.PAUSE;
    }
    return step.endsAt(here) ? Reason.STEP : null;
  }

  private boolean isAtBreakpoint(Position here) {
    Breakpoints latest = debugger.breakpoints();
    if (!latest.equals(breakpoints)) {
      breakpoints = latest;
      marked = latest.in(present.machine.program);
    }
    int address = here.machine.pc;
    return address >= 0 && marked.get(address);
  }

  /** Returns once the user lets the run go on from the present. */
  private void stay(@Nullable Reason first) {
    for (Reason reason = first; reason != null; reason = step.goesBack() ? goBack() : catchUp()) {
      pausing = false;
      waited = 0;
      String error = fault().map(it -> it.kind().errorName() + ": " + it.message()).orElse("");
      // JupyterLab does not show the text of a stop, so the cell does while the run stands there.
      execution.console().showStatus(error);
      try {
        step = debugger.await(reason, error);
      } finally {
        execution.console().clearProgress();
      }
    }
  }

  /** Replays forwards. Null if that has reached the present without a reason to stop. */
  private @Nullable Reason catchUp() {
    while (past != null) {
      Reason reason;
      past.step();
      if (past.ended()) {
        past = null;
        shown = present;
        reason = fault != null ? Reason.EXCEPTION : reasonToStop(present);
      } else {
        reason = reasonToStop(shown);
      }
      if (reason != null) {
        return reason;
      }
    }
    return null;
  }

  /** Finds the latest stop before this one, or else goes to the first line of the run. */
  private Reason goBack() {
    long now = shown.machine.steps();
    long end = now;
    for (long window = FIRST_WINDOW; end > 0; window *= 2) {
      long start = Math.max(0, end - window);
      long found = -1;
      for (Replay replay = replayTo(start);
          !replay.ended() && shown.machine.steps() < end;
          replay.step()) {
        if (isAtBreakpoint(shown) || step.endsAt(shown)) {
          found = shown.machine.steps();
        }
      }
      if (found >= 0) {
        replayTo(found);
        return isAtBreakpoint(shown) ? Reason.BREAKPOINT : Reason.STEP;
      }
      end = step.continues() && marked.isEmpty() ? 0 : start;
    }
    Replay replay = replayTo(0);
    while (!replay.ended() && shown.machine.steps() < now && !shown.isAtStop()) {
      replay.step();
    }
    if (replay.ended()) {
      past = null;
      shown = present;
    }
    return Reason.ENTRY;
  }

  private Replay replayTo(long count) {
    Replay replay = execution.replay();
    replay.runTo(count);
    past = replay;
    shown = new Position((CodeMachine) replay.machine());
    return replay;
  }
}
