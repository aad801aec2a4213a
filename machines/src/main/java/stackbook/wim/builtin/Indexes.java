package stackbook.wim.builtin;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import stackbook.wim.builtin.Clauses.Clause;
import stackbook.wim.builtin.Clauses.Cursor;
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

  /** Up to so many clauses are tried one by one, so that small programs keep their step counts. */
  private static final int TRIED = 32;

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

  /** The keys of a head's arguments. If there are several, one for all of them together is last. */
  static long[] keys(Heap heap, int head) {
    int count = Math.min(heap.arity(head), ARGUMENTS);
    long[] keys = new long[count > 1 ? count + 1 : count];
    long together = 1;
    for (int i = 0; i < count; i++) {
      long root = heap.cells[heap.argument(head, i + 1)];
      boolean isOpen = Cells.isReference(root);
      keys[i] = isOpen ? Clauses.ANY : root;
      together = isOpen || together == Clauses.ANY ? Clauses.ANY : MIXER * together + root;
    }
    Arrays.fill(keys, count, keys.length, together);
    return keys;
  }

  /** The clauses to try for a goal. Its other arguments count only if the first leaves many. */
  Cursor open(long[] keys, long time) {
    Clauses row = keys.length == 0 ? all : narrowed(all, keys, 0);
    if (row.size() <= TRIED) {
      return row.open(keys, Math.min(1, keys.length), time);
    }
    for (int i = keys.length - 1; i > 0; i--) {
      row = narrowed(row, keys, i);
    }
    return row.open(keys, keys.length, time);
  }

  /** A row that has all clauses which may match: that of one key, if it is shorter. */
  private Clauses narrowed(Clauses row, long[] keys, int i) {
    if (row.size() <= FEW || keys[i] == Clauses.ANY || index(i).containsKey(Clauses.ANY)) {
      return row;
    }
    Clauses other = index(i).getOrDefault(keys[i], NONE);
    return other.size() < row.size() ? other : row;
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
