package stackbook.player;

import stackbook.release.Moved;
import stackbook.view.Display;
import stackbook.view.Run;
import stackbook.view.View;

/** The released name of {@link stackbook.show.StepsView}. */
@Moved
public final class StepsView implements View {
  private final View view = new stackbook.show.StepsView();

  @Override
  public String name() {
    return view.name();
  }

  @Override
  public String help() {
    return view.help();
  }

  @Override
  public Display render(Run run) {
    return view.render(run);
  }
}
