package stackbook.cma.threads;

import java.util.BitSet;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Which threads have ever used a thing, in any schedule so far. A thing is the address of a cell,
 * or one of the constants here. Two moves can be swapped unless one changes a thing that the other
 * uses.
 */
final class Dependence {
  /** The table of threads, which {@code create} changes. */
  static final long THREADS = -1;

  /** The output, the input and all else that the library remembers. */
  static final long LIBRARY = -2;

  /** Where the next block of the heap will lie. */
  static final long HEAP = -3;

  /** Which blocks are freed. */
  static final long FREED = -4;

  /** {@code trylock} changes this and {@code unlock} uses it, since their order matters. */
  static final long TRYING = -5;

  /** The end of the program changes this, and whatever may show in the outcome uses it. */
  static final long END = -6;

  private record Users(BitSet all, BitSet changers) {}

  private final NavigableMap<Long, Users> users = new TreeMap<>();
  private BitSet rivals = new BitSet();
  private boolean hasGrown;

  void note(long thing, int tid, boolean changes) {
    note(users.computeIfAbsent(thing, key -> new Users(new BitSet(), new BitSet())), tid, changes);
  }

  private void note(Users known, int tid, boolean changes) {
    hasGrown |= !(changes ? known.changers : known.all).get(tid);
    known.all.set(tid);
    if (changes) {
      known.changers.set(tid);
    }
    rivals.or(changes ? known.all : known.changers);
  }

  /** The same for those of these cells that are known. A thread's own stack is noted only so. */
  void noteKnown(long first, long last, int tid, boolean changes) {
    if (first <= last) {
      users.subMap(first, true, last, true).values().forEach(known -> note(known, tid, changes));
    }
  }

  BitSet changersOf(long thing) {
    Users known = users.get(thing);
    return known == null ? new BitSet() : known.changers;
  }

  /** The threads that may get in the way of what was noted since the last call. */
  BitSet takeRivals() {
    BitSet found = rivals;
    rivals = new BitSet();
    return found;
  }

  /** Whether anything new was noted since the last call. */
  boolean takeGrowth() {
    boolean grown = hasGrown;
    hasGrown = false;
    return grown;
  }
}
