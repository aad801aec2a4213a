package stackbook.proll;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import stackbook.proll.Declaration.Entry;
import stackbook.proll.Declaration.Way;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.wim.term.Functor;

/** What the text of one cell makes of the notebook's predicates, with notes on what is lost. */
final class Revision {
  /** The predicates that the cell defines or extends, as they are afterwards. */
  final NavigableMap<Functor, Declaration> predicates = new TreeMap<>();

  final List<String> notes = new ArrayList<>();

  private final Unit unit;
  private final String cell;
  private final Map<Functor, Declaration> kept;

  /**
   * @param cell the identity of the cell
   * @param adds whether it has {@code --add}
   * @param serial for its first predicate
   */
  Revision(Unit unit, String cell, boolean adds, Map<Functor, Declaration> kept, long serial) {
    this.unit = unit;
    this.cell = cell;
    this.kept = kept;
    Set<Functor> names = new LinkedHashSet<>(unit.predicates.keySet());
    names.addAll(unit.dynamic.keySet());
    for (Functor name : names) {
      List<Clause> clauses = unit.predicates.getOrDefault(name, List.of());
      requireDefinable(name, clauses);
      long place = serial + predicates.size();
      Declaration earlier = kept.getOrDefault(name, Declaration.empty(name, place));
      noteHiding(name, clauses);
      Declaration now = adds ? extended(earlier, clauses) : replaced(earlier, clauses, place);
      predicates.put(name, now.dynamicBy(unit.dynamic.get(name)));
    }
  }

  private void requireDefinable(Functor name, List<Clause> clauses) {
    if (!clauses.isEmpty()) {
      Resolver.requireDefinable(clauses.get(0).head());
    } else if (Resolver.isReserved(name)) {
      throw Problem.compile("`" + name + "` is built in and cannot be dynamic")
          .at(unit.dynamic.get(name))
          .hint("Choose another name.");
    }
  }

  /** The cell's clauses take the place of those that it gave before, or else come last. */
  private Declaration extended(Declaration earlier, List<Clause> clauses) {
    Predicate<Entry> isOthers =
        entry ->
            !entry.cell().equals(cell)
                || entry.way() == Way.BY_DIRECTIVE
                || entry.way() == Way.BY_QUERY;
    List<Entry> entries = new ArrayList<>(earlier.entries().stream().filter(isOthers).toList());
    int place = (int) earlier.entries().stream().takeWhile(isOthers).count();
    entries.addAll(place, entries(clauses, Way.ADDED));
    return earlier.with(entries);
  }

  /** A cell that runs again keeps what others have added. A dynamic predicate stays dynamic. */
  private Declaration replaced(Declaration earlier, List<Clause> clauses, long serial) {
    List<Entry> entries = new ArrayList<>(entries(clauses, Way.WRITTEN));
    List<Entry> others =
        earlier.entries().stream().filter(entry -> !entry.cell().equals(cell)).toList();
    Set<String> definers = new HashSet<>(earlier.definers());
    if (!definers.add(cell)) {
      others.stream().filter(entry -> entry.way() == Way.ADDED).forEach(entries::add);
    } else if (!others.isEmpty() && !repeats(earlier.clauses(), clauses)) {
      noteReplacing(earlier.name(), others.get(0).clause().span().source().name());
    }
    Span dynamic = unit.dynamic.getOrDefault(earlier.name(), earlier.dynamic());
    return new Declaration(earlier.name(), entries, dynamic, serial, definers);
  }

  private List<Entry> entries(List<Clause> clauses, Way way) {
    return clauses.stream().map(clause -> new Entry(clause, cell, way, null)).toList();
  }

  /** Whether the cell only gives the same program again. Bare facts may be meant as a question. */
  private boolean repeats(List<Clause> earlier, List<Clause> clauses) {
    return (unit.query != null || !clauses.stream().allMatch(Clause::isFact))
        && texts(earlier).equals(texts(clauses));
  }

  private static List<String> texts(List<Clause> clauses) {
    return clauses.stream().map(each -> each.span().text().replaceAll("\\s+", " ")).toList();
  }

  private void noteReplacing(Functor name, String origin) {
    notes.add(
        "This cell replaces the clauses of `%s` from %s; running that again brings them back."
                .formatted(Mistakes.shortened(name), origin)
            + " To add clauses, use `--add`. "
            + Mistakes.QUERY);
  }

  private void noteHiding(Functor name, List<Clause> clauses) {
    if (!kept.containsKey(name)
        && !clauses.isEmpty()
        && clauses.stream().allMatch(Clause::isFact)
        && Library.offers(name)) {
      notes.add(
          "These facts hide the library's `%s` until `%%reset`, also with `--add`. ".formatted(name)
              + Mistakes.QUERY);
    }
  }
}
