package stackbook.picture;

import static stackbook.picture.Grid.LINE;
import static stackbook.picture.Grid.ROW;
import static stackbook.picture.Grid.UNIT;
import static stackbook.text.Typography.shorten;

import java.util.ArrayList;
import java.util.List;
import stackbook.picture.Shape.Label;
import stackbook.picture.Shape.Plate;
import stackbook.snapshot.Cell;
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
final class ExactFigure extends Figure {
  private static final int MAX_TEXT = 24;

  /** Where each field begins, and last where the row ends. */
  private final int[] starts;

  private final boolean named;

  ExactFigure(Subject subject) {
    super(subject);
    List<Cell> fields = object.fields();
    starts = new int[fields.size() + 1];
    starts[0] = object.tag().isEmpty() && !fields.isEmpty() ? 0 : boxWidth(object.tag(), 0);
    boolean anyName = false;
    for (int i = 0; i < fields.size(); i++) {
      Cell field = fields.get(i);
      boolean linked = subject.linked().get(i);
      String text = text(field, linked);
      int width = boxWidth(text, linked && !text.isEmpty() ? 2 * UNIT : 0);
      int nameWidth = Grid.upToOdd(Font.SMALL_CODE.width(name(field)) + 4);
      starts[i + 1] = starts[i] + Math.max(width, nameWidth);
      anyName |= !field.name().isEmpty();
    }
    named = anyName;
  }

  private static String text(Cell field, boolean linked) {
    if (Contents.isBareReference(field)) {
      return linked ? "" : "→" + field.text();
    }
    return shorten(field.text(), MAX_TEXT);
  }

  private static String name(Cell field) {
    return shorten(field.name(), field.owner().isEmpty() ? MAX_TEXT / 2 : MAX_TEXT);
  }

  @Override
  int dot(int field) {
    boolean alone = text(object.fields().get(field), true).isEmpty();
    return alone ? (starts[field] + starts[field + 1]) / 2 : starts[field + 1] - ROW / 2;
  }

  @Override
  int entrance() {
    return starts[0] > 0 ? starts[0] / 2 : starts[1] / 2 - (subject.linked().get(0) ? UNIT : 0);
  }

  @Override
  boolean isOpenAbove() {
    return caption.isEmpty() && (starts[0] > 0 || !named);
  }

  @Override
  Box extent() {
    int left = Math.max(2 * UNIT, Font.TINY_CODE.width(Long.toString(object.address())) + 4);
    left = Math.max(left, registersWidth());
    int above = (named ? LINE : 0) + (caption.isEmpty() ? 0 : LINE);
    above = Math.max(above, subject.registers().isEmpty() ? 0 : UNIT);
    boolean busy = subject.entered() || !subject.linked().isEmpty();
    int width = Math.max(starts[starts.length - 1], Grid.up(Font.SMALL_CODE.width(caption)));
    return new Box(-Grid.up(left), -above, Grid.up(left) + width, above + ROW + (busy ? LINE : 0));
  }

  @Override
  void draw(Point origin, Scene scene) {
    int x = origin.x();
    int y = origin.y();
    Box whole = new Box(x, y, starts[starts.length - 1], ROW);
    scene.obstacles.add(whole);
    drawTag(new Box(x, y, starts[0], ROW), ink(), scene);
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
    scene.addInTheWay(Label.upTo(x - 3, y + ROW - 2, address, Font.TINY_CODE, Colour.MUTED));
    int captionY = y - LINE / 2 - (named ? LINE : 0);
    Colour captionInk = object.look() == Look.FADED ? Colour.MUTED : Colour.GREEN;
    scene.addInTheWay(Label.from(x, captionY, caption, Font.SMALL_CODE, captionInk));
    drawRegisters(x, y + 2, scene);
  }

  private void drawField(int i, Point origin, Scene scene) {
    Cell field = object.fields().get(i);
    Box box = new Box(origin.x() + starts[i], origin.y(), starts[i + 1] - starts[i], ROW);
    boolean unused = field.role() == Cell.Role.UNUSED;
    scene.add(Plate.cell(box, unused ? Colour.GREY_TINT : fill(Colour.PAPER), outline()));
    scene.fields.put(field.address(), box);
    int nameY = box.y() - LINE / 2;
    scene.addInTheWay(
        new Label(box.centreX(), nameY, name(field), Font.SMALL_CODE, Colour.MUTED, Anchor.MIDDLE));
    Place target = subject.linked().get(i) ? field.target() : null;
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
      Point start = new Point(x, box.centreY());
      scene.link(start, exits, target, object.look() == Look.FADED ? outline() : pen);
      entry = x - UNIT;
    }
    expose(field.address(), box, entry, scene);
  }

  private Colour ink() {
    return object.look() == Look.FADED ? Colour.MUTED : Colour.INK;
  }
}
