package stackbook.wim.builtin;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import stackbook.wim.builtin.Clauses.Clause;
import stackbook.wim.term.Cells;
import stackbook.wim.term.Heap;

/**
 * The clauses of a predicate by the keys of their arguments. An argument gets its index when a goal
 * could first gain by it.
 */
final class Indexes {
  /** So many arguments have keys. */
  private static final int ARGUMENTS = 4;

  /** So few clauses are not worth an index. */
  private static final int FEW = 8;

  /** A prime that spreads small numbers. Where two keys clash, the single ones tell them apart. */
  private static final long MIXER = 1_000_003;

  private static final Clauses NONE = new Clauses();

  private final Clauses all;

  /** For each key, empty until it has an index. Under ANY are the clauses with a variable. */
  private final List<Map<Long, Clauses>> indexes =
      Stream.<Map<Long, Clauses>>generate(HashMap::new).limit(1 + ARGUMENTS).toList();

  Indexes(Clauses all) {
    this.all = all;
  }

  /**
   * The keys of a head's arguments. If there are several, one for all of them together is first.
   */
  static long[] keys(Heap heap, int head) {
    int count = Math.min(heap.arity(head), ARGUMENTS);
    int first = count > 1 ? 1 : 0;
    long[] keys = new long[first + count];
    long together = 1;
    for (int i = 0; i < count; i++) {
      long root = heap.cells[heap.argument(head, i + 1)];
      boolean isOpen = Cells.isReference(root);
      keys[first + i] = isOpen ? Clauses.ANY : root;
      together = isOpen || together == Clauses.ANY ? Clauses.ANY : MIXER * together + root;
    }
    Arrays.fill(keys, 0, first, together);
    return keys;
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
