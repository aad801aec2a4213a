package stackbook.wim.builtin;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stackbook.wim.builtin.Clauses.Clause;
import stackbook.wim.builtin.Clauses.Cursor;
import stackbook.wim.term.Copy;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Heap;

/**
 * The clauses that exist as terms: those of dynamic predicates, and for clause/2 those of compiled
 * ones. The library goes through them with '$open', '$more' and '$take'.
 */
public final class Database {
  private final class Predicate {
    final boolean isDynamic;
    final Clauses all = new Clauses();
    final ClauseIndex index = new ClauseIndex(all, engine.heap, fingerprints);

    /** Its clauses before the first change by the present part of the run; null until then. */
    @Nullable List<Clause> original;

    void willChange() {
      if (original == null) {
        original = all.toList();
      }
    }

    Predicate(boolean isDynamic) {
      this.isDynamic = isDynamic;
    }
  }

  /** How a clause comes: as the program's text of a static or a dynamic predicate, or asserted. */
  private enum Way {
    SOURCE,
    LOAD,
    ASSERTA,
    ASSERTZ
  }

  /** A cursor is in use only while there is a backtrack point above the one that it began at. */
  private record Search(Predicate predicate, Cursor cursor, int backtrackPoint) {}

  private final Engine engine;
  private final Fingerprints fingerprints;
  private final Map<Long, Predicate> predicates = new LinkedHashMap<>();
  private final Deque<Search> searches = new ArrayDeque<>();
  private @Nullable Clause inHand;
  private long time;
  private @Nullable Map<Functor, DatabaseChanges.Change> bySetup;

  Database(Engine engine) {
    this.engine = engine;
    this.fingerprints = new Fingerprints(engine.heap);
  }

  static void define(Builtins table) {
    table.action("assert", 1, e -> e.database.add(e.arg(1), Way.ASSERTZ));
    table.action("assertz", 1, e -> e.database.add(e.arg(1), Way.ASSERTZ));
    table.action("asserta", 1, e -> e.database.add(e.arg(1), Way.ASSERTA));
    table.action("$source", 1, e -> e.database.add(e.arg(1), Way.SOURCE));
    table.action("$load", 1, e -> e.database.add(e.arg(1), Way.LOAD));
    table.action("$ready", 0, e -> e.database.endSetup());
    table.action("$declare", 1, e -> e.database.changeable(e.callable(e.arg(1))).willChange());
    table.predicate("$open", 2, e -> e.database.open(e.callable(e.arg(1)), e.atom(e.arg(2))));
    table.predicate("$inspect", 2, e -> e.database.inspect(e.arg(1), e.arg(2)));
    table.test("$more", 0, e -> e.database.more());
    table.predicate("$take", 3, e -> e.database.take(e.atom(e.arg(3)).equals("modify")));
    table.predicate("$predicates", 1, e -> e.unify(1, e.database.indicators()));
    table.predicate("$kind", 3, e -> e.database.describe(e.callable(e.arg(1))));
  }

  /** Whether clauses have been asserted for goals with this root, or it is declared dynamic. */
  public boolean isDynamic(long root) {
    Predicate predicate = predicates.get(root);
    return predicate != null && predicate.isDynamic;
  }

  private void endSetup() {
    bySetup = changed();
    predicates.values().forEach(predicate -> predicate.original = null);
  }

  public DatabaseChanges changes() {
    return new DatabaseChanges(
        bySetup == null ? Map.of() : bySetup, changed(), bySetup != null, engine.heap.atoms);
  }

  private Map<Functor, DatabaseChanges.Change> changed() {
    Map<Functor, DatabaseChanges.Change> changed = new LinkedHashMap<>();
    predicates.forEach(
        (root, predicate) -> {
          if (predicate.original != null) {
            changed.put(engine.heap.atoms.functor(root), predicate.all.since(predicate.original));
          }
        });
    return changed;
  }

  private void add(int term, Way way) {
    Heap heap = engine.heap;
    boolean isRule = heap.is(term, ":-", 2);
    int head = engine.callable(isRule ? heap.argument(term, 1) : term);
    int body = isRule ? heap.argument(term, 2) : heap.newAtom("true");
    engine.metaCalls.requireBody(body);
    if (heap.isUnbound(body)) {
      body = heap.newTerm("call", body);
    }
    Predicate predicate =
        way != Way.SOURCE
            ? changeable(head)
            : predicates.computeIfAbsent(heap.cells[head], root -> new Predicate(false));
    boolean inFront = way == Way.ASSERTA;
    if (inFront || way == Way.ASSERTZ) {
      predicate.willChange();
    }
    Copy copy = new Copy(heap, heap.newTerm(":-", head, body));
    Clause clause = new Clause(copy, ClauseIndex.key(heap, head), fingerprints.of(head), inFront);
    engine.account(clause.term.weight());
    predicate.all.add(clause);
    predicate.index.add(clause);
  }

  /** The dynamic predicate of this head, which is made if there is none yet. */
  private Predicate changeable(int head) {
    long root = engine.heap.cells[head];
    if (!isDynamic(root) && engine.control.isStatic(root)) {
      throw engine.errors.permission("modify", "static_procedure", indicator(head));
    }
    return predicates.computeIfAbsent(root, key -> new Predicate(true));
  }

  /** Begins a search for the clauses that may match a head. False if there are none. */
  private boolean open(int head, String purpose) {
    Predicate predicate = predicates.get(engine.heap.cells[head]);
    boolean isStatic =
        predicate == null ? engine.control.isStatic(engine.heap.cells[head]) : !predicate.isDynamic;
    if (isStatic && (predicate == null || purpose.equals("modify"))) {
      throw purpose.equals("modify")
          ? engine.errors.permission("modify", "static_procedure", indicator(head))
          : engine.errors.permission("access", "private_procedure", indicator(head));
    } else if (predicate == null) {
      return false;
    }
    long key = ClauseIndex.key(engine.heap, head);
    Clauses row = predicate.index.row(head);
    Cursor cursor = row.open(key, row.size() > 1 ? fingerprints.of(head) : Fingerprints.NONE, time);
    if (!cursor.hasNext()) {
      return false;
    }
    int point = engine.control.backtrackPoint();
    dropSearchesAbove(point - 1);
    searches.push(new Search(predicate, cursor, point));
    return true;
  }

  private boolean inspect(int head, int body) {
    if (!engine.heap.isUnbound(body) && !engine.heap.isCallable(body)) {
      throw engine.errors.type("callable", body);
    }
    return open(engine.callable(head), "access");
  }

  /** An assignment that backtracking keeps may change a goal between two of its clauses. */
  void noteLastingAssignment() {
    searches.forEach(search -> search.cursor.forgetFingerprint());
  }

  private void dropSearchesAbove(int point) {
    while (!searches.isEmpty() && searches.element().backtrackPoint > point) {
      searches.pop();
    }
  }

  /** Moves on to the next clause that may fit, and tells whether yet another follows. */
  private boolean more() {
    dropSearchesAbove(engine.control.backtrackPoint());
    Search search = searches.peek();
    if (search == null || !search.cursor.hasNext()) {
      inHand = null;
      return false;
    }
    engine.heap.tick(search.cursor.passMisfits());
    inHand = search.cursor.take();
    return search.cursor.hasNext();
  }

  /** '$take'(Head, Body, Purpose) unifies with the clause in hand, and may erase it. */
  private boolean take(boolean erase) {
    Clause clause = inHand;
    Search search = searches.peek();
    if (clause == null || search == null || !search.cursor.mayFit(clause)) {
      return false;
    }
    Heap heap = engine.heap;
    int term = clause.term.instance(heap);
    if (!engine.unify(1, heap.argument(term, 1)) || !engine.unify(2, heap.argument(term, 2))) {
      return false;
    } else if (erase && !clause.isErased()) {
      erase(search.predicate, clause);
    }
    return true;
  }

  private void erase(Predicate predicate, Clause clause) {
    predicate.willChange();
    clause.erased = ++time;
    engine.account(-clause.term.weight());
    predicate.all.noteErased();
    predicate.index.noteErased(clause);
  }

  private int indicators() {
    Heap heap = engine.heap;
    return heap.newList(
        predicates.keySet().stream()
            .mapToInt(root -> heap.newIndicator(heap.atoms.functor(root)))
            .toArray());
  }

  /** '$kind'(Head, Kind, NumberOfClauses), where the kind is dynamic, static or built_in. */
  private boolean describe(int head) {
    Predicate predicate = predicates.get(engine.heap.cells[head]);
    if (predicate == null) {
      return engine.control.isStatic(engine.heap.cells[head]) && engine.unifyAtom(2, "built_in");
    }
    return engine.unifyAtom(2, predicate.isDynamic ? "dynamic" : "static")
        && engine.unifyInteger(3, predicate.all.size());
  }

  private int indicator(int head) {
    return engine.heap.newIndicator(engine.heap.functor(head));
  }
}
