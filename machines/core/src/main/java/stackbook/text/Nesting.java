package stackbook.text;

/**
 * Counts how deep a parser has descended. Cells run on a thread with a large stack, so every pass
 * may recurse over a tree that passed this guard, and over long chains such as {@code 1 + 1 + …}.
 */
public final class Nesting {
  /** The deepest nesting of brackets, blocks and the like. */
  static final int MAX_DEPTH = 20_000;

  private int depth;

  public void enter(Span place) {
    if (++depth > MAX_DEPTH) {
      throw Problem.limit("this is nested more than " + Typography.grouped(MAX_DEPTH) + " deep")
          .at(place)
          .hint("Give inner parts a name and define them separately.");
    }
  }

  public void leave() {
    depth--;
  }
}
