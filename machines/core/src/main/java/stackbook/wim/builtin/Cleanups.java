package stackbook.wim.builtin;

import stackbook.machine.IntStack;
import stackbook.wim.term.Heap;

/**
 * The cleanups of setup_call_cleanup/3 that have not run yet, the latest first. Each is guarded by
 * a backtrack point, and is due once a cut has removed that. They are a list of {@code Point-Goal}
 * in the heap, which backtracking restores.
 */
public record Cleanups(Engine engine) {
  private static final String KEY = "$cleanups";

  static void define(Builtins table) {
    table.action("$guard", 1, e -> e.cleanups.guard(e.arg(1)));
    table.test("$is_last_exit", 0, e -> e.cleanups.latestPoint() == e.control.backtrackPoint());
    table.test("$is_due", 0, e -> e.cleanups.isDue());
    table.predicate("$due", 1, e -> e.unify(1, e.cleanups.takeDue()));
  }

  private void guard(int goal) {
    Heap heap = engine.heap;
    int point = heap.newInteger(engine.control.backtrackPoint());
    engine.globals.push(KEY, heap.newTerm("-", point, goal));
  }

  /** The backtrack point of the latest cleanup, or -1. */
  public int latestPoint() {
    Heap heap = engine.heap;
    return engine.globals.top(KEY).stream()
        .map(entry -> (int) heap.integer(heap.argument(entry, 1)))
        .findAny()
        .orElse(-1);
  }

  private boolean isDue() {
    return latestPoint() > engine.control.backtrackPoint();
  }

  private int takeDue() {
    IntStack goals = new IntStack();
    while (isDue()) {
      goals.push(engine.heap.argument(engine.globals.top(KEY).orElseThrow(), 2));
      engine.globals.pop(KEY);
    }
    return engine.heap.newList(goals.toArray());
  }
}
