package stackbook.proll.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stackbook.proll.resolving.Declaration;
import stackbook.proll.resolving.Declaration.Entry;
import stackbook.text.Span;
import stackbook.wim.term.Functor;

/**
 * What a run has asserted and retracted for one predicate. It can be applied again when other cells
 * have gone, but not to a predicate that a cell has started afresh since.
 *
 * @param blank the predicate that the run has found, without its clauses
 * @param erased a set by identity
 */
record PredicateUpdate(
    Declaration blank, Span dynamic, List<Entry> inFront, Set<Entry> erased, List<Entry> behind) {

  Declaration appliedTo(Declaration predicate) {
    List<Entry> entries = new ArrayList<>(inFront);
    predicate.entries().stream().filter(entry -> !erased.contains(entry)).forEach(entries::add);
    entries.addAll(behind);
    return predicate.with(entries).dynamicBy(dynamic);
  }

  void applyTo(Map<Functor, Declaration> predicates) {
    Declaration now =
        predicates.getOrDefault(blank.name(), Declaration.empty(blank.name(), blank.serial()));
    if (now.start() == blank.start()) {
      predicates.put(blank.name(), appliedTo(now));
    }
  }
}
