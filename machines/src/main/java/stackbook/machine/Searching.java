package stackbook.machine;

import stackbook.release.Internal;
import stackbook.snapshot.Tree;

/** A machine that backtracks, and can record the tree of its search. */
public interface Searching {
  /** Starts recording, before the first step. Nodes beyond the bound are left out. */
  void recordSearch(int maxNodes);

  /** The tree as far as it has been searched. */
  Tree searchTree();

  /** Whether the machine has halted at a solution. */
  @Internal
  default boolean isAtSolution() {
    return false;
  }

  /** Whether a backtrack point is left from which another solution might come. */
  @Internal
  default boolean hasAlternatives() {
    return false;
  }
}
