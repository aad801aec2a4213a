package stackbook.picture;

import static stackbook.picture.Grid.UNIT;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.svg.Box;
import stackbook.svg.Colour;
import stackbook.svg.Font;
import stackbook.svg.Pen;
import stackbook.svg.Point;
import stackbook.text.Typography;

/** One heap object as boxes. Its origin is the top left corner of the first box. */
abstract class Figure {
  private static final int POINTER = 14;
  private static final int MAX_CAPTION = 32;

  /**
   * All that a figure depends on.
   *
   * @param linked the fields whose targets are shown
   * @param entered whether an arrow points at one of the fields
   */
  record Subject(
      HeapObject object, BitSet linked, String registers, boolean entered, boolean compact) {}

  final HeapObject object;
  final Subject subject;
  final String caption;
  private @Nullable Scene drawing;

  Figure(Subject subject) {
    this.subject = subject;
    this.object = subject.object;
    this.caption = Typography.shorten(object.caption(), MAX_CAPTION);
  }

  static Figure of(Subject subject) {
    return subject.compact ? new CompactFigure(subject) : new ExactFigure(subject);
  }

  /** Where the reference in this field has its dot, from the origin. */
  abstract int dot(int field);

  /** Where arrows from above and below reach the object, from the origin. */
  abstract int entrance();

  /** Whether an arrow can come straight down to the entrance. */
  boolean isOpenAbove() {
    return caption.isEmpty();
  }

  /** The room that the figure needs around its origin, with some for arrows to leave and arrive. */
  abstract Box extent();

  /** How far below its origin a row begins that an arrow from a cell can meet. */
  int level() {
    return 0;
  }

  abstract void draw(Point origin, Scene scene);

  /** The figure at its origin, which is the same each time. */
  final Scene drawing(Point origin) {
    if (drawing == null) {
      drawing = new Scene();
      draw(origin, drawing);
    }
    return drawing;
  }

  /** The room that {@link #drawRegisters} needs. */
  final int registersWidth() {
    return subject.registers.isEmpty() ? 0 : Font.CODE_BOLD.width(subject.registers) + POINTER + 4;
  }

  static int boxWidth(String text, int extra) {
    return Math.max(Grid.ROW, Grid.upToOdd(Font.CODE.width(text) + UNIT + extra));
  }

  final void drawTag(Box box, Colour ink, Scene scene) {
    if (box.width() > 0) {
      scene.add(Shape.Plate.cell(box, fill(Colour.BLUE_TINT), outline()));
      scene.add(Shape.Label.centred(box, object.tag(), Font.CODE_BOLD, ink));
    }
  }

  /** Lets arrows reach a field from above and below, at this x. */
  static void expose(long address, Box box, int x, Scene scene) {
    List<ArrowPort> entries = List.of(ArrowPort.top(box, x, 0), ArrowPort.bottom(box, x, 0));
    scene.spots.put(Place.heap(address), new Scene.Spot(box, entries));
  }

  /** The registers that point at the object, to the left of this point. */
  final void drawRegisters(int x, int y, Scene scene) {
    if (!subject.registers.isEmpty()) {
      scene.add(
          new Shape.Arrow(
              List.of(new Point(x - POINTER, y), new Point(x - 1, y)), Pen.of(Colour.BLUE)));
      scene.obstacles.add(new Box(x - POINTER, y - 2 - UNIT, POINTER, 2 * UNIT));
      scene.addInTheWay(
          Shape.Label.upTo(x - POINTER - 2, y - 1, subject.registers, Font.CODE_BOLD, Colour.BLUE));
    }
  }

  final Colour fill(Colour plain) {
    return switch (object.look()) {
      case PLAIN -> plain;
      case MARKED -> Colour.GREEN_TINT;
      case FADED -> Colour.PAPER;
    };
  }

  final Pen outline() {
    return switch (object.look()) {
      case PLAIN -> Pen.of(Colour.LINE);
      case MARKED -> Pen.of(Colour.GREEN).thickened();
      case FADED -> Pen.of(Colour.LINE).broken();
    };
  }
}
