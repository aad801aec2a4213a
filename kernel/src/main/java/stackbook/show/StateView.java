package stackbook.show;

import stackbook.view.Display;
import stackbook.view.Run;
import stackbook.view.View;

/** {@code --show state}: the machine at the end of its run, or at the step that --at picks. */
public final class StateView implements View {
  private static final int HEIGHT = 1200;

  @Override
  public String name() {
    return "state";
  }

  @Override
  public String help() {
    return "registers, stack and heap at the end, or where --at says";
  }

  @Override
  public Display render(Run run) {
    Run.Ending ending = run.ending();
    if (ending == null) {
      return Views.nothingRan(name());
    }
    Moment moment = Moment.of(run, ending);
    return new StatePane(moment, run.isExact(), StatePane.WIDTH, HEIGHT).displayInFull();
  }
}
