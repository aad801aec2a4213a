package stackbook.picture;

import static stackbook.picture.Grid.LINE;
import static stackbook.picture.Grid.ROW;
import static stackbook.picture.Grid.UNIT;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import stackbook.snapshot.Cell;
import stackbook.snapshot.Place;
import stackbook.svg.Box;
import stackbook.svg.Colour;
import stackbook.svg.Font;
import stackbook.svg.Pen;
import stackbook.svg.Point;
import stackbook.svg.Svg.Anchor;

/** A heap object in a compact picture: its tag and its {@link Boxes}, without an address. */
final class CompactFigure extends Figure {
  private final Boxes boxes;
  private final int tagWidth;

  CompactFigure(Subject subject) {
    super(subject);
    List<Cell> fields = object.fields();
    boolean isGrid = fields.size() == 1 && !fields.get(0).parts().isEmpty();
    boxes = new Boxes(isGrid ? fields.get(0).parts() : List.of(fields));
    tagWidth = object.tag().isEmpty() ? 0 : boxWidth(object.tag(), 0);
  }

  private Box whole() {
    return new Box(0, 0, tagWidth + boxes.width(), boxes.height());
  }

  private Box field(int i) {
    return boxes.box(0, i).moved(new Point(tagWidth, 0));
  }

  @Override
  int dot(int field) {
    return Boxes.dot(object.fields().get(field), field(field)).x();
  }

  @Override
  int entrance() {
    return Grid.pixel(Grid.line(object.next() < 0 ? whole().centreX() : ROW / 2));
  }

  @Override
  int level() {
    return firstRow(whole()).height() - ROW;
  }

  @Override
  Box extent() {
    int left = Math.max(UNIT, Grid.up(registersWidth()));
    int above = caption.isEmpty() ? 0 : LINE;
    int width = Math.max(whole().width(), Grid.up(Font.SMALL_CODE.width(caption)));
    BitSet downward = (BitSet) subject.linked().clone();
    if (object.next() == object.fields().size() - 1 && object.next() >= 0) {
      downward.clear(object.next());
    }
    int below = subject.entered() || !downward.isEmpty() ? LINE : 0;
    return new Box(-left, -above, left + width, above + whole().height() + below);
  }

  @Override
  void draw(Point origin, Scene scene) {
    Box whole = whole().moved(origin);
    scene.obstacles.add(whole);
    drawTag(new Box(whole.x(), whole.y(), tagWidth, whole.height()), Colour.INK, scene);
    boxes.draw(new Point(origin.x() + tagWidth, origin.y()), outline(), scene);
    for (int i = 0; i < object.fields().size(); i++) {
      connect(i, field(i).moved(origin), scene);
    }
    int middle = origin.x() + entrance();
    int level = Boxes.content(firstRow(whole)).centreY();
    // Without a tag, the first field may have an arrow of its own that leads back.
    int underneath = tagWidth > 0 ? whole.x() + ROW / 2 : whole.right() - UNIT / 2;
    List<ArrowPort> entries = new ArrayList<>();
    entries.add(ArrowPort.left(whole, level, UNIT));
    entries.add(ArrowPort.top(whole, middle, 0));
    entries.add(ArrowPort.bottom(whole, underneath, 2 * UNIT));
    if (whole.height() > ROW) {
      entries.add(ArrowPort.left(whole, whole.y() + ROW / 2, UNIT));
    }
    scene.spots.put(Place.heap(object.address()), new Scene.Spot(whole, entries));
    scene.addInTheWay(
        Shape.Label.from(whole.x(), whole.y() - LINE / 2, caption, Font.SMALL_CODE, Colour.GREEN));
    drawRegisters(whole.x(), whole.y() + 2, scene);
  }

  private Box firstRow(Box whole) {
    return object.fields().isEmpty()
        ? whole
        : new Box(whole.x(), whole.y(), whole.width(), field(0).height());
  }

  private void connect(int i, Box box, Scene scene) {
    Cell field = object.fields().get(i);
    Place target = subject.linked().get(i) ? field.arrow() : null;
    Point dot = Boxes.dot(field, Boxes.content(box));
    if (target != null) {
      List<ArrowPort> exits = new ArrayList<>(List.of(ArrowPort.bottom(box, dot.x(), 0)));
      if (i == object.fields().size() - 1) {
        exits.add(ArrowPort.right(box, dot.y(), i == object.next() ? 0 : 10 * UNIT));
      }
      scene.link(dot, exits, target, Pen.of(Colour.INK));
    } else if (field.arrow() != null) {
      scene.add(new Shape.Label(dot.x(), dot.y(), "…", Font.CODE, Colour.MUTED, Anchor.MIDDLE));
    }
    expose(field.address(), box, box.centreX() - (target == null ? 0 : UNIT), scene);
  }
}
