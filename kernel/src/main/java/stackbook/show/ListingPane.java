package stackbook.show;

import java.util.List;
import stackbook.code.Listing;
import stackbook.html.Html;
import stackbook.html.Table;
import stackbook.view.Run;

/**
 * A listing in a box that scrolls. No script can scroll it in an untrusted notebook, so the rows
 * far above the one that matters are folded.
 */
final class ListingPane {
  private static final int ROW = 17;
  private static final int HEADING = 28;
  private static final int SCROLL_BAR = 16;
  private static final int LEAST_WIDTH = 210;

  private final String html;
  private final int width;

  /**
   * @param marked the row that has failed or is next, or -1
   * @param excerpt how many characters of source a row has
   */
  ListingPane(Run run, Listing listing, int marked, int excerpt, int height) {
    List<Listing.Row> rows = listing.rows();
    int end = Math.min(rows.size(), CodeTable.MAX_ROWS);
    int visible = (height - HEADING) / ROW - 2;
    int first = marked >= visible - 1 && marked < end ? marked - visible / 3 : 0;
    Table earlier =
        first == 0 ? new Table() : CodeTable.of(run, rows, 0, first, marked, excerpt).dense();
    Table rest =
        end == 0 ? new Table() : CodeTable.of(run, rows, first, end, marked, excerpt).dense();
    String fold = first == 0 ? "" : Html.aside("Addresses 0 to " + (first - 1), earlier.html());
    width = Math.max(LEAST_WIDTH, Math.max(earlier.denseWidth(), rest.denseWidth()) + SCROLL_BAR);
    html =
        CodeTable.heading(listing, CodeTable.hasFailed(run, marked) ? marked : -1)
            + Html.scrolling(height - HEADING, fold + rest.html());
  }

  int width() {
    return width;
  }

  String html() {
    return html;
  }
}
