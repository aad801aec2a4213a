package stackbook.proll;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongSupplier;
import stackbook.machine.Limits;
import stackbook.proll.Declaration.Entry;
import stackbook.proll.Declaration.Way;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;
import stackbook.wim.builtin.Changes;
import stackbook.wim.builtin.Changes.Change;
import stackbook.wim.term.Copy;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Heap;

/**
 * Carries what a run has asserted and retracted over to the notebook: always for directives, and
 * for the query with {@code --keep}.
 */
final class Settlement {
  /** Kept clauses are compiled into later runs. So many nodes of terms leave room in the code. */
  private static final int MAX_NODES = 200_000;

  private static final int MAX_NAMED = 5;

  private final Unit unit;
  private final Source source;
  private final String cell;
  private final boolean keeps;
  private final Definitions atStart;
  private final Map<Functor, Declaration> kept;
  private final LongSupplier serials;

  /** The predicates as they were when the run began, since {@code %more} settles again. */
  private final Map<Functor, Declaration> original = new HashMap<>();

  /** The predicates as this run has left them. Others have been defined anew since. */
  private final Map<Functor, Declaration> left = new HashMap<>();

  private int room;

  Settlement(
      Unit unit,
      Source source,
      String cell,
      boolean keeps,
      Definitions atStart,
      LongSupplier serials) {
    this.unit = unit;
    this.source = source;
    this.cell = cell;
    this.keeps = keeps;
    this.atStart = atStart;
    this.kept = atStart.kept();
    this.serials = serials;
  }

  /** Called whenever the machine has stopped. Gives the notes. */
  List<String> settle(Changes changes) {
    boolean asked = unit.query != null && (changes.isReady() || unit.directives.isEmpty());
    Map<Functor, Declaration> now = new LinkedHashMap<>();
    atStart.own().keySet().forEach(name -> now.put(name, original(name)));
    List<String> notes = new ArrayList<>();
    room = MAX_NODES;
    apply(changes.bySetup(), Way.BY_DIRECTIVE, changes, now, notes);
    if (!asked || keeps) {
      apply(changes.byQuery(), asked ? Way.BY_QUERY : Way.BY_DIRECTIVE, changes, now, notes);
    } else {
      noteDropped(changes.byQuery(), notes);
    }
    now.forEach(this::keep);
    return notes;
  }

  private Declaration original(Functor name) {
    return original.computeIfAbsent(
        name,
        key -> {
          Declaration found = atStart.find(name);
          return found != null ? found : Declaration.empty(name, serials.getAsLong());
        });
  }

  private void keep(Functor name, Declaration predicate) {
    if (!left.containsKey(name) || left.get(name).equals(kept.get(name))) {
      kept.put(name, predicate);
      left.put(name, predicate);
    }
  }

  private void apply(
      Map<Functor, Change> changed,
      Way way,
      Changes changes,
      Map<Functor, Declaration> now,
      List<String> notes) {
    Map<Functor, Declaration> next = new LinkedHashMap<>();
    Heap heap = new Heap(Limits.DEFAULT_CELLS, changes.atoms());
    for (Map.Entry<Functor, Change> each : changed.entrySet()) {
      Functor name = each.getKey();
      Declaration before = now.containsKey(name) ? now.get(name) : original(name);
      next.put(name, changed(before, each.getValue(), way, heap));
      if (room < 0) {
        notes.add(
            "What was asserted for `%s` is cyclic or too large to keep, so the changes are dropped."
                    .formatted(Mistakes.shortened(name))
                + " Make them in the query that needs them.");
        return;
      }
    }
    now.putAll(next);
  }

  private Declaration changed(Declaration before, Change change, Way way, Heap heap) {
    List<Entry> entries = entries(change.inFront(), way, heap);
    int position = 0;
    for (Entry entry : before.entries()) {
      if (entry.retractedBy() != null || !change.erased().get(position++)) {
        entries.add(entry);
      } else if (way == Way.BY_DIRECTIVE) {
        entries.add(entry.retractedBy(cell));
      }
    }
    entries.addAll(entries(change.behind(), way, heap));
    return before.with(entries).dynamicBy(span(":- dynamic " + before.name()));
  }

  private List<Entry> entries(List<Copy> clauses, Way way, Heap heap) {
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < clauses.size() && room >= 0; i++) {
      heap.hp = 0;
      int clause = clauses.get(i).instance(heap);
      Span span = span(Terms.excerpt(heap, clause));
      Term term = term(heap, clause, span);
      if (room >= 0) {
        Clause made = new Clause((Term.Struct) term.argument(1), term.argument(2), span);
        entries.add(new Entry(made, cell, way, null));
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

  private static void noteDropped(Map<Functor, Change> changed, List<String> notes) {
    List<String> names =
        changed.entrySet().stream()
            .filter(each -> !each.getValue().isEmpty())
            .map(each -> Mistakes.shortened(each.getKey()))
            .toList();
    if (!names.isEmpty()) {
      notes.add(
          "The query's changes to %s end with it. `--keep` keeps them for later cells."
              .formatted(Typography.listed(names, MAX_NAMED)));
    }
  }
}
