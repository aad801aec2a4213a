package stackbook.player;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.picture.Outlook;
import stackbook.picture.Piece;
import stackbook.picture.Piece.Slot;
import stackbook.picture.Shape;
import stackbook.picture.Shape.Layer;
import stackbook.picture.Stage;
import stackbook.snapshot.Snapshot;
import stackbook.svg.Box;
import stackbook.svg.Colour;
import stackbook.svg.Pen;
import stackbook.svg.Point;
import stackbook.svg.Svg;
import stackbook.text.Interrupt;

/**
 * The pictures of a run, for picture.js. The browser lays nothing out, so the run is drawn for
 * several sizes of pane. Each drawing is written once, wherever it stands. A step lists the pieces
 * that appear or vanish with it, so the same list leads forward and back.
 */
final class Animation {
  /** Beside the listing, in a notebook on a laptop. */
  private static final Box WIDE = new Box(0, 0, 608, 464);

  /** Below the listing, on a tablet. */
  private static final Box TALL = new Box(0, 0, 352, 640);

  /** Below the listing, in half of a laptop's screen. */
  private static final Box SMALL = new Box(0, 0, 352, 368);

  private static final int MARGIN = 2;

  /**
   * What a piece looks like. Its zones lie between its cells and its text. A run has so many arrows
   * that their markup would be half of the notebook, so they share that of an empty path.
   */
  private record Drawing(List<Shape> shapes, List<Box> zones) {
    Layer layer() {
      return zones.isEmpty() ? shapes.get(0).layer() : Layer.CELL;
    }

    String markup() {
      if (shapes.get(0) instanceof Shape.Arrow arrow && zones.isEmpty()) {
        Colour colour = arrow.pen().colour();
        return new Svg()
            .path("", Colour.NONE, arrow.pen())
            .path("", colour, Pen.of(colour))
            .markup();
      }
      Svg under = new Svg();
      Svg over = new Svg();
      shapes.stream()
          .sorted(Comparator.comparing(Shape::layer))
          .forEach(shape -> shape.paint(shape.layer().compareTo(Layer.CHANGE) < 0 ? under : over));
      StringBuilder markup = new StringBuilder(under.markup());
      for (Box zone : zones) {
        markup.append("<rect x='" + zone.x() + "' y='" + zone.y() + "' width='" + zone.width());
        markup.append("' height='" + zone.height() + "' class='zone'/>");
      }
      return markup + over.markup();
    }
  }

  private final List<Snapshot> states;
  private final List<Writes> writes;
  private final Numbering<Slot> slots;
  private final Outlook outlook;
  private final Numbering<Drawing> drawings = new Numbering<>();
  private final Numbering<String> notes = new Numbering<>();

  /** The pieces of all layouts, which are so alike that they deflate better together. */
  private final Table table = new Table();

  private int tabled;

  /**
   * @param writes for each state, what has led to it
   */
  Animation(List<Snapshot> states, List<Writes> writes, Numbering<Slot> slots) {
    this.states = states;
    this.writes = writes;
    this.slots = slots;
    this.outlook = new Outlook(states);
  }

  /** The layouts come in the order in which the browser tries them. */
  Json json() {
    Layout wide = new Layout(WIDE);
    List<Layout> layouts = new ArrayList<>(List.of(wide));
    if (states.get(0).compact() && !wide.fits(SMALL)) {
      Layout small = new Layout(SMALL);
      if (small.stage.isCramped() && !wide.fits(TALL)) {
        layouts.add(new Layout(TALL));
      }
      layouts.add(small);
    }
    return new Json()
        .with("layouts", layouts.stream().map(Layout::json).toList())
        .with("pieces", table.json())
        .with("drawings", Forms.of(drawings.values().stream().map(Drawing::markup).toList()))
        .with("layers", drawings.values().stream().map(it -> it.layer().ordinal()).toList())
        .with("notes", notes.values());
  }

  /** The run in a pane of one size. */
  private final class Layout {
    private final Stage stage;

    private final Numbering<Piece> pieces = new Numbering<>();
    private final int firstPiece = tabled;

    private final List<List<Integer>> toggles = new ArrayList<>();
    private final List<Integer> omissions = new ArrayList<>();
    private @Nullable Box bounds;

    Layout(Box pane) {
      stage = new Stage(outlook, pane.width(), pane.height());
      BitSet before = new BitSet();
      for (int i = 0; i < states.size(); i++) {
        Interrupt.check();
        Stage.Take take = stage.draw(states.get(i), writes.get(i).places, i == states.size() - 1);
        int known = pieces.values().size();
        BitSet now = new BitSet();
        take.pieces().forEach(piece -> now.set(number(piece)));
        before.xor(now);
        toggles.add(written(before, known));
        omissions.add(notes.number(String.join(" ", take.omissions())));
        before = now;
      }
    }

    /** How many pieces are shown for the first time, and then how far back each other one lies. */
    private List<Integer> written(BitSet toggled, int known) {
      List<Integer> list = new ArrayList<>(List.of(pieces.values().size() - known));
      int last = known;
      for (int at = toggled.previousSetBit(known - 1);
          at >= 0;
          at = toggled.previousSetBit(at - 1)) {
        list.add(last - at);
        last = at;
      }
      return list;
    }

    private int number(Piece piece) {
      int known = pieces.values().size();
      int number = pieces.number(piece);
      if (number == known) {
        add(piece);
      }
      return number;
    }

    private void add(Piece piece) {
      Box box = Shape.bounds(piece.shapes()).moved(piece.origin());
      bounds = bounds == null ? box : bounds.union(box);
      List<Shape> shapes = piece.shapes();
      List<Integer> way = new ArrayList<>();
      Point at = piece.origin();
      if (shapes.get(0) instanceof Shape.Arrow arrow && piece.zones().isEmpty()) {
        List<Point> points = arrow.points();
        for (int i = 1; i < points.size(); i++) {
          Point leg = points.get(i).minus(points.get(i - 1));
          way.addAll(List.of(leg.x(), leg.y()));
        }
        at = at.plus(points.get(0));
        shapes = List.of(new Shape.Arrow(List.of(), arrow.pen()));
      }
      List<Box> zones = piece.zones().stream().map(Piece.Zone::box).toList();
      tabled++;
      table
          .with("drawing", drawings.number(new Drawing(shapes, zones)))
          .with("x", at.x())
          .with("y", at.y())
          .with("way", way) // an arrow's legs, each as dx and dy
          .with("slots", piece.zones().stream().map(zone -> slots.number(zone.slot())).toList());
    }

    private Box bounds() {
      return (bounds == null ? new Box(0, 0, 0, 0) : bounds).grown(MARGIN);
    }

    boolean fits(Box pane) {
      return bounds().width() <= pane.width() && bounds().height() <= pane.height();
    }

    Json json() {
      return new Json()
          .with("bounds", bounds())
          .with("firstPiece", firstPiece)
          .with("toggles", toggles)
          .with("omissions", omissions);
    }
  }
}
