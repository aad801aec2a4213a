package stackbook.picture;

import static stackbook.picture.Grid.LINE;
import static stackbook.picture.Grid.ROW;
import static stackbook.picture.Grid.UNIT;
import static stackbook.text.Typography.shorten;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.picture.Shape.Arrow;
import stackbook.picture.Shape.Label;
import stackbook.picture.Shape.Plate;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.HeapObject.Look;
import stackbook.snapshot.Place;
import stackbook.svg.Box;
import stackbook.svg.Colour;
import stackbook.svg.Font;
import stackbook.svg.Pen;
import stackbook.svg.Point;
import stackbook.svg.Svg.Anchor;

/**
 * One heap object as a row of boxes. Its origin is the top left corner of the first box.
 *
 * <pre>
 *              caption
 *   register →       name    name
 *            | tag | field | field |
 *    address
 * </pre>
 */
final class Figure {
  private static final int MAX_TEXT = 24;
  private static final int MAX_CAPTION = 32;
  private static final int POINTER = 14;

  /**
   * All that a figure depends on.
   *
   * @param linked the fields whose targets are shown
   * @param entered whether an arrow points at one of the fields
   */
  record Subject(HeapObject object, BitSet linked, String registers, boolean entered) {}

  final HeapObject object;
  private final Subject subject;
  private final String registers;
  private @Nullable Scene drawing;

  /** Where each field begins, and last where the row ends. */
  private final int[] starts;

  private final boolean named;

  Figure(Subject subject) {
    this.subject = subject;
    this.object = subject.object;
    this.registers = subject.registers;
    List<Cell> fields = object.fields();
    starts = new int[fields.size() + 1];
    starts[0] = object.tag().isEmpty() && !fields.isEmpty() ? 0 : boxWidth(object.tag(), 0);
    boolean anyName = false;
    for (int i = 0; i < fields.size(); i++) {
      Cell field = fields.get(i);
      boolean linked = subject.linked.get(i);
      String text = text(field, linked);
      int width = boxWidth(text, linked && !text.isEmpty() ? 2 * UNIT : 0);
      int nameWidth = Grid.upToOdd(Font.SMALL_CODE.width(name(field)) + 4);
      starts[i + 1] = starts[i] + Math.max(width, nameWidth);
      anyName |= !field.name().isEmpty();
    }
    named = anyName;
  }

  private static int boxWidth(String text, int extra) {
    return Math.max(ROW, Grid.upToOdd(Font.CODE.width(text) + UNIT + extra));
  }

  private static String text(Cell field, boolean linked) {
    if (Contents.isBareReference(field)) {
      return linked ? "" : "→" + field.text();
    }
    return shorten(field.text(), MAX_TEXT);
  }

  private static String name(Cell field) {
    return shorten(field.name(), MAX_TEXT / 2);
  }

  private String caption() {
    return shorten(object.caption(), MAX_CAPTION);
  }

  /** Where the reference in this field has its dot, from the origin. */
  int dot(int field) {
    boolean alone = text(object.fields().get(field), true).isEmpty();
    return alone ? (starts[field] + starts[field + 1]) / 2 : starts[field + 1] - ROW / 2;
  }

  /** Where arrows from above and below reach the object, from the origin. */
  int entrance() {
    return starts[0] > 0 ? starts[0] / 2 : starts[1] / 2 - (subject.linked.get(0) ? UNIT : 0);
  }

  /** Whether an arrow can come straight down to the entrance. */
  boolean isOpenAbove() {
    return caption().isEmpty() && (starts[0] > 0 || !named);
  }

  /** The room that the figure needs around its origin, with some for arrows to leave and arrive. */
  Box extent() {
    int left = Math.max(2 * UNIT, Font.TINY_CODE.width(Long.toString(object.address())) + 4);
    if (!registers.isEmpty()) {
      left = Math.max(left, Font.CODE_BOLD.width(registers) + POINTER + 4);
    }
    int above = (named ? LINE : 0) + (caption().isEmpty() ? 0 : LINE);
    above = Math.max(above, registers.isEmpty() ? 0 : UNIT);
    boolean busy = subject.entered || !subject.linked.isEmpty();
    int width = Math.max(starts[starts.length - 1], Grid.up(Font.SMALL_CODE.width(caption())));
    return new Box(-Grid.up(left), -above, Grid.up(left) + width, above + ROW + (busy ? LINE : 0));
  }

  /** The figure at its origin, which is the same each time. */
  Scene drawing(Point origin) {
    if (drawing == null) {
      drawing = new Scene();
      draw(origin, drawing);
    }
    return drawing;
  }

  private void draw(Point origin, Scene scene) {
    int x = origin.x();
    int y = origin.y();
    Box whole = new Box(x, y, starts[starts.length - 1], ROW);
    Box first = new Box(x, y, starts[starts[0] > 0 ? 0 : 1], ROW);
    scene.obstacles.add(whole);
    if (starts[0] > 0) {
      scene.add(Plate.cell(first, fill(Colour.BLUE_TINT), outline()));
      scene.add(Label.centred(first, object.tag(), Font.CODE_BOLD, ink()));
    }
    for (int i = 0; i < object.fields().size(); i++) {
      drawField(i, origin, scene);
    }
    int middle = x + entrance();
    List<ArrowPort> entries =
        List.of(
            ArrowPort.left(whole, whole.centreY(), 0),
            ArrowPort.top(whole, middle, UNIT),
            ArrowPort.bottom(whole, middle, 2 * UNIT));
    scene.spots.put(Place.heap(object.address()), new Scene.Spot(whole, entries));

    String address = Long.toString(object.address());
    scene.addInTheWay(
        new Label(x - 3, y + ROW - 2, address, Font.TINY_CODE, Colour.MUTED, Anchor.END));
    int captionY = y - LINE / 2 - (named ? LINE : 0);
    Colour captionInk = object.look() == Look.FADED ? Colour.MUTED : Colour.GREEN;
    scene.addInTheWay(new Label(x, captionY, caption(), Font.SMALL_CODE, captionInk, Anchor.START));
    if (!registers.isEmpty()) {
      List<Point> pointer = List.of(new Point(x - POINTER, y + 2), new Point(x - 1, y + 2));
      scene.add(new Arrow(pointer, Pen.of(Colour.BLUE)));
      scene.obstacles.add(new Box(x - POINTER, y - UNIT, POINTER, 2 * UNIT));
      scene.addInTheWay(
          new Label(x - POINTER - 2, y + 1, registers, Font.CODE_BOLD, Colour.BLUE, Anchor.END));
    }
  }

  private void drawField(int i, Point origin, Scene scene) {
    Cell field = object.fields().get(i);
    Box box = new Box(origin.x() + starts[i], origin.y(), starts[i + 1] - starts[i], ROW);
    boolean unused = field.role() == Cell.Role.UNUSED;
    scene.add(Plate.cell(box, unused ? Colour.GREY_TINT : fill(Colour.PAPER), outline()));
    int nameY = box.y() - LINE / 2;
    scene.addInTheWay(
        new Label(box.centreX(), nameY, name(field), Font.SMALL_CODE, Colour.MUTED, Anchor.MIDDLE));
    Place target = subject.linked.get(i) ? field.target() : null;
    Box room = target == null ? box : new Box(box.x(), box.y(), box.width() - 2 * UNIT, ROW);
    scene.add(
        Label.centred(room, text(field, target != null), Font.CODE, unused ? Colour.MUTED : ink()));
    int entry = box.centreX();
    if (target != null) {
      int x = origin.x() + dot(i);
      List<ArrowPort> exits =
          new ArrayList<>(List.of(ArrowPort.bottom(box, x, 0), ArrowPort.top(box, x, UNIT)));
      if (i == object.fields().size() - 1) {
        exits.add(ArrowPort.right(box, box.centreY(), 0));
      }
      Pen pen = Pen.of(field.role() == Cell.Role.ORGANIZATIONAL ? Colour.PURPLE : Colour.INK);
      scene.link(
          new Point(x, box.centreY()),
          exits,
          target,
          object.look() == Look.FADED ? outline() : pen);
      entry = x - UNIT;
    }
    List<ArrowPort> entries =
        List.of(ArrowPort.top(box, entry, 0), ArrowPort.bottom(box, entry, 0));
    scene.spots.put(Place.heap(field.address()), new Scene.Spot(box, entries));
  }

  private Colour fill(Colour plain) {
    return switch (object.look()) {
      case PLAIN -> plain;
      case MARKED -> Colour.GREEN_TINT;
      case FADED -> Colour.PAPER;
    };
  }

  private Pen outline() {
    return switch (object.look()) {
      case PLAIN -> Pen.of(Colour.LINE);
      case MARKED -> Pen.of(Colour.GREEN).thickened();
      case FADED -> Pen.of(Colour.LINE).broken();
    };
  }

  private Colour ink() {
    return object.look() == Look.FADED ? Colour.MUTED : Colour.INK;
  }
}
