package stackbook.views;

import stackbook.release.Moved;

/** The released name of {@link stackbook.show.StatsView}. */
@Moved
public final class StatsView extends Forwarding {
  public StatsView() {
    super(new stackbook.show.StatsView());
  }
}
