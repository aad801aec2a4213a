package stackbook.views;

import stackbook.release.Moved;

/** The released name of {@link stackbook.show.SearchView}. */
@Moved
public final class SearchView extends Forwarding {
  public SearchView() {
    super(new stackbook.show.SearchView());
  }
}
