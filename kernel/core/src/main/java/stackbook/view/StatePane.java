package stackbook.view;

import static stackbook.snapshot.Detail.COMPACT;
import static stackbook.snapshot.Detail.EXACT;
import static stackbook.snapshot.Detail.LIVE;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import stackbook.html.Display;
import stackbook.html.Html;
import stackbook.picture.AltText;
import stackbook.picture.Fitting;
import stackbook.picture.StateDisplay;
import stackbook.picture.StaticPicture;
import stackbook.snapshot.Cell;
import stackbook.snapshot.Snapshot;

/** The picture of a moment. Below a compact one, the exact one can be opened. */
final class StatePane {
  /** The width of a notebook's output on a laptop, in pixels. */
  static final int WIDTH = 880;

  private static final String LEGEND = "A rounded box is the value that a cell points to. ";
  private static final String FOLD = "Open for every cell and object (--detail exact).";

  private final Moment moment;
  private final Snapshot shown;
  private final StaticPicture picture;

  /**
   * @param height how high the cells and objects of a compact picture may be
   */
  StatePane(Moment moment, boolean exact, int width, int height) {
    this.moment = moment;
    this.shown = exact ? moment.state(EXACT) : Fitting.of(moment.state(COMPACT), width, height);
    this.picture = StateDisplay.draw(moment.heading(), shown, width);
  }

  int width() {
    return picture.width();
  }

  int height() {
    return picture.height();
  }

  /** How many rows and objects it has room for. */
  int content() {
    return shown.size();
  }

  String image() {
    return picture.image(description());
  }

  /** The exact state as text, which takes far less time and room than a second picture. */
  String fold() {
    return shown.compact()
        ? Html.aside(
            caption(), Html.preformatted(StateDisplay.text(moment.heading(), moment.state(EXACT))))
        : "";
  }

  private String caption() {
    boolean hasRoundedBox =
        Stream.concat(
                shown.areas().stream().flatMap(area -> area.cells().stream()),
                shown.objects().stream().flatMap(object -> object.fields().stream()))
            .flatMap(
                cell -> Stream.concat(Stream.of(cell), cell.parts().stream().flatMap(List::stream)))
            .anyMatch(cell -> cell.role() == Cell.Role.IN_PLACE);
    return (hasRoundedBox ? LEGEND : "") + FOLD;
  }

  Display display() {
    return display(Html.display(image() + fold()));
  }

  /** The same with the exact state as a picture. */
  Display displayInFull() {
    String exact =
        shown.compact()
            ? Html.aside(
                caption(),
                Objects.requireNonNull(
                    StateDisplay.of(moment.heading(), moment.state(EXACT)).html()))
            : "";
    return display(Html.display(image() + exact));
  }

  Display display(String html) {
    String text = StateDisplay.text(moment.heading(), shown.compact() ? moment.state(LIVE) : shown);
    return new Display(text, html, picture.file(description()));
  }

  private String description() {
    return moment.heading() + ". " + AltText.of(shown);
  }
}
