package stackbook.wim.builtin;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import stackbook.text.Problem;
import stackbook.text.Typography;
import stackbook.wim.term.Writer;

/**
 * The answers of tabled calls, for tabling.pl. A call that meets itself takes the answers found so
 * far. The oldest call of such a cycle leads it: it runs again until no table of the cycle has
 * grown, and then all of them are complete.
 *
 * <p>This is right only if more answers never take a solution away. So a test, such as a negation,
 * may not take answers from a table that was unfinished when it began.
 */
final class Tables {
  private static final int NONE = Integer.MAX_VALUE;

  /** For each test that is under way, how many tables were unfinished when it began. */
  private static final String TESTS = "$tests";

  /** BP at each answer that has been taken from an unfinished table. */
  private static final String TAKEN = "$taken";

  private static final class Table {

    final List<Disequalities.Kept> answers = new ArrayList<>();
    final Map<String, Integer> places = new HashMap<>();
    boolean isComplete;

    /** Its place among the unfinished tables, or NONE. */
    int place = NONE;

    /** The lowest such place whose answers it has taken. */
    int needs = NONE;

    /** Whether an answer has come in this round, here or in a table that it leads. */
    boolean hasGrown;
  }

  private final Engine engine;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<Table> tables = new ArrayList<>();

  /** The tables that have been run in the present round and are not complete, the oldest first. */
  private final List<Table> unfinished = new ArrayList<>();

  private final Deque<Table> running = new ArrayDeque<>();

  Tables(Engine engine) {
    this.engine = engine;
  }

  static void define(Builtins table) {
    table.predicate("$table", 2, e -> e.unifyInteger(2, e.tables.number(e.arg(1))));
    table.predicate("$table_begin", 2, e -> e.tables.call(e.tables.chosen(), e.arg(2)));
    table.predicate("$table_end", 1, e -> e.tables.end(e.tables.chosen()));
    table.action("$table_abandon", 1, e -> e.tables.abandon(e.tables.chosen()));
    table.predicate("$table_find", 3, e -> e.tables.find(e.tables.chosen()));
    table.action("$table_put", 2, e -> e.tables.put(e.tables.chosen(), e.structure(e.arg(2))));
    table.predicate("$table_answer", 3, e -> e.tables.take(e.tables.chosen(), e.natural(e.arg(2))));
    table.test("$table_has", 2, e -> e.natural(e.arg(2)) < e.tables.chosen().answers.size());
    table.action("$testing", 0, e -> e.tables.beginTest());
    table.action("$tested", 0, e -> e.tables.endTest());
    table.action("abolish_all_tables", 0, e -> e.tables.forgetComplete());
  }

  /** Terms, with their dif/2, that differ only in the names of variables have the same text. */
  private String text(int term) {
    int[] goals = engine.difs.on(term);
    int whole =
        goals.length == 0 ? term : engine.heap.newTerm("$if", term, engine.heap.newList(goals));
    return Output.lettered(engine, whole, Writer.Style.CANONICAL);
  }

  private int number(int call) {
    return numbers.computeIfAbsent(
        text(call),
        text -> {
          engine.account(text.length());
          tables.add(new Table());
          return tables.size() - 1;
        });
  }

  private Table chosen() {
    return tables.get((int) engine.integer(engine.arg(1)));
  }

  private void beginTest() {
    if (!unfinished.isEmpty()) {
      engine.globals.push(TESTS, engine.heap.newInteger(unfinished.size()));
    }
  }

  private void endTest() {
    if (!unfinished.isEmpty()) {
      engine.globals.pop(TESTS);
    }
  }

  /** Whether the call's clauses must run. */
  private boolean call(Table table, int goal) {
    OptionalInt test = table.place == NONE ? OptionalInt.empty() : engine.globals.top(TESTS);
    if (test.isPresent() && table.place < engine.heap.integer(test.getAsInt())) {
      String text = Typography.shorten(Output.lettered(engine, goal, Writer.Style.QUOTED), 60);
      throw negativeCycle("the tabled goal `" + text + "`");
    }
    return begin(table);
  }

  private static Problem negativeCycle(String goal) {
    return Problem.machine(goal + " depends on its own negation, which Proll does not support")
        .hint(
            "Before all of its answers are known, `\\+`, `->`, `findall` or a cut relies on them.")
        .hint("Test only such goals as do not lead back to this one.");
  }

  // The compiler cannot mark the test before a cut in a goal that is a term. That cut is refused if
  // it removes a backtrack point at which an unfinished table has given an answer.

  /** Such a goal begins. Backtrack points that are gone by now are none of its own. */
  void noteBarrier() {
    while (hasTakenAbove(engine.control.backtrackPoint())) {
      engine.globals.pop(TAKEN);
    }
  }

  void noteCut(long barrier) {
    if (hasTakenAbove(barrier)) {
      throw negativeCycle("a tabled goal");
    }
  }

  private boolean hasTakenAbove(long point) {
    OptionalInt taken = unfinished.isEmpty() ? OptionalInt.empty() : engine.globals.top(TAKEN);
    return taken.isPresent() && engine.heap.integer(taken.getAsInt()) > point;
  }

  private boolean take(Table table, long place) {
    if (table.place != NONE) {
      engine.globals.push(TAKEN, engine.heap.newInteger(engine.control.backtrackPoint()));
    }
    return answer(table, place);
  }

  private boolean begin(Table table) {
    if (table.place != NONE) {
      running.element().needs = Math.min(running.element().needs, table.place);
    }
    if (table.isComplete || table.place != NONE) {
      return false;
    }
    table.place = unfinished.size();
    table.needs = NONE;
    table.hasGrown = false;
    unfinished.add(table);
    running.push(table);
    return true;
  }

  /** The clauses have run. False if they must run again. */
  private boolean end(Table table) {
    running.remove(table);
    if (table.needs < table.place) {
      running.element().needs = Math.min(running.element().needs, table.needs);
      running.element().hasGrown |= table.hasGrown;
      return true;
    }
    boolean isDone = table.needs == NONE || !table.hasGrown;
    leave(table, isDone);
    return isDone || !begin(table);
  }

  /** An exception has ended the run of the clauses. What was found is true, but may not be all. */
  private void abandon(Table table) {
    running.remove(table);
    leave(table, false);
  }

  private void leave(Table leader, boolean isDone) {
    List<Table> cycle = unfinished.subList(leader.place, unfinished.size());
    for (Table member : cycle) {
      member.place = NONE;
      member.isComplete = isDone;
    }
    cycle.clear();
  }

  /** '$table_find'(Table, Key, Answer), where an answer is Key-Value. */
  private boolean find(Table table) {
    Integer place = table.places.get(text(engine.arg(2)));
    return place != null && answer(table, place);
  }

  private boolean answer(Table table, long place) {
    return place < table.answers.size()
        && engine.unify(3, engine.difs.instance(table.answers.get((int) place)));
  }

  private void put(Table table, int answer) {
    String key = text(engine.heap.argument(answer, 1));
    Integer place = table.places.putIfAbsent(key, table.answers.size());
    if (place == null) {
      engine.account(key.length());
      table.answers.add(engine.keep(answer));
    } else {
      engine.release(table.answers.set(place, engine.keep(answer)));
    }
    table.hasGrown = true;
  }

  private void forgetComplete() {
    numbers.values().removeIf(number -> tables.get(number).isComplete);
  }
}
