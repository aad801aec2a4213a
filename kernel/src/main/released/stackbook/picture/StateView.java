package stackbook.picture;

import stackbook.release.Moved;
import stackbook.show.Views;
import stackbook.snapshot.Snapshot;
import stackbook.view.Display;
import stackbook.view.Run;
import stackbook.view.View;

/** The released name of {@link stackbook.show.StateView}. */
@Moved
public final class StateView implements View {
  private final View view = new stackbook.show.StateView();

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

  public static Display nothingRan(String name) {
    return Views.nothingRan(name);
  }

  public static Display draw(String heading, Snapshot state) {
    return StateDisplay.of(heading, state);
  }

  public static String summary(Snapshot state) {
    return StateDisplay.summary(state);
  }
}
