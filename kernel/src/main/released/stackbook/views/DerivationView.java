package stackbook.views;

import stackbook.release.Moved;

/** The released name of {@link stackbook.show.DerivationView}. */
@Moved
public final class DerivationView extends Forwarding {
  public DerivationView() {
    super(new stackbook.show.DerivationView());
  }
}
