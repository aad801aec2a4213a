package stackbook.views;

import stackbook.release.Moved;

/** The released name of {@link stackbook.show.ThreadsView}. */
@Moved
public final class ThreadsView extends Forwarding {
  public ThreadsView() {
    super(new stackbook.show.ThreadsView());
  }
}
