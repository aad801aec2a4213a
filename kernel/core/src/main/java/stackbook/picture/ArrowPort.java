package stackbook.picture;

import stackbook.svg.Box;
import stackbook.svg.Point;

/**
 * Where an arrow may pass the edge of a box.
 *
 * @param edge the point on the edge
 * @param dx the outward direction, with dy
 * @param toll how much worse this port is than the box's best, in pixels of detour
 */
record ArrowPort(Point edge, int dx, int dy, int toll) {
  static ArrowPort left(Box box, int y, int toll) {
    return new ArrowPort(new Point(box.x(), y), -1, 0, toll);
  }

  static ArrowPort right(Box box, int y, int toll) {
    return new ArrowPort(new Point(box.right(), y), 1, 0, toll);
  }

  static ArrowPort top(Box box, int x, int toll) {
    return new ArrowPort(new Point(x, box.y()), 0, -1, toll);
  }

  static ArrowPort bottom(Box box, int x, int toll) {
    return new ArrowPort(new Point(x, box.bottom()), 0, 1, toll);
  }

  /** The first, second, … point of the grid outside the port. */
  Point outside(int nth) {
    int distance = Grid.pixel(nth - 1);
    return new Point(edge.x() + dx * distance, edge.y() + dy * distance);
  }
}
