package stackbook.picture;

import static stackbook.picture.Grid.ROW;
import static stackbook.picture.Grid.UNIT;
import static stackbook.text.Typography.shorten;

import java.util.List;
import stackbook.snapshot.Cell;
import stackbook.snapshot.Place;
import stackbook.svg.Box;
import stackbook.svg.Colour;
import stackbook.svg.Font;
import stackbook.svg.Pen;
import stackbook.svg.Point;

/**
 * One row of a {@link Column}, with all that its drawing depends on.
 *
 * @param linked whether the target of its arrow is shown
 */
record ColumnCell(Cell cell, boolean linked, boolean compact) {
  static final int GAP = 6;
  static final int MAX_NAME = 20;
  private static final int MAX_OWNER = 12;
  private static final int MAX_CONTENT = 40;

  static ColumnCell of(Cell cell, Contents contents) {
    return new ColumnCell(cell, contents.shownTarget(cell) != null, contents.state.compact());
  }

  static int padded(Font font, String text) {
    return text.isEmpty() ? 0 : font.width(text) + 2 * GAP;
  }

  /** Whether it stands for the organizational cells of a frame. Its text may reach under names. */
  boolean isFolded() {
    return cell.role() == Cell.Role.ORGANIZATIONAL && (compact || cell.size() > 1);
  }

  String address() {
    long last = cell.address() + cell.size() - 1;
    return cell.address() + (cell.size() == 1 ? "" : last < 1000 ? "–" + last : "…");
  }

  int nameWidth() {
    return padded(nameFont(), name());
  }

  /** A name gets more room if a class is part of it, as in that of an attribute or a table. */
  private String name() {
    boolean isOneWord = cell.owner().isEmpty() && !cell.name().contains(" ");
    return shorten(cell.name(), isOneWord ? MAX_NAME : MAX_NAME + MAX_OWNER);
  }

  int contentWidth() {
    if (!cell.parts().isEmpty()) {
      return new Boxes(cell.parts()).width();
    }
    int extra = linked ? ROW : cell.role() == Cell.Role.IN_PLACE ? GAP : 0;
    return padded(isFolded() ? Font.SMALL_CODE : Font.CODE, content()) + extra;
  }

  int height() {
    return cell.parts().isEmpty() ? ROW : new Boxes(cell.parts()).height();
  }

  private Font nameFont() {
    return isFolded()
        ? Font.CODE_BOLD
        : compact || cell.role() == Cell.Role.DATA ? Font.CODE : Font.SMALL_CODE;
  }

  /** An arrow into the heap stands for its address. Other addresses stay, to be compared. */
  private String content() {
    Place target = cell.arrow();
    if (target != null && target.inHeap() && Contents.isBareReference(cell)) {
      return linked ? "" : compact ? "…" : "→" + cell.text();
    }
    return shorten(cell.text(), MAX_CONTENT);
  }

  /** Draws the name and the content, which begins at {@code contentLeft}. */
  Scene draw(Box whole, int contentLeft, Place place) {
    Scene scene = new Scene();
    Box box = new Box(contentLeft, whole.y(), whole.right() - contentLeft, whole.height());
    Colour fill =
        switch (cell.role()) {
          case DATA, IN_PLACE, LABEL -> Colour.PAPER;
          case ORGANIZATIONAL -> Colour.PURPLE_TINT;
          case UNUSED -> Colour.GREY_TINT;
        };
    scene.add(Shape.Plate.cell(whole, fill, Pen.of(Colour.LINE)));
    Colour nameInk = isFolded() ? Colour.INK : fill == Colour.PAPER ? Colour.GREEN : Colour.MUTED;
    scene.add(Shape.Label.from(whole.x() + GAP, box.centreY(), name(), nameFont(), nameInk));
    drawContent(box, scene);
    int level = Boxes.content(box).centreY();
    List<ArrowPort> entries = List.of(ArrowPort.right(box, level, 0));
    Place target = linked ? cell.arrow() : null;
    if (target != null) {
      Point dot = new Point(content().isEmpty() ? box.centreX() : box.right() - UNIT, level);
      Colour colour = cell.role() == Cell.Role.ORGANIZATIONAL ? Colour.PURPLE : ink();
      scene.link(dot, entries, target, Pen.of(colour));
      entries =
          List.of(ArrowPort.right(box, level - UNIT, 0), ArrowPort.right(box, level + UNIT, 0));
    }
    scene.spots.put(place, new Scene.Spot(whole, entries));
    return scene;
  }

  private void drawContent(Box box, Scene scene) {
    if (!cell.parts().isEmpty()) {
      Boxes boxes = new Boxes(cell.parts());
      boxes.draw(new Point(box.right() - boxes.width(), box.y()), Pen.of(Colour.LINE), scene);
    } else if (isFolded()) {
      scene.add(
          Shape.Label.upTo(
              box.right() - GAP, box.centreY(), content(), Font.SMALL_CODE, Colour.MUTED));
    } else {
      if (cell.role() == Cell.Role.IN_PLACE) {
        scene.add(Shape.Plate.value(box, content()));
      }
      scene.add(Shape.Label.centred(box, content(), Font.CODE, ink()));
    }
  }

  private Colour ink() {
    return cell.role() == Cell.Role.UNUSED ? Colour.MUTED : Colour.INK;
  }
}
