package stackbook.views;

import stackbook.release.Moved;

/** The released name of {@link stackbook.show.TraceView}. */
@Moved
public final class TraceView extends Forwarding {
  public TraceView() {
    super(new stackbook.show.TraceView());
  }
}
