package stackbook.wim.builtin;

import java.util.HashMap;
import java.util.Map;
import stackbook.wim.builtin.Clauses.Clause;
import stackbook.wim.term.Cells;
import stackbook.wim.term.Heap;

/**
 * The clauses of a predicate by their arguments. An argument gets its table when a goal could first
 * gain by it: one for its root, and if that leaves many clauses, one for what lies below.
 */
final class ClauseIndex {
  /** So few clauses are not worth a table. */
  private static final int FEW = 8;

  /** Only so many arguments get tables, since each takes memory for all clauses. */
  private static final int ARGUMENTS = 8;

  private static final Clauses NONE = new Clauses();

  private final class Table {
    final int argument;
    final boolean isDeep;
    final Map<Long, Clauses> rows = new HashMap<>();

    Table(int argument, boolean isDeep) {
      this.argument = argument;
      this.isDeep = isDeep;
      all.toList().forEach(clause -> rowOf(clause).addLast(clause));
    }

    long key(long[] cells, int term) {
      return isDeep ? fingerprints.deepKey(cells, term) : rootKey(cells[term]);
    }

    /** A copy of {@code Head :- Body} has no chains of references. */
    long key(Clause clause) {
      long[] cells = clause.term.cells();
      return key(cells, (int) cells[(int) cells[1] + argument]);
    }

    Clauses rowOf(Clause clause) {
      heap.tick();
      return rows.computeIfAbsent(key(clause), key -> new Clauses());
    }

    /** A clause with a variable in this place would belong to every row. */
    Clauses row(int term) {
      long key = key(heap.cells, term);
      boolean helps = key != Clauses.ANY && !rows.containsKey(Clauses.ANY);
      return helps ? rows.getOrDefault(key, NONE) : all;
    }

    void noteErased(Clause clause) {
      Clauses row = rowOf(clause);
      if (row.size() == 1) {
        rows.remove(key(clause));
      } else {
        row.noteErased();
      }
    }
  }

  private final Clauses all;
  private final Heap heap;
  private final Fingerprints fingerprints;

  /** By the number of the argument, which is negative for a deep table. */
  private final Map<Integer, Table> tables = new HashMap<>();

  ClauseIndex(Clauses all, Heap heap, Fingerprints fingerprints) {
    this.all = all;
    this.heap = heap;
    this.fingerprints = fingerprints;
  }

  /** The root of the first argument. */
  static long key(Heap heap, int head) {
    return heap.isStructure(head) ? rootKey(heap.cells[heap.argument(head, 1)]) : Clauses.ANY;
  }

  private static long rootKey(long cell) {
    return Cells.isReference(cell) ? Clauses.ANY : cell;
  }

  /** A row that has all clauses which may match this goal. */
  Clauses row(int goal) {
    Clauses best = all;
    for (int i = 1; i <= Math.min(heap.arity(goal), ARGUMENTS) && best.size() > FEW; i++) {
      int term = heap.argument(goal, i);
      if (!heap.isUnbound(term)) {
        best = shorter(best, table(i).row(term));
      }
      if (best.size() > FEW && heap.isStructure(term)) {
        best = shorter(best, table(-i).row(term));
      }
    }
    return best;
  }

  private Table table(int number) {
    return tables.computeIfAbsent(number, n -> new Table(Math.abs(n), n < 0));
  }

  private static Clauses shorter(Clauses first, Clauses second) {
    return second.size() < first.size() ? second : first;
  }

  void add(Clause clause) {
    tables.values().forEach(table -> table.rowOf(clause).add(clause));
  }

  void noteErased(Clause clause) {
    tables.values().forEach(table -> table.noteErased(clause));
  }
}
