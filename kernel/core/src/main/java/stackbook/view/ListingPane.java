package stackbook.view;

import java.util.Objects;
import stackbook.code.Listing;
import stackbook.execution.Run;
import stackbook.html.Html;
import stackbook.html.Table;
import stackbook.text.Span;

/**
 * A listing in a box that scrolls. No script can scroll it in an untrusted notebook, so the rows
 * far above the one that matters are folded. In a low box, so is the code that starts the program.
 */
final class ListingPane {
  private static final int ROW = 17;
  private static final int HEADING = 28;
  private static final int SCROLL_BAR = 16;
  private static final int LEAST_WIDTH = 210;

  private final Run run;
  private final Listing listing;
  private final int marked;
  private final int excerpt;
  private final int end;
  private final Table whole;

  /**
   * @param marked the row that has failed or is next, or -1
   * @param excerpt how many characters of source a row has
   */
  ListingPane(Run run, Listing listing, int marked, int excerpt) {
    this.run = run;
    this.listing = listing;
    this.marked = marked;
    this.excerpt = excerpt;
    this.end = Math.min(listing.rows().size(), CodeTable.MAX_ROWS);
    this.whole = end == 0 ? new Table() : rows(0, end);
  }

  private Table rows(int from, int to) {
    return CodeTable.of(run, listing.rows(), from, to, marked, excerpt).dense();
  }

  int width() {
    return Math.max(LEAST_WIDTH, whole.denseWidth() + SCROLL_BAR);
  }

  /** The row at which the first of the cell's functions or predicates begins, or else 0. */
  private int usersFirst() {
    for (int row = 0; row < end; row++) {
      Span span = listing.rows().get(row).span();
      if (listing.rows().get(row).labels().stream().anyMatch(name -> name.matches("_.*|.*/\\d+"))
          && span != null
          && span.start() < span.end()
          && Objects.equals(span.source().origin(), run.source().origin())) {
        return row;
      }
    }
    return 0;
  }

  String html(int height) {
    int visible = (height - HEADING) / ROW - 2;
    int first = marked >= visible - 1 && marked < end ? marked - visible / 3 : 0;
    if (marked < 0 && end > visible && usersFirst() > 0) {
      first = usersFirst();
    }
    String folded =
        first == 0 ? "" : Html.aside("Addresses 0 to " + (first - 1), rows(0, first).html());
    String rows = first == 0 ? whole.html() : folded + rows(first, end).html();
    return CodeTable.heading(listing, CodeTable.hasFailed(run, marked) ? marked : -1)
        + Html.scrolling(height - HEADING, rows);
  }
}
