package stackbook.value;

import stackbook.text.Problem;
import stackbook.text.Span;

/** Who has written a value. That decides what {@code _} and {@code ...} mean in it. */
public enum Role {
  MACHINE,
  LECTURER,
  STUDENT;

  /**
   * @param otherwise what {@code _} is where it is no wildcard
   */
  public Value underscore(Value otherwise) {
    return this == LECTURER ? new Value.Wildcard() : otherwise;
  }

  /** Only a machine may leave out a part of a value. */
  public Value dots(Span place) {
    if (this == MACHINE) {
      return new Value.Unknown();
    }
    throw Problem.syntax("a shortened value cannot be %s", this == LECTURER ? "expected" : "judged")
        .at(place)
        .hint(
            this == LECTURER
                ? "Write it out, or ask for a part of it, as with `take 3 xs`. `_` stands for any value."
                : "Write all of it out.");
  }
}
