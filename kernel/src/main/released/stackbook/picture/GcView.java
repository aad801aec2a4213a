package stackbook.picture;

import stackbook.release.Moved;
import stackbook.view.Display;
import stackbook.view.Run;
import stackbook.view.View;

/** The released name of {@link stackbook.show.GcView}. */
@Moved
public final class GcView implements View {
  private final View view = new stackbook.show.GcView();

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
