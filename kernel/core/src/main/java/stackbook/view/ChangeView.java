package stackbook.view;

import org.jspecify.annotations.Nullable;
import stackbook.execution.Replay;
import stackbook.execution.Run;
import stackbook.html.Display;
import stackbook.inspection.Inspectors;
import stackbook.machine.Machine;
import stackbook.machine.Step;
import stackbook.machine.Threaded;
import stackbook.picture.StateDisplay;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Snapshot;
import stackbook.text.Typography;

/**
 * {@code --show change}: the machine before and after one step, as the slides explain an
 * instruction.
 */
final class ChangeView {
  /** Up to so many cells and objects, a pair is exact unless it is asked to be compact. */
  private static final int SMALL = 24;

  private ChangeView() {}

  static Display render(Run run, Run.Ending ending) {
    Long at = run.at();

    // A place in the program is visited just before its first step.
    long step = at == null ? 0 : run.visit().isEmpty() ? at : at + 1;
    if (step < 1 || step > ending.steps()) {
      return Display.plain(
          "The `change` view needs --at with a step from 1 to "
              + Typography.grouped(ending.steps())
              + ", or with a place that the run visits.");
    }
    Replay replay = ending.replay();
    replay.runTo(step - 1);
    Machine machine = replay.machine();
    Step next = machine.next();
    int size = look(machine, null).size();
    Detail detail = run.detail() != null ? run.detail() : size > SMALL ? Detail.COMPACT : null;
    Snapshot before = look(machine, detail);
    String thread =
        machine instanceof Threaded ? " in thread " + Inspectors.of(machine).thread() : "";
    replay.step();
    String meaning = next == null ? "." : ", " + next.text() + ": " + next.meaning();
    String heading = "Step " + Typography.grouped(step) + thread + meaning;
    boolean fails = step == ending.steps() && run.problem() != null;
    String sequel = fails ? "The run stops here." : Inspectors.of(machine).interruption();
    return StateDisplay.ofChange((heading + " " + sequel).strip(), before, look(machine, detail));
  }

  private static Snapshot look(Machine machine, @Nullable Detail detail) {
    return detail == null
        ? Inspectors.of(machine).snapshot(Detail.LIVE)
        : Inspectors.of(machine).snapshot(detail);
  }
}
