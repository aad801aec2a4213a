package stackbook.wim.builtin;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import stackbook.wim.builtin.Clauses.Clause;

/**
 * The clauses of a predicate by the keys of their arguments. An argument gets its index when a goal
 * could first gain by it.
 */
final class Indexes {
  /** So many arguments have keys. */
  static final int ARGUMENTS = 4;

  /** So few clauses are not worth an index. */
  private static final int FEW = 8;

  private static final Clauses NONE = new Clauses();

  private final Clauses all;

  /** For each argument, empty until it has an index. Under ANY are the clauses with a variable. */
  private final List<Map<Long, Clauses>> indexes =
      Stream.<Map<Long, Clauses>>generate(HashMap::new).limit(ARGUMENTS).toList();

  Indexes(Clauses all) {
    this.all = all;
  }

  /** The shortest row of clauses that has all which may match. */
  Clauses narrowest(long[] keys) {
    Clauses best = all;
    for (int i = 0; i < keys.length && best.size() > FEW; i++) {
      if (keys[i] != Clauses.ANY && !index(i).containsKey(Clauses.ANY)) {
        Clauses row = index(i).getOrDefault(keys[i], NONE);
        best = row.size() < best.size() ? row : best;
      }
    }
    return best;
  }

  private Map<Long, Clauses> index(int i) {
    Map<Long, Clauses> index = indexes.get(i);
    if (index.isEmpty()) {
      all.toList().forEach(clause -> row(clause, i).addLast(clause));
    }
    return index;
  }

  private Clauses row(Clause clause, int i) {
    return indexes.get(i).computeIfAbsent(clause.keys[i], key -> new Clauses());
  }

  void add(Clause clause) {
    for (int i = 0; i < clause.keys.length; i++) {
      if (!indexes.get(i).isEmpty()) {
        row(clause, i).add(clause);
      }
    }
  }

  void noteErased(Clause clause) {
    for (int i = 0; i < clause.keys.length; i++) {
      indexes
          .get(i)
          .computeIfPresent(
              clause.keys[i],
              (key, row) -> {
                row.noteErased();
                return row.size() == 0 ? null : row;
              });
    }
  }
}
