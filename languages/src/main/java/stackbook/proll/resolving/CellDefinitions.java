package stackbook.proll.resolving;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stackbook.language.Author;
import stackbook.language.Contribution;
import stackbook.language.Workspace.Definition;
import stackbook.proll.library.Library;
import stackbook.proll.resolving.Declaration.Entry;
import stackbook.proll.syntax.Clause;
import stackbook.proll.syntax.Mistakes;
import stackbook.proll.syntax.Tabling;
import stackbook.proll.syntax.Term;
import stackbook.proll.syntax.Unit;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.wim.term.Functor;

/** What the text of one cell makes of the notebook's predicates, with notes on what is lost. */
public final class CellDefinitions {
  /** The predicates that the cell defines or extends, as they are afterwards. */
  public final NavigableMap<Functor, Declaration> predicates = new TreeMap<>();

  public final List<String> notes = new ArrayList<>();

  /** What the cell says of each predicate. A mere declaration leaves the clauses to others. */
  public final List<Definition> definitions = new ArrayList<>();

  private final Unit unit;
  private final Author author;
  private final Map<Functor, Declaration> kept;

  /** What becomes of a predicate, whatever other cells have made of it. */
  private record Step(long serial, UnaryOperator<Declaration> revise) {}

  private final Map<Functor, Step> steps = new LinkedHashMap<>();

  /**
   * @param adds whether the cell has {@code --add}
   */
  public CellDefinitions(
      Unit unit,
      Author author,
      boolean adds,
      Map<Functor, Declaration> kept,
      LongSupplier serials) {
    this.unit = unit;
    this.author = author;
    this.kept = kept;
    Set<Functor> names = new LinkedHashSet<>(unit.predicates.keySet());
    names.addAll(unit.dynamic.keySet());
    for (Functor name : names) {
      List<Clause> clauses = unit.predicates.getOrDefault(name, List.of());
      requireDefinable(name, clauses);
      noteHiding(name, clauses);
      if (adds) {
        requireNoTable(name, clauses);
      } else {
        noteReplacing(name, clauses);
      }
      long serial = serials.getAsLong();
      List<Entry> entries = clauses.stream().map(it -> new Entry(it, author, adds)).toList();
      Span dynamic = unit.dynamic.get(name);
      UnaryOperator<Declaration> change =
          old -> adds ? extended(old, entries) : replaced(old, entries, serial);
      steps.put(name, new Step(serial, old -> change.apply(old).dynamicBy(dynamic)));
      if (!clauses.isEmpty() || !author.isGiven()) {
        definitions.add(
            new Definition(name.toString(), clauses.stream().map(Clause::span).toList()));
      }
    }
    if (author.isGiven()) {
      unit.directives.forEach(goal -> claimAsserted(goal, serials));
    }
    steps.forEach((name, step) -> predicates.put(name, revised(name, step, kept.get(name))));
  }

  /** What a given cell's directives assert is given too. Its earlier queries are disjunctions. */
  private void claimAsserted(Term directive, LongSupplier serials) {
    for (Functor name : Clause.assertedIn(directive)) {
      if (!Resolver.isReserved(name) && !directive.is(";", 2)) {
        steps.putIfAbsent(
            name,
            new Step(
                serials.getAsLong(), old -> extended(old, List.of()).dynamicBy(directive.span())));
        if (!unit.predicates.containsKey(name)) {
          definitions.add(new Definition(name.toString(), List.of()));
        }
      }
    }
  }

  public void applyTo(Map<Functor, Declaration> all, Predicate<String> counts) {
    steps.forEach(
        (name, step) -> {
          if (counts.test(name.toString())) {
            all.put(name, revised(name, step, all.get(name)));
          }
        });
  }

  private static Declaration revised(Functor name, Step step, @Nullable Declaration old) {
    return step.revise.apply(old != null ? old : Declaration.empty(name, step.serial));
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

  /** A table would not cover the clauses of the other cell. */
  private void requireNoTable(Functor name, List<Clause> added) {
    List<Clause> old = kept.containsKey(name) ? kept.get(name).clauses() : List.of();
    if (!old.isEmpty() && !added.isEmpty() && (Tabling.isTabled(old) || Tabling.isTabled(added))) {
      throw Problem.compile("`" + name + "` is tabled, so `--add` cannot extend it")
          .at(added.get(0).span())
          .hint("Put all its clauses into the cell with `:- table`.");
    }
  }

  /** The cell's clauses come last, but before those that cells behind it have added. */
  private Declaration extended(Declaration old, List<Entry> added) {
    List<Entry> entries = new ArrayList<>(old.entries().stream().filter(this::mayStay).toList());
    entries.addAll((int) entries.stream().takeWhile(it -> !isAddedBehind(it)).count(), added);
    return old.with(entries);
  }

  /** A cell that runs again keeps what others have added. A dynamic predicate stays dynamic. */
  private Declaration replaced(Declaration old, List<Entry> written, long serial) {
    List<Entry> entries = new ArrayList<>(written);
    old.entries().stream().filter(it -> isAddedBehind(it) && mayStay(it)).forEach(entries::add);
    Span dynamic = author.isGiven() && !old.isGiven() ? null : old.dynamic();
    Span declared = unit.dynamic.getOrDefault(old.name(), dynamic);
    return new Declaration(old.name(), entries, declared, serial, serial, author.isGiven());
  }

  private boolean isAddedBehind(Entry entry) {
    return entry.isAdded() && entry.author().follows(author);
  }

  private boolean mayStay(Entry entry) {
    return entry.author().isGiven() || !author.isGiven();
  }

  /** Whether the cell only gives the same program again. Bare facts may be meant as a question. */
  private boolean repeats(List<Clause> earlier, List<Clause> clauses) {
    return (unit.query != null || !clauses.stream().allMatch(Clause::isFact))
        && texts(earlier).equals(texts(clauses));
  }

  private static List<String> texts(List<Clause> clauses) {
    return clauses.stream().map(each -> each.span().text().replaceAll("\\s+", " ")).toList();
  }

  private void noteReplacing(Functor name, List<Clause> clauses) {
    List<Clause> old = kept.containsKey(name) ? kept.get(name).clauses() : List.of();
    if (!old.isEmpty() && !author.before().contains(name.toString()) && !repeats(old, clauses)) {
      notes.add(
          Contribution.noteOnReplacing("clauses", Mistakes.shortened(name), old.get(0).span())
              + " To add clauses, use `--add`. "
              + Mistakes.QUERY);
    }
  }

  private void noteHiding(Functor name, List<Clause> clauses) {
    if (!kept.containsKey(name)
        && !clauses.isEmpty()
        && clauses.stream().allMatch(Clause::isFact)
        && Library.offers(name)) {
      notes.add(
          "These facts hide the library's `%s` as long as this cell has them, also with `--add`. "
                  .formatted(name)
              + Mistakes.QUERY);
    }
  }
}
