package stackbook.views;

import stackbook.release.Moved;
import stackbook.view.Display;
import stackbook.view.Run;
import stackbook.view.View;

/** A view under a name that has been released. It hands all calls on. */
@Moved
abstract class Forwarding implements View {
  private final View view;

  Forwarding(View view) {
    this.view = view;
  }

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
