package stackbook.wim.builtin;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import stackbook.wim.term.Atoms;
import stackbook.wim.term.Copy;
import stackbook.wim.term.Functor;

/**
 * What {@code assert} and {@code retract} have done in a run, by predicate.
 *
 * @param bySetup up to the goal {@code '$ready'}, which follows the directives
 * @param byQuery since then; or in the whole run, if it has no such goal
 * @param isReady whether that goal has been reached
 * @param atoms the names in the clauses
 */
public record DatabaseChanges(
    Map<Functor, Change> bySetup, Map<Functor, Change> byQuery, boolean isReady, Atoms atoms) {

  /**
   * How a predicate differs from what it was. A clause is the term {@code Head :- Body}.
   *
   * @param erased positions among the clauses that it had
   */
  public record Change(List<Copy> inFront, BitSet erased, List<Copy> behind) {
    public boolean isEmpty() {
      return inFront.isEmpty() && erased.isEmpty() && behind.isEmpty();
    }
  }
}
