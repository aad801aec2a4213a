package stackbook.wim.term;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stackbook.machine.IntStack;

/**
 * Goes through two terms side by side, or through one, from left to right and to any depth. A walk
 * that has seen more cells than the heap has must have met shared or cyclic parts. From then on it
 * remembers where it has been, and so it always ends soon.
 */
public final class Walk {
  /** The cells of the smallest term that is remembered as ground. */
  private static final int WORTH_MARKING = 16;

  // The cells up to which terms are compared by recursion, and what that gives beyond.
  private static final int SMALL = 500;
  private static final int UNDECIDED = Integer.MIN_VALUE;

  private final Heap heap;
  private final IntStack waiting = new IntStack();
  private long seenCells;
  private int cellsLeft;
  private @Nullable Set<Long> seen;

  /** The subterms in hand, dereferenced. */
  public int left;

  public int right;

  public Walk(Heap heap) {
    this.heap = heap;
  }

  public void start(int u, int v) {
    waiting.clear();
    seenCells = 0;
    seen = null;
    left = u;
    right = v;
  }

  /** Goes to the next pair of subterms. False if there is none. */
  public boolean advance() {
    if (waiting.isEmpty()) {
      return false;
    }
    right = heap.deref(waiting.pop());
    left = heap.deref(waiting.pop());
    return true;
  }

  /** Makes the arguments of the terms in hand, which have the same root, the next to be visited. */
  public void descend() {
    int arity = heap.arity(left);
    seenCells += arity;
    if (arity == 0 || (seenCells > heap.hp && !isFirstVisit(left, right))) {
      return;
    }
    heap.tick();
    for (int i = arity; i >= 1; i--) {
      waiting.push((int) heap.cells[left + i]);
      waiting.push((int) heap.cells[right + i]);
    }
  }

  private boolean isFirstVisit(int u, int v) {
    if (seen == null) {
      seen = new HashSet<>();
    }
    return seen.add((long) u * heap.cells.length + v);
  }

  /**
   * Whether the unbound variable occurs in the term. The order does not matter here, so only
   * structures wait, and the last one found is taken at once.
   */
  public boolean occurs(int variable, int term) {
    start(term, term);
    boolean isGround = true;
    int structure = heap.isStructure(term) ? term : -1;
    while (structure >= 0) {
      int arity = heap.ground.has(structure) ? 0 : heap.arity(structure);
      seenCells += arity;
      int next = -1;
      if (seenCells <= heap.hp || isFirstVisit(structure, structure)) {
        heap.tick();
        for (int i = 1; i <= arity; i++) {
          int argument = heap.argument(structure, i);
          if (argument == variable) {
            return true;
          } else if (heap.isStructure(argument)) {
            if (next >= 0) {
              waiting.push(next);
            }
            next = argument;
          } else if (heap.isUnbound(argument)) {
            isGround = false;
          }
        }
      }
      structure = (next >= 0 || waiting.isEmpty()) ? next : waiting.pop();
    }
    if (isGround && seenCells >= WORTH_MARKING) {
      heap.ground.add(heap, term);
    }
    return term == variable;
  }

  public boolean isGround(int term) {
    start(term, term);
    do {
      if (heap.isUnbound(left)) {
        return false;
      }
      descend();
    } while (advance());
    return true;
  }

  /** The unbound variables of a term, in the order of their first occurrence. */
  public int[] variables(int term) {
    IntStack variables = new IntStack();
    Set<Integer> found = new HashSet<>();
    start(term, term);
    do {
      if (heap.isUnbound(left) && found.add(left)) {
        variables.push(left);
      }
      descend();
    } while (advance());
    return variables.toArray();
  }

  /** Adds the term's variables to {@code once}, or if they are there already to {@code twice}. */
  public void countVariables(int term, BitSet once, BitSet twice) {
    start(term, term);
    do {
      if (heap.isUnbound(left)) {
        (once.get(left) ? twice : once).set(left);
      }
      descend();
    } while (advance());
  }

  /** The standard order: variables by age, numbers, strings, atoms by name, structures. */
  public int compare(int u, int v) {
    cellsLeft = SMALL;
    int order = compareByRecursion(u, v);
    heap.tick(1 + SMALL - cellsLeft);
    return order == UNDECIDED ? compareByWalk(u, v) : order;
  }

  /** This is quicker than a walk. It gives up on large terms, and so recurses only so deep. */
  private int compareByRecursion(int first, int second) {
    long[] cells = heap.cells;
    int u = first;
    int v = second;
    while (u != v) {
      if (cells[u] != cells[v] || !Cells.isStructure(cells[u])) {
        return compareRoots(u, v);
      }
      int arity = Cells.arity(cells[u]);
      cellsLeft -= arity;
      if (cellsLeft < 0) {
        return UNDECIDED;
      }
      for (int i = 1; i < arity; i++) {
        if (cells[u + i] != cells[v + i]) {
          int order = compareByRecursion(heap.argument(u, i), heap.argument(v, i));
          if (order != 0) {
            return order;
          }
        }
      }
      u = heap.argument(u, arity);
      v = heap.argument(v, arity);
    }
    return 0;
  }

  private int compareByWalk(int u, int v) {
    start(u, v);
    do {
      if (left != right) {
        int order = compareRoots();
        if (order != 0) {
          return order;
        }
        descend();
      }
    } while (advance());
    return 0;
  }

  /** Compares the terms in hand, but not their arguments. */
  public int compareRoots() {
    return compareRoots(left, right);
  }

  private int compareRoots(int u, int v) {
    long root = heap.cells[u];
    if (root == heap.cells[v] && !Cells.isHalf(root)) {
      return 0;
    } else if (Cells.isSmall(root) && Cells.isSmall(heap.cells[v])) {
      return Long.compare(Cells.smallValue(root), Cells.smallValue(heap.cells[v]));
    }
    return compareOtherRoots(u, v);
  }

  private int compareOtherRoots(int u, int v) {
    if (rank(u) != rank(v)) {
      return Integer.compare(rank(u), rank(v));
    } else if (heap.isUnbound(u)) {
      return Integer.compare(u, v);
    } else if (heap.isInteger(u) && heap.isInteger(v)) {
      return Long.compare(heap.integer(u), heap.integer(v));
    } else if (heap.isNumber(u)) {
      return compareNumbers(heap.number(u), heap.number(v));
    } else if (heap.arity(u) != heap.arity(v)) {
      return Integer.compare(heap.arity(u), heap.arity(v));
    }
    return heap.cells[u] == heap.cells[v] ? 0 : heap.name(u).compareTo(heap.name(v));
  }

  /** Of two numbers with the same value, a float comes first. */
  private static int compareNumbers(Number x, Number y) {
    if (x instanceof Double a && y instanceof Double b) {
      return Double.compare(a, b);
    }
    int order = Constants.compare(x, y);
    return order != 0 ? order : Boolean.compare(y instanceof Double, x instanceof Double);
  }

  private int rank(int v) {
    if (heap.isUnbound(v)) {
      return 0;
    }
    return heap.isCallable(v) ? 3 : heap.isString(v) ? 2 : 1;
  }
}
