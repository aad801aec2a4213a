package stackbook.picture;

import java.util.Collection;
import java.util.List;
import stackbook.svg.Box;
import stackbook.svg.Colour;
import stackbook.svg.Font;
import stackbook.svg.Pen;
import stackbook.svg.Point;
import stackbook.svg.Svg;

/**
 * What pictures of states are made of. Shapes are values, so the player finds out what a step
 * changes by comparing the shapes before and after it.
 */
public sealed interface Shape {
  /** The order of painting. */
  enum Layer {
    /** Behind what belongs together: a frame, or a half of the heap. */
    BAND,
    CELL,
    /** Around the cells of a frame. */
    FRAME,
    /** Around what has just changed. */
    CHANGE,
    /** Around a value that stands in the place of its reference. */
    VALUE,
    TEXT,
    ARROW
  }

  Layer layer();

  /** The least box that holds the shape. */
  Box box();

  void paint(Svg svg);

  Shape moved(Point offset);

  /** The least box that holds all these shapes. */
  static Box bounds(Collection<Shape> shapes) {
    return shapes.stream().map(Shape::box).reduce(Box::union).orElse(new Box(0, 0, 0, 0));
  }

  record Plate(Layer layer, Box box, Colour fill, Pen pen) implements Shape {
    static Plate cell(Box box, Colour fill, Pen pen) {
      return new Plate(Layer.CELL, box, fill, pen);
    }

    /** The rounded box for this text, in the middle of a cell. */
    static Plate value(Box cell, String text) {
      int width = Math.max(Font.CODE.width(text) + 10, 20);
      Box box = new Box(cell.centreX() - width / 2, cell.centreY() - 10, width, 20);
      return new Plate(Layer.VALUE, box, Colour.BLUE_TINT, Pen.of(Colour.BLUE));
    }

    static Plate change(Box box) {
      return new Plate(Layer.CHANGE, box, Colour.AMBER_TINT, Pen.of(Colour.AMBER).thickened());
    }

    @Override
    public Shape moved(Point offset) {
      return new Plate(layer, box.moved(offset), fill, pen);
    }

    @Override
    public void paint(Svg svg) {
      int radius =
          switch (layer) {
            case BAND, CHANGE -> 3;
            case VALUE -> 8;
            case CELL, FRAME, TEXT, ARROW -> 0;
          };
      svg.rect(box, radius, fill, pen);
    }
  }

  /** A line of text, centred vertically on y. */
  record Label(int x, int y, String text, Font font, Colour colour, Svg.Anchor anchor)
      implements Shape {
    static Label from(int x, int y, String text, Font font, Colour colour) {
      return new Label(x, y, text, font, colour, Svg.Anchor.START);
    }

    static Label upTo(int x, int y, String text, Font font, Colour colour) {
      return new Label(x, y, text, font, colour, Svg.Anchor.END);
    }

    static Label centred(Box box, String text, Font font, Colour colour) {
      return new Label(box.centreX(), box.centreY(), text, font, colour, Svg.Anchor.MIDDLE);
    }

    @Override
    public Box box() {
      int width = font.width(text);
      int left =
          switch (anchor) {
            case START -> x;
            case MIDDLE -> x - width / 2;
            case END -> x - width;
          };
      return new Box(left, y - font.size() / 2, width, font.size());
    }

    @Override
    public Layer layer() {
      return Layer.TEXT;
    }

    @Override
    public Shape moved(Point offset) {
      return new Label(x + offset.x(), y + offset.y(), text, font, colour, anchor);
    }

    @Override
    public void paint(Svg svg) {
      svg.text(x, y, text, font, colour, anchor);
    }
  }

  /** The reference in a cell, where its arrow begins. */
  record Dot(Point centre, Colour colour) implements Shape {
    private static final int RADIUS = 3;

    @Override
    public Box box() {
      return new Box(centre.x(), centre.y(), 0, 0).grown(RADIUS);
    }

    @Override
    public Layer layer() {
      return Layer.TEXT;
    }

    @Override
    public Shape moved(Point offset) {
      return new Dot(centre.plus(offset), colour);
    }

    @Override
    public void paint(Svg svg) {
      svg.circle(centre.x(), centre.y(), RADIUS, colour);
    }
  }

  record Arrow(List<Point> points, Pen pen) implements Shape {
    @Override
    public Box box() {
      return points.stream().map(p -> new Box(p.x(), p.y(), 0, 0)).reduce(Box::union).orElseThrow();
    }

    @Override
    public Layer layer() {
      return Layer.ARROW;
    }

    @Override
    public Shape moved(Point offset) {
      return new Arrow(points.stream().map(offset::plus).toList(), pen);
    }

    @Override
    public void paint(Svg svg) {
      svg.arrow(points, pen);
    }
  }
}
