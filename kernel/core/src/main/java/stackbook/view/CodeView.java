package stackbook.view;

import java.util.List;
import stackbook.code.Code;
import stackbook.code.Listing;
import stackbook.execution.Run;
import stackbook.html.Display;
import stackbook.html.Html;

/** {@code --show code}: the listing, each instruction beside the source that it was made from. */
final class CodeView {
  /** Up to this length a listing is one column. A longer one is set in pages of two columns. */
  private static final int SHORT = 20;

  private static final int PAGE = 60;
  private static final int EXCERPT = 26;

  private CodeView() {}

  static Display render(Run run) {
    Code code = run.compilation().code();
    if (code == null) {
      return Display.plain("This cell has no code: it only declares names.");
    }
    Listing listing = code.listing();
    List<Listing.Row> rows = listing.rows();
    Run.Ending ending = run.ending();
    int failed = ending == null || ending.failed() == null ? -1 : ending.failed().row();
    int shown = Math.min(rows.size(), CodeTable.MAX_ROWS);
    String html = page(run, rows, 0, Math.min(shown, PAGE), failed);
    if (shown > PAGE) {
      StringBuilder rest = new StringBuilder();
      for (int first = PAGE; first < shown; first += PAGE) {
        rest.append(page(run, rows, first, Math.min(shown, first + PAGE), failed));
      }
      html += Html.folded("Addresses " + PAGE + " to " + (shown - 1), rest.toString());
    }
    return new Display(
        listing.text(), Html.display(CodeTable.heading(listing, failed) + html), null, listing);
  }

  private static String page(Run run, List<Listing.Row> rows, int first, int end, int failed) {
    if (first == end) {
      return "";
    }
    int middle = rows.size() <= SHORT ? end : (first + end + 1) / 2;
    return "<div>"
        + Html.beside(CodeTable.of(run, rows, first, middle, failed, EXCERPT).html())
        + (middle < end
            ? Html.beside(CodeTable.of(run, rows, middle, end, failed, EXCERPT).html())
            : "")
        + "</div>";
  }
}
