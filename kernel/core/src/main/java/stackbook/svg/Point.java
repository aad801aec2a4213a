package stackbook.svg;

/** A point in pixels. As in SVG, y grows downward. */
public record Point(int x, int y) {
  public Point plus(Point other) {
    return new Point(x + other.x, y + other.y);
  }

  public Point minus(Point other) {
    return new Point(x - other.x, y - other.y);
  }
}
