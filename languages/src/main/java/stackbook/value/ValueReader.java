package stackbook.value;

import java.util.List;
import stackbook.text.Source;

/** How a language writes its results. It reads what machines print and what people type alike. */
public interface ValueReader {
  /** What a result consists of. */
  enum Shape {
    VALUE,
    /** Any number of them, in order. */
    SOLUTIONS,
    /** Those of all schedules, which have no order. */
    OUTCOMES
  }

  /**
   * The readings of a text without comments, the usual one first. There is at least one, or a
   * problem says what cannot be read.
   */
  List<List<Written>> readings(Source text, Role role);

  /**
   * Reads a value within a machine's state. It stands alone, without comments.
   *
   * @param register the one that holds it, or empty
   */
  default Value inState(String register, Source text, Role role) {
    return readings(text, role).get(0).get(0).value();
  }

  /** A sentence on how a result is written, with an example. */
  String form();

  default Shape shape() {
    return Shape.VALUE;
  }

  /** A regular expression for the operators that look like the start of a comment. */
  default String operators() {
    return Remarks.NO_OPERATORS;
  }
}
