package stackbook.proll;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.text.Span;
import stackbook.wim.term.Functor;

/**
 * A predicate that the notebook has defined.
 *
 * @param entries its clauses in their order, also those that a directive has retracted
 * @param dynamic what has made it dynamic, if anything has
 * @param serial its place among all definitions, which is its place in the code
 * @param definers all cells that have ever defined it anew
 */
record Declaration(
    Functor name, List<Entry> entries, @Nullable Span dynamic, long serial, Set<String> definers) {

  /** How a cell has given a clause. */
  enum Way {
    WRITTEN,
    /** Written in a cell with {@code --add}. */
    ADDED,
    BY_DIRECTIVE,
    /** Asserted by a query with {@code --keep}. */
    BY_QUERY
  }

  /**
   * @param cell the identity of the cell that gave it
   * @param retractedBy the cell whose directive has retracted it. Running that again brings it back
   *     first.
   */
  record Entry(Clause clause, String cell, Way way, @Nullable String retractedBy) {
    Entry retractedBy(@Nullable String other) {
      return new Entry(clause, cell, way, other);
    }
  }

  static Declaration empty(Functor name, long serial) {
    return new Declaration(name, List.of(), null, serial, Set.of());
  }

  Declaration with(List<Entry> newEntries) {
    return new Declaration(name, newEntries, dynamic, serial, definers);
  }

  /** Dynamic by this, unless it is so already. */
  Declaration dynamicBy(@Nullable Span cause) {
    return new Declaration(name, entries, dynamic != null ? dynamic : cause, serial, definers);
  }

  List<Clause> clauses() {
    return entries.stream().filter(entry -> entry.retractedBy == null).map(Entry::clause).toList();
  }

  /** As it would be if this cell's directives had never run. */
  Declaration withoutDirectivesOf(String cell) {
    return with(
        entries.stream()
            .filter(entry -> entry.way != Way.BY_DIRECTIVE || !entry.cell.equals(cell))
            .map(entry -> cell.equals(entry.retractedBy) ? entry.retractedBy(null) : entry)
            .toList());
  }

  List<Span> spans() {
    return Stream.concat(Stream.ofNullable(dynamic), clauses().stream().map(Clause::span))
        .distinct()
        .toList();
  }
}
