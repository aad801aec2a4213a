package stackbook.language;

import java.util.Set;

/**
 * The cell that makes a definition.
 *
 * @param rank its place among the cells, by their first runs. It stays when the cell runs again.
 * @param isGiven whether it has {@code --given}
 * @param before the names that it defined when it last ran
 */
public record Author(int rank, boolean isGiven, Set<String> before) {
  /** For a text whose definitions no notebook keeps. */
  public static final Author NONE = new Author(-1, false, Set.of());

  public boolean follows(Author other) {
    return rank > other.rank;
  }
}
