package stackbook.views;

import stackbook.release.Moved;

/** The released name of {@link stackbook.show.TreeView}. */
@Moved
public final class TreeView extends Forwarding {
  public TreeView() {
    super(new stackbook.show.TreeView());
  }
}
