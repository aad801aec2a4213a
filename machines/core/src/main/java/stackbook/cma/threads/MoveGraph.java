package stackbook.cma.threads;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The moves that a search has made between its states, which are numbered from 0. They tell from
 * which states the program can still end.
 */
final class MoveGraph {
  private static final int NONE = 0;

  /** For each state the last move that leads to it. Moves are numbered from 1. */
  private int[] lastInto = new int[1024];

  // For each move its state of departure, and the move before it that has the same goal.
  private int[] sources = new int[1024];
  private int[] earlier = new int[1024];
  private int moves;

  private final BitSet ending = new BitSet();

  void addMove(int from, int to) {
    if (++moves == sources.length) {
      sources = Arrays.copyOf(sources, 2 * moves);
      earlier = Arrays.copyOf(earlier, 2 * moves);
    }
    if (to >= lastInto.length) {
      lastInto = Arrays.copyOf(lastInto, 2 * to);
    }
    sources[moves] = from;
    earlier[moves] = lastInto[to];
    lastInto[to] = moves;
  }

  /** A move from this state ends the program. */
  void addEnd(int from) {
    ending.set(from);
  }

  /** The states from which some schedule ends: the moves are followed backwards from the ends. */
  BitSet leadingToAnEnd(int states) {
    BitSet found = (BitSet) ending.clone();
    int[] waiting = Arrays.copyOf(ending.stream().toArray(), states);
    for (int count = ending.cardinality(); count > 0; ) {
      int state = waiting[--count];
      int last = state < lastInto.length ? lastInto[state] : NONE;
      for (int move = last; move != NONE; move = earlier[move]) {
        if (!found.get(sources[move])) {
          found.set(sources[move]);
          waiting[count++] = sources[move];
        }
      }
    }
    return found;
  }
}
