package stackbook.wim.builtin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import stackbook.machine.IntStack;
import stackbook.wim.term.Copy;
import stackbook.wim.term.Heap;
import stackbook.wim.term.Walk;

/**
 * The pairs of terms that dif/2 keeps apart, as a list in the heap that backtracking restores. They
 * are looked at behind each built-in. In a program with dif/2, the compiler puts '$differ' behind
 * each unification, which does nothing else.
 */
public final class Disequalities {
  private static final String KEY = "$differences";

  /**
   * A term outside the heap, with the open goals dif(A, B) on its variables.
   *
   * @param copy the term itself if there are none, and else the list of it and them
   */
  record Kept(Copy copy, boolean hasGoals) {}

  private final Engine engine;
  private final Heap heap;
  private boolean isUsed;

  Disequalities(Engine engine) {
    this.engine = engine;
    this.heap = engine.heap;
  }

  static void define(Builtins table) {
    table.action("$dif", 2, e -> e.difs.add(e.arg(1), e.arg(2)));
    table.action("$differ", 0, e -> {});
    table.predicate("copy_term", 2, e -> e.unify(2, e.difs.instance(e.difs.copy(e.arg(1)))));
    table.predicate("$differences", 2, e -> e.unify(2, e.heap.newList(e.difs.on(e.arg(1)))));
  }

  private void add(int left, int right) {
    isUsed = true;
    if (mayBecomeEqual(left, right)) {
      engine.globals.push(KEY, heap.newTerm("dif", left, right));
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
  public int[] open() {
    return engine.globals.passing(KEY).isEmpty() ? new int[0] : open(engine.list(list()));
  }

  /**
   * The open goals on a term's variables, and on the other variables of these, the oldest first.
   */
  int[] on(int term) {
    int[] open = isUsed ? open() : new int[0];
    if (open.length == 0) {
      return open;
    }
    Map<Integer, List<Integer>> byVariable = new HashMap<>();
    for (int goal : open) {
      for (int variable : engine.walk.variables(goal)) {
        byVariable.computeIfAbsent(variable, key -> new ArrayList<>()).add(goal);
      }
    }
    Set<Integer> found = new TreeSet<>();
    IntStack waiting = new IntStack();
    waiting.push(term);
    while (!waiting.isEmpty()) {
      for (int variable : engine.walk.variables(waiting.pop())) {
        byVariable.getOrDefault(variable, List.of()).stream()
            .filter(found::add)
            .forEach(waiting::push);
        byVariable.remove(variable);
      }
    }
    return found.stream().mapToInt(Integer::intValue).toArray();
  }

  Kept copy(int term) {
    int[] goals = on(term);
    int whole = goals.length == 0 ? term : heap.newList(new int[] {term}, heap.newList(goals));
    return new Kept(new Copy(heap, whole), goals.length > 0);
  }

  /** Builds the term with new variables, which must differ as the old ones had to. */
  int instance(Kept kept) {
    int whole = kept.copy.instance(heap);
    if (!kept.hasGoals) {
      return whole;
    }
    for (int goal : engine.list(heap.argument(whole, 2))) {
      add(heap.argument(goal, 1), heap.argument(goal, 2));
    }
    return heap.argument(whole, 1);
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
