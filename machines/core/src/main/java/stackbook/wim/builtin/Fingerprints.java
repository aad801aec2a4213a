package stackbook.wim.builtin;

import stackbook.wim.term.Cells;
import stackbook.wim.term.Heap;

/**
 * Sums up a goal or a clause's head in one number, by which most that do not unify are told apart.
 *
 * <p>It has 16 bits for each of the first four arguments. The lowest is set if the argument is
 * bound, and the next if its first cells hold no variable. Then come 4 bits of a hash of its root,
 * and 10 of a hash of those first cells.
 */
final class Fingerprints {
  /** That of a goal whose arguments are all unbound. It rules nothing out. */
  static final long NONE = 0;

  private static final int ARGUMENTS = 4;
  private static final int WIDTH = 16;

  private static final long BOUND = 1;
  private static final long GROUND = 2;
  private static final long ROOT_HASH = 0x003c;
  private static final long DEEP_HASH = 0xffc0;

  /** Times this, bits for the first argument stand for all four. */
  private static final long EACH = 0x0001_0001_0001_0001L;

  /** So many subterms of an argument are looked at. */
  private static final int SUBTERMS = 40;

  /** 2^64 over the golden ratio. A product with it has well-mixed upper bits. */
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  private final Heap heap;
  private long hash;
  private int subtermsLeft;

  Fingerprints(Heap heap) {
    this.heap = heap;
  }

  /** False only if the two terms do not unify. */
  static boolean mayUnify(long first, long second) {
    long both = first & second;
    long known = ((both & EACH) * ROOT_HASH) | (((both >> 1) & EACH) * DEEP_HASH);
    return ((first ^ second) & known) == 0;
  }

  long of(int head) {
    long print = 0;
    for (int i = Math.min(heap.arity(head), ARGUMENTS); i >= 1; i--) {
      print = (print << WIDTH) | ofArgument(heap.argument(head, i));
    }
    return print;
  }

  private long ofArgument(int term) {
    if (heap.isUnbound(term)) {
      return 0;
    }
    long root = BOUND | upperBits(heap.cells[term] * MIXER, ROOT_HASH);
    long deep = deepKey(heap.cells, term);
    return deep == Clauses.ANY ? root : root | GROUND | upperBits(deep, DEEP_HASH);
  }

  /** A hash of a term's first cells, or {@link Clauses#ANY} if there is a variable among them. */
  long deepKey(long[] cells, int term) {
    hash = 0;
    subtermsLeft = SUBTERMS;
    return mixIn(cells, term) ? hash | 1 : Clauses.ANY;
  }

  private static long upperBits(long hash, long wanted) {
    return (hash >>> (Long.SIZE - WIDTH)) & wanted;
  }

  /** Adds subterms to the hash, from left to right. False if it meets a variable. */
  private boolean mixIn(long[] cells, int term) {
    int v = term;
    while (Cells.isReference(cells[v]) && cells[v] != v) {
      v = (int) cells[v];
    }
    hash = (Long.rotateLeft(hash, WIDTH) + cells[v]) * MIXER;
    for (int i = 1; i <= Cells.arity(cells[v]) && --subtermsLeft > 0; i++) {
      if (!mixIn(cells, (int) cells[v + i])) {
        return false;
      }
    }
    return !Cells.isReference(cells[v]);
  }
}
