package stackbook.view;

import stackbook.execution.Run;
import stackbook.html.Display;

/** {@code --show state}: the machine at the end of its run, or at the step that --at picks. */
final class StateView {
  private static final int HEIGHT = 1200;

  private StateView() {}

  static Display render(Run run, Run.Ending ending) {
    Moment moment = Moment.of(run, ending);
    return new StatePane(moment, run.isExact(), StatePane.WIDTH, HEIGHT).displayInFull();
  }
}
