package stackbook.cma.watch;

/** The bytes that gcc gives a scalar. Types of one width may stand for each other in a cell. */
public enum Width {
  CHAR(1, "a `char`"),
  SHORT(2, "a `short`"),
  INT(4, "an `int`"),
  /** Its cell holds the bits of a double. */
  FLOAT(4, "a `float`"),
  LONG(8, "a `long`, a `double` or a pointer"),
  /** What has no bytes of its own, and is like nothing else. */
  PIECE(0, "a part of another value");

  final int bytes;
  final String words;

  Width(int bytes, String words) {
    this.bytes = bytes;
    this.words = words;
  }
}
