package stackbook.picture;

/**
 * The measures of a picture. The edges of boxes lie on multiples of {@link #UNIT}, and arrows run
 * on the lines half way between. So an arrow can meet the middle of a side that is an odd number of
 * units long.
 */
final class Grid {
  static final int UNIT = 8;

  /** The height of a cell. */
  static final int ROW = 3 * UNIT;

  /** The height of a line of small text. */
  static final int LINE = 2 * UNIT;

  /** The widest that a picture should be: that of a notebook on a laptop. */
  static final int PAGE = 110 * UNIT;

  private Grid() {}

  /** The least whole number of units that holds these pixels, in pixels. */
  static int up(int pixels) {
    return Math.floorDiv(pixels + UNIT - 1, UNIT) * UNIT;
  }

  /** The least odd number of units that holds these pixels, in pixels. */
  static int upToOdd(int pixels) {
    return up(pixels) | UNIT;
  }

  /** The index of the arrows' line that is nearest to a coordinate. */
  static int line(int pixel) {
    return Math.floorDiv(pixel, UNIT);
  }

  static int pixel(int line) {
    return line * UNIT + UNIT / 2;
  }
}
