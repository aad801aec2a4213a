package stackbook.wim;

import stackbook.wim.term.Cells;
import stackbook.wim.term.Heap;
import stackbook.wim.term.Walk;

/** The run-time functions unify and check. */
final class Unifier {
  /** The cells up to which terms are unified by recursion. */
  private static final int SMALL = 200;

  final Wim wim;
  final Heap heap;
  private final boolean occursCheck;
  private final Walk pairs;
  private int cellsLeft;

  Unifier(Wim wim, boolean occursCheck) {
    this.wim = wim;
    this.heap = wim.heap;
    this.occursCheck = occursCheck;
    this.pairs = new Walk(heap);
  }

  /** Unifies two dereferenced terms. If that fails, the caller backtracks. */
  boolean unify(int u, int v) {
    cellsLeft = SMALL;
    return unifyByRecursion(u, v) || (cellsLeft < 0 && unifyByWalk(u, v));
  }

  /**
   * This is quicker than a walk. It gives up on large terms, and so recurses only so deep. The walk
   * then finds equal what has been unified here.
   */
  private boolean unifyByRecursion(int u, int v) {
    if (u == v) {
      return true;
    }
    boolean structures = heap.isStructure(u) && heap.cells[u] == heap.cells[v];
    return structures ? unifyArguments(u, v) : unifyRoots(u, v);
  }

  private boolean unifyArguments(int u, int v) {
    int arity = heap.arity(u);
    cellsLeft -= arity;
    for (int i = 1; i <= arity; i++) {
      if (cellsLeft < 0 || !unifyByRecursion(heap.argument(u, i), heap.argument(v, i))) {
        return false;
      }
    }
    return true;
  }

  private boolean unifyByWalk(int u, int v) {
    pairs.start(u, v);
    pairs.descend();
    while (pairs.advance()) {
      if (pairs.left != pairs.right) {
        boolean bound = !heap.isUnbound(pairs.left) && !heap.isUnbound(pairs.right);
        if (!unifyRoots(pairs.left, pairs.right)) {
          return false;
        } else if (bound) {
          pairs.descend();
        }
      }
    }
    return true;
  }

  /** Binds a variable, the younger if there are two, or else compares the roots. */
  private boolean unifyRoots(int u, int v) {
    long left = heap.cells[u];
    long right = heap.cells[v];
    if (left == u && (right != v || u > v)) {
      return bindChecked(u, v);
    } else if (right == v) {
      return bindChecked(v, u);
    }
    return left == right && (!Cells.isHalf(left) || heap.integer(u) == heap.integer(v));
  }

  private boolean bindChecked(int variable, int term) {
    if (!check(variable, term)) {
      return false;
    }
    wim.bindVariable(variable, term);
    return true;
  }

  /** The occurs check: true if the variable does not occur in the term. */
  boolean check(int variable, int term) {
    return !occursCheck || !heap.occurs(variable, term);
  }
}
