package stackbook.text;

/** For whom a notebook runs. nbgrader says so in the kernel's environment. */
public enum Grading {
  /** Somebody works in it. */
  NONE,
  /** {@code nbgrader validate}, which shows a student only errors and takes no points. */
  VALIDATE,
  /** {@code nbgrader autograde}: the points count. */
  AUTOGRADE;

  public static Grading current() {
    String execution = System.getenv("NBGRADER_EXECUTION");
    return "autograde".equals(execution)
        ? AUTOGRADE
        : "validate".equals(execution) ? VALIDATE : NONE;
  }
}
