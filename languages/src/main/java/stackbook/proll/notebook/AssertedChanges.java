package stackbook.proll.notebook;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import stackbook.language.Author;
import stackbook.language.Contribution;
import stackbook.language.Options;
import stackbook.language.Workspace.Definition;
import stackbook.machine.Limits;
import stackbook.proll.generation.Settings;
import stackbook.proll.resolving.Declaration;
import stackbook.proll.resolving.Definitions;
import stackbook.proll.syntax.Clause;
import stackbook.proll.syntax.HeapTerms;
import stackbook.proll.syntax.Mistakes;
import stackbook.proll.syntax.Term;
import stackbook.proll.syntax.Unit;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.wim.builtin.DatabaseChanges;
import stackbook.wim.term.Copy;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Heap;

/**
 * Carries what a run has asserted and retracted over to the notebook: what directives do belongs to
 * the cell, and what the query does outlasts it.
 */
final class AssertedChanges {
  /** Kept clauses are compiled into later runs. So many nodes of terms leave room in the code. */
  private static final int MAX_NODES = 200_000;

  private record Made(PredicateUpdate update, boolean isForChecks) {}

  private final Unit unit;
  private final Source source;
  private final Author author;
  private final Options options;
  private final Definitions atStart;
  private final KeptPredicates notebook;

  /** The predicates as they were when the run began, since {@code %more} settles again. */
  private final Map<Functor, Declaration> original;

  private int room;

  AssertedChanges(
      Unit unit,
      Source source,
      Author author,
      Options options,
      Definitions atStart,
      KeptPredicates notebook) {
    this.unit = unit;
    this.source = source;
    this.author = author;
    this.options = options;
    this.atStart = atStart;
    this.notebook = notebook;
    this.original = new HashMap<>(atStart.kept());
    original.putAll(atStart.own());
  }

  /** Called whenever the machine has stopped. */
  Contribution.OfRun settle(DatabaseChanges changes) {
    boolean asked = unit.query != null && (changes.isReady() || unit.directives.isEmpty());
    Map<Functor, Declaration> now = new HashMap<>();
    List<String> notes = new ArrayList<>();
    List<Made> ofCell = new ArrayList<>();
    List<Made> lasting = new ArrayList<>();
    room = MAX_NODES;
    updates(changes.bySetup(), changes, now, notes).forEach(it -> ofCell.add(new Made(it, true)));
    if (!asked || !options.prefers(Settings.NO_KEEP, Settings.KEEP)) {
      for (PredicateUpdate update : updates(changes.byQuery(), changes, now, notes)) {
        boolean isOwn = !asked || atStart.own().containsKey(update.blank().name());
        (isOwn ? ofCell : lasting).add(new Made(update, !asked || options.has(Settings.KEEP)));
      }
    }
    return new Contribution.OfRun(
        contribution(ofCell, notebook), contribution(lasting, notebook), notes);
  }

  private static Contribution contribution(List<Made> all, KeptPredicates notebook) {
    return Contribution.of(
        all,
        it -> new Definition(it.update.blank().name().toString(), List.of()),
        it -> notebook.change(it.isForChecks, it.update::applyTo));
  }

  private Declaration original(Functor name) {
    return original.computeIfAbsent(name, key -> Declaration.empty(name, notebook.nextSerial()));
  }

  private List<PredicateUpdate> updates(
      Map<Functor, DatabaseChanges.Change> changed,
      DatabaseChanges changes,
      Map<Functor, Declaration> now,
      List<String> notes) {
    List<PredicateUpdate> updates = new ArrayList<>();
    Heap heap = new Heap(Limits.DEFAULT_CELLS, changes.atoms());
    for (Map.Entry<Functor, DatabaseChanges.Change> each : changed.entrySet()) {
      Functor name = each.getKey();
      Declaration before = now.containsKey(name) ? now.get(name) : original(name);
      if (!each.getValue().isEmpty() || before.dynamic() == null) {
        PredicateUpdate update = update(before, each.getValue(), heap);
        updates.add(update);
        now.put(name, update.appliedTo(before));
      }
      if (room < 0) {
        notes.add(
            "What was asserted for `%s` is cyclic or too large to keep, so the changes are dropped."
                    .formatted(Mistakes.shortened(name))
                + " Make them in the query that needs them, with `--no-keep`.");
        return List.of();
      }
    }
    return updates;
  }

  private PredicateUpdate update(Declaration before, DatabaseChanges.Change change, Heap heap) {
    Set<Declaration.Entry> erased = Collections.newSetFromMap(new IdentityHashMap<>());
    change.erased().stream()
        .filter(i -> i < before.entries().size())
        .forEach(i -> erased.add(before.entries().get(i)));
    return new PredicateUpdate(
        before.with(List.of()),
        span(":- dynamic " + before.name()),
        entries(change.inFront(), heap),
        erased,
        entries(change.behind(), heap));
  }

  private List<Declaration.Entry> entries(List<Copy> clauses, Heap heap) {
    List<Declaration.Entry> entries = new ArrayList<>();
    for (int i = 0; i < clauses.size() && room >= 0; i++) {
      heap.hp = 0;
      int clause = clauses.get(i).instance(heap);
      Span span = span(HeapTerms.excerpt(heap, clause));
      Term term = term(heap, clause, span);
      if (room >= 0) {
        Clause made = new Clause((Term.Struct) term.argument(1), term.argument(2), span);
        entries.add(new Declaration.Entry(made, author, false));
      }
    }
    return entries;
  }

  /** An asserted clause stands nowhere in the cell, so it is a text of its own. */
  private Span span(String text) {
    return Source.of(source.name(), text).whole();
  }

  private Term term(Heap heap, int v, Span span) {
    if (--room < 0 || heap.isUnbound(v)) {
      return new Term.Variable("_G" + v, span);
    } else if (!heap.isCallable(v)) {
      return Term.constant(Objects.requireNonNull(heap.constant(heap.cells, v)), span);
    }
    List<Term> arguments = new ArrayList<>();
    for (int i = 1; i <= heap.arity(v); i++) {
      arguments.add(term(heap, heap.argument(v, i), span));
    }
    return new Term.Struct(heap.name(v), arguments, span);
  }
}
