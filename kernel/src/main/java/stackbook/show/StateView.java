package stackbook.show;

import static stackbook.text.Typography.counted;
import static stackbook.text.Typography.grouped;

import org.jspecify.annotations.Nullable;
import stackbook.machine.Step;
import stackbook.picture.StateDisplay;
import stackbook.release.Internal;
import stackbook.view.Display;
import stackbook.view.Replay;
import stackbook.view.Run;
import stackbook.view.View;

/** {@code --show state}: the machine at the end of its run, or at the step that --at picks. */
@Internal
public final class StateView implements View {
  @Override
  public String name() {
    return "state";
  }

  @Override
  public String help() {
    return "registers, stack and heap at the end, or after --at STEP";
  }

  @Override
  public Display render(Run run) {
    Run.Ending ending = run.ending();
    if (ending == null) {
      return Views.nothingRan(name());
    }
    Long at = run.at();
    if (at == null || at >= ending.steps()) {
      return StateDisplay.of(atTheEnd(ending, at), ending.state());
    }
    Replay replay = ending.replay();
    replay.runTo(at);
    String moment = at == 0 ? "Before the first" : "After step " + grouped(at);
    return StateDisplay.of(
        moment
            + " of "
            + grouped(ending.steps())
            + (at == 0 ? " steps" : "")
            + naming(", next: ", replay.machine().next()),
        replay.machine().snapshot());
  }

  private static String atTheEnd(Run.Ending ending, @Nullable Long at) {
    String steps = counted(ending.steps(), "step");
    String moment =
        ending.failed() == null
            ? "At the end, after " + steps
            : "Stopped after " + steps + naming(" at ", ending.failed());
    return at != null && at > ending.steps()
        ? moment + " (there is no step " + grouped(at) + ")"
        : moment;
  }

  private static String naming(String lead, @Nullable Step step) {
    return step == null ? "" : lead + step.text();
  }
}
