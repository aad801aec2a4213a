package stackbook.wim.builtin;

import java.util.HashMap;
import java.util.Map;
import stackbook.wim.builtin.Clauses.Clause;
import stackbook.wim.term.Cells;
import stackbook.wim.term.Heap;

/** The clauses of a predicate by the root of their first argument, once a goal could gain by it. */
final class Index {
  /** So few clauses are not worth an index. */
  private static final int FEW = 8;

  private static final Clauses NONE = new Clauses();

  private final Clauses all;

  /** Empty until it is needed. */
  private final Map<Long, Clauses> rows = new HashMap<>();

  /** How many clauses have a variable as their first argument, and so belong to every row. */
  private int open;

  Index(Clauses all) {
    this.all = all;
  }

  static long key(Heap heap, int head) {
    long root = heap.isStructure(head) ? heap.cells[heap.argument(head, 1)] : Clauses.ANY;
    return Cells.isReference(root) ? Clauses.ANY : root;
  }

  /** A row that has all clauses which may match a goal with this key. */
  Clauses row(long key) {
    if (all.size() <= FEW || key == Clauses.ANY || open > 0) {
      return all;
    } else if (rows.isEmpty()) {
      all.toList().forEach(clause -> rowOf(clause).addLast(clause));
    }
    return rows.getOrDefault(key, NONE);
  }

  private Clauses rowOf(Clause clause) {
    return rows.computeIfAbsent(clause.key, key -> new Clauses());
  }

  void add(Clause clause) {
    open += clause.key == Clauses.ANY ? 1 : 0;
    if (!rows.isEmpty()) {
      rowOf(clause).add(clause);
    }
  }

  void noteErased(Clause clause) {
    open -= clause.key == Clauses.ANY ? 1 : 0;
    Clauses row = rows.get(clause.key);
    if (row != null && row.size() == 1) {
      rows.remove(clause.key);
    } else if (row != null) {
      row.noteErased();
    }
  }
}
