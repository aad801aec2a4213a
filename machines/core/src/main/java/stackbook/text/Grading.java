package stackbook.text;

/** For whom a notebook runs. */
public enum Grading {
  /** Somebody works in it. */
  NONE,
  /** {@code nbgrader validate}, which shows a student only errors and takes no points. */
  VALIDATE,
  /** {@code nbgrader autograde}: the points count. */
  AUTOGRADE
}
