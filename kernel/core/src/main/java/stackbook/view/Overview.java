package stackbook.view;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import stackbook.code.Code;
import stackbook.code.Listing;
import stackbook.execution.Run;
import stackbook.html.Display;
import stackbook.html.Html;

/**
 * What a cell shows unless it names views: code and state, made to fit one screen or one slide
 * together with the result. They stand side by side unless the picture needs the whole width.
 *
 * <p>Programs find each view's text under its name, so there are two displays. Two cannot stand
 * side by side, so the second has the HTML of both.
 */
public final class Overview {
  /** The pixels for the listing, or for the picture with its registers and its sentences. */
  private static final int HEIGHT = 520;

  /** The same where a traceback follows. */
  private static final int HEIGHT_AT_FAULT = 430;

  /** A listing makes the display no higher than this, which leaves a slide room for the cell. */
  private static final int USUAL_HEIGHT = 370;

  private static final int AROUND_MEMORY = 130;
  private static final int LEAST_PICTURE = 400;

  /** A picture that grows more when it is narrowed has its lists broken into pieces. */
  private static final int MOST_GROWTH = 100;

  private static final int LEAST_LISTING = 160;
  private static final int GUTTER = 8;
  private static final int EXCERPT = 20;

  private final Run run;
  private final int height;

  private Overview(Run run) {
    this.run = run;
    this.height = run.problem() == null ? HEIGHT : HEIGHT_AT_FAULT;
  }

  /** The displays by the names of their views. A view that has nothing to show has none. */
  public static Map<String, Display> of(Run run, boolean withCode) {
    Map<String, Display> displays = new LinkedHashMap<>();
    Overview overview = new Overview(run);
    Code code = withCode ? run.compilation().code() : null;
    Run.Ending ending = run.ending();
    if (code != null && ending == null) {
      Display listing = CodeView.render(run);
      String html = Html.scrolling(HEIGHT, Objects.requireNonNull(listing.html()));
      displays.put("code", new Display(listing.text(), html, null, code.listing()));
    } else if (code != null && ending != null) {
      Listing listing = code.listing();
      displays.put("code", new Display(listing.text(), "<div></div>", null, listing));
      displays.put("state", overview.both(listing, Moment.of(run, ending)));
    } else if (ending != null) {
      displays.put("state", overview.pane(Moment.of(run, ending), StatePane.WIDTH).display());
    }
    return displays;
  }

  private StatePane pane(Moment moment, int width) {
    return new StatePane(moment, run.isExact(), width, height - AROUND_MEMORY);
  }

  /** Without its column of source, the listing may still find room beside the picture. */
  private Display both(Listing listing, Moment moment) {
    StatePane wide = pane(moment, StatePane.WIDTH);
    for (int excerpt : List.of(EXCERPT, 0)) {
      ListingPane code = new ListingPane(run, listing, moment.row(), excerpt);
      int width = code.width();
      int room = StatePane.WIDTH - GUTTER - width;
      StatePane state = wide.width() <= room || room < LEAST_PICTURE ? wide : pane(moment, room);
      if (state.width() <= room
          && state.content() == wide.content()
          && state.height() <= wide.height() + MOST_GROWTH) {

        String left =
            "<div style=\"display:inline-block;vertical-align:top;margin-right:8px;width:%spx\">%s</div>"
                .formatted(width, code.html(Math.max(USUAL_HEIGHT, state.height())));
        // In a narrow window the picture wraps below the listing.
        String right =
            "<div style=\"display:inline-block;vertical-align:top;max-width:100%\">"
                + state.image()
                + "</div>";
        return state.display(
            Html.display(
                "<div class=\"stackbook-pair\">" + left + right + "</div>" + state.fold()));
      }
    }
    boolean fits = height - wide.height() >= LEAST_LISTING;
    String code =
        new ListingPane(run, listing, moment.row(), 2 * EXCERPT)
            .html(fits ? height - wide.height() : height);
    return wide.display(
        Html.display(wide.image() + (fits ? code : Html.aside("The code", code)) + wide.fold()));
  }
}
