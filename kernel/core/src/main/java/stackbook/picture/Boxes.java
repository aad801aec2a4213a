package stackbook.picture;

import static stackbook.picture.Grid.LINE;
import static stackbook.picture.Grid.ROW;
import static stackbook.picture.Grid.UNIT;
import static stackbook.text.Typography.shorten;

import java.util.List;
import stackbook.snapshot.Cell;
import stackbook.svg.Box;
import stackbook.svg.Colour;
import stackbook.svg.Font;
import stackbook.svg.Pen;
import stackbook.svg.Point;
import stackbook.svg.Svg.Anchor;

/**
 * Rows of boxes in a compact picture: an object's fields, an array, or a matrix. A name stands
 * inside its box, above the content, so that arrows can reach the box from above. Over the parts of
 * an object runs a band for each class.
 */
final class Boxes {
  private static final int MAX_TEXT = 22;
  private static final int MAX_NAME = 12;

  private final List<List<Cell>> rows;

  /** Where each column and each row begins, and last where they end. */
  private final int[] lefts;

  private final int[] tops;

  Boxes(List<List<Cell>> rows) {
    this.rows = rows;
    lefts = new int[rows.stream().mapToInt(List::size).max().orElse(0) + 1];
    tops = new int[rows.size() + 1];
    for (int column = 0; column < lefts.length - 1; column++) {
      int width = ROW;
      for (List<Cell> row : rows) {
        width = column < row.size() ? Math.max(width, width(row, column)) : width;
      }
      lefts[column + 1] = lefts[column] + width;
    }
    for (int row = 0; row < rows.size(); row++) {
      boolean named = rows.get(row).stream().anyMatch(part -> !part.name().isEmpty());
      tops[row + 1] = tops[row] + ROW + (named ? LINE : 0) + bandHeight(rows.get(row));
    }
  }

  private static int bandHeight(List<Cell> row) {
    return row.stream().anyMatch(part -> !part.owner().isEmpty()) ? LINE : 0;
  }

  /** The last column, in this direction, that lies below the same band. */
  private static int endOfBand(List<Cell> row, int column, int direction) {
    int next = column + direction;
    return next >= 0 && next < row.size() && row.get(next).owner().equals(row.get(column).owner())
        ? endOfBand(row, next, direction)
        : column;
  }

  private static int width(List<Cell> row, int column) {
    Cell part = row.get(column);
    int sharing = endOfBand(row, column, 1) - endOfBand(row, column, -1) + 1;
    int band = Font.SMALL_CODE.width(shorten(part.owner(), MAX_TEXT)) / sharing;
    int margin =
        part.role() == Cell.Role.IN_PLACE
            ? 2 * UNIT
            : part.arrow() != null && !text(part).isEmpty() ? 3 * UNIT : UNIT;
    return Grid.upToOdd(
        Math.max(
            Font.CODE.width(text(part)) + margin,
            Math.max(band, Font.SMALL_CODE.width(shorten(part.ownName(), MAX_NAME))) + 4));
  }

  /** An arrow stands for an address. */
  private static String text(Cell cell) {
    return Contents.isBareReference(cell) ? "" : shorten(cell.text(), MAX_TEXT);
  }

  int width() {
    return lefts[lefts.length - 1];
  }

  int height() {
    return tops[tops.length - 1];
  }

  /** A box, from the top left corner of them all. */
  Box box(int row, int column) {
    return new Box(
        lefts[column], tops[row], lefts[column + 1] - lefts[column], tops[row + 1] - tops[row]);
  }

  /** The part of a box below its name. */
  static Box content(Box box) {
    return new Box(box.x(), box.bottom() - ROW, box.width(), ROW);
  }

  void draw(Point origin, Pen outline, Scene scene) {
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < rows.get(row).size(); column++) {
        Cell part = rows.get(row).get(column);
        Box whole = box(row, column).moved(origin);
        int band = bandHeight(rows.get(row));
        Box box = new Box(whole.x(), whole.y() + band, whole.width(), whole.height() - band);
        if (band > 0 && endOfBand(rows.get(row), column, -1) == column) {
          int width = lefts[endOfBand(rows.get(row), column, 1) + 1] - lefts[column];
          drawBand(part.owner(), new Box(whole.x(), whole.y(), width, band), outline, scene);
        }
        if (part.role() != Cell.Role.LABEL || rows.size() == 1 || column > 0) {
          scene.add(
              Shape.Plate.cell(
                  box, part.role() == Cell.Role.UNUSED ? Colour.GREY_TINT : Colour.PAPER, outline));
        }
        if (part.role() != Cell.Role.LABEL && part.parts().isEmpty()) {
          scene.fields.put(part.address(), box);
        }
        String name = shorten(part.ownName(), MAX_NAME);
        int y = box.y() + LINE / 2 + 1;
        scene.add(
            new Shape.Label(box.centreX(), y, name, Font.SMALL_CODE, Colour.GREEN, Anchor.MIDDLE));
        drawContent(part, content(box), scene);
      }
    }
  }

  private static void drawBand(String owner, Box box, Pen outline, Scene scene) {
    scene.add(Shape.Plate.cell(box, Colour.BLUE_TINT, outline));
    scene.add(Shape.Label.centred(box, shorten(owner, MAX_TEXT), Font.SMALL_CODE, Colour.INK));
  }

  /** The text of a cell. If it has an arrow too, room is left at the right for the dot. */
  static void drawContent(Cell cell, Box box, Scene scene) {
    String text = text(cell);
    Box room = cell.arrow() == null ? box : new Box(box.x(), box.y(), box.width() - 2 * UNIT, ROW);
    if (cell.role() == Cell.Role.IN_PLACE) {
      scene.add(Shape.Plate.value(box, text));
    }
    boolean faint = cell.role() == Cell.Role.LABEL || cell.role() == Cell.Role.UNUSED;
    scene.add(Shape.Label.centred(room, text, Font.CODE, faint ? Colour.MUTED : Colour.INK));
  }

  static Point dot(Cell cell, Box box) {
    return new Point(text(cell).isEmpty() ? box.centreX() : box.right() - ROW / 2, box.centreY());
  }
}
