package stackbook.svg;

/** A rectangle in pixels. As in SVG, y grows downward. */
public record Box(int x, int y, int width, int height) {
  public int right() {
    return x + width;
  }

  public int bottom() {
    return y + height;
  }

  public int centreX() {
    return x + width / 2;
  }

  public int centreY() {
    return y + height / 2;
  }

  public boolean overlaps(Box other) {
    return x < other.right() && other.x < right() && y < other.bottom() && other.y < bottom();
  }

  /** The least box that holds this one and another. */
  public Box union(Box other) {
    int left = Math.min(x, other.x);
    int top = Math.min(y, other.y);
    int right = Math.max(right(), other.right());
    int bottom = Math.max(bottom(), other.bottom());
    return new Box(left, top, right - left, bottom - top);
  }

  public Box moved(Point offset) {
    return new Box(x + offset.x(), y + offset.y(), width, height);
  }

  /** This box with a margin on all sides. */
  public Box grown(int margin) {
    return new Box(x - margin, y - margin, width + 2 * margin, height + 2 * margin);
  }
}
