package stackbook.wim.builtin;

import java.util.Arrays;
import stackbook.wim.term.Heap;
import stackbook.wim.term.Walk;

/**
 * The pairs of terms that dif/2 keeps apart, as a list in the heap that backtracking restores. They
 * are looked at behind each built-in. In a program with dif/2, the compiler puts '$differ' behind
 * each unification, which does nothing else.
 */
final class Differences {
  private static final String KEY = "$differences";

  private final Engine engine;
  private final Heap heap;
  private boolean isUsed;

  Differences(Engine engine) {
    this.engine = engine;
    this.heap = engine.heap;
  }

  static void define(Builtins table) {
    table.action("$dif", 2, e -> e.differences.add(e.arg(1), e.arg(2)));
    table.action("$differ", 0, e -> {});
  }

  private void add(int left, int right) {
    isUsed = true;
    if (mayBecomeEqual(left, right)) {
      store(heap.newList(new int[] {heap.newTerm("dif", left, right)}, list()));
    }
  }

  /** False if some pair has become equal. Pairs that never can are dropped, once they are many. */
  boolean hold() {
    if (!isUsed || engine.globals.passing(KEY).isEmpty()) {
      return true;
    }
    int[] all = engine.list(list());
    int[] open = open(all);
    if (open.length < all.length / 2) {
      store(heap.newList(open));
    }
    return Arrays.stream(open)
        .noneMatch(it -> heap.areIdentical(heap.argument(it, 1), heap.argument(it, 2)));
  }

  /** The goals dif(A, B) that are not decided yet, the latest first. */
  int[] open() {
    return engine.globals.passing(KEY).isEmpty() ? new int[0] : open(engine.list(list()));
  }

  private int[] open(int[] goals) {
    return Arrays.stream(goals)
        .filter(it -> mayBecomeEqual(heap.argument(it, 1), heap.argument(it, 2)))
        .toArray();
  }

  private boolean mayBecomeEqual(int left, int right) {
    Walk walk = engine.walk;
    walk.start(left, right);
    do {
      if (!heap.isUnbound(walk.left) && !heap.isUnbound(walk.right)) {
        if (walk.compareRoots() != 0) {
          return false;
        }
        walk.descend();
      }
    } while (walk.advance());
    return true;
  }

  private int list() {
    return engine.globals.passing(KEY).orElseGet(heap::newList);
  }

  private void store(int list) {
    engine.globals.setPassing(heap.newAtom(KEY), list);
  }
}
