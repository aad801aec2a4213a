package stackbook.execution;

import java.util.List;
import java.util.function.Function;
import stackbook.machine.Machine;
import stackbook.machine.Terminal;
import stackbook.text.Problem;

/** A run made again for a view. It ends where the first run ended, and does not throw its fault. */
public final class Replay {
  private final StringBuilder output = new StringBuilder();
  private final Machine machine;
  private final long lastStep;
  private boolean stopped;

  Replay(Function<Terminal, Machine> launcher, long lastStep) {
    this.lastStep = lastStep;
    this.machine = launcher.apply(Terminal.of(List.of(), output::append));
  }

  /** The machine, to be looked at. */
  public Machine machine() {
    return machine;
  }

  /** What the program has printed so far. */
  public CharSequence output() {
    return output;
  }

  public boolean ended() {
    return stopped || machine.steps() >= lastStep;
  }

  public void step() {
    runTo(machine.steps() + 1);
  }

  /** Goes on to the state after this many steps, or to the end. */
  public void runTo(long step) {
    try {
      while (!ended() && machine.steps() < step) {
        machine.runTo(Math.min(step, lastStep));
        // A run that went on behind a halt was resumed by %more, or evaluated a lazy result.
        if (machine.halted() && !ended()) {
          stopped = !machine.goOn();
        }
      }
    } catch (Problem problem) {
      problem.passInterrupt();
      stopped = true;
    }
  }
}
