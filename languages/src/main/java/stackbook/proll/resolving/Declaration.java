package stackbook.proll.resolving;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.language.Author;
import stackbook.proll.syntax.Clause;
import stackbook.text.Span;
import stackbook.wim.term.Functor;

/**
 * A predicate that the notebook has defined.
 *
 * @param entries its clauses in their order
 * @param dynamic what has made it dynamic, if anything has
 * @param serial its place among all definitions, which is its place in the code
 * @param start the serial with which a cell has last started it afresh, or -1
 * @param isGiven whether a cell with {@code --given} has done that
 */
public record Declaration(
    Functor name,
    List<Entry> entries,
    @Nullable Span dynamic,
    long serial,
    long start,
    boolean isGiven) {

  /**
   * @param isAdded whether it is written in a cell with {@code --add}
   */
  public record Entry(Clause clause, Author author, boolean isAdded) {}

  public static Declaration empty(Functor name, long serial) {
    return new Declaration(name, List.of(), null, serial, -1, false);
  }

  public Declaration with(List<Entry> newEntries) {
    return new Declaration(name, newEntries, dynamic, serial, start, isGiven);
  }

  /** Dynamic by this, unless it is so already. */
  public Declaration dynamicBy(@Nullable Span cause) {
    return new Declaration(
        name, entries, dynamic != null ? dynamic : cause, serial, start, isGiven);
  }

  boolean isStudents() {
    return !isGiven && (start >= 0 || entries.stream().anyMatch(it -> !it.author().isGiven()));
  }

  public List<Clause> clauses() {
    return entries.stream().map(Entry::clause).toList();
  }

  public List<Span> spans() {
    return Stream.concat(
            Optional.ofNullable(dynamic).stream(), clauses().stream().map(Clause::span))
        .distinct()
        .toList();
  }
}
