package stackbook.translator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;

/**
 * What the interpreter has seen of each instruction: its first few successors, how often it took an
 * unusual path, and the stack distance in front of it.
 */
final class Profile {
  private static final int SLOTS = 4;

  /** An unusual path is worth a call of the whole method if it is taken this often. */
  private static final int UNUSUAL_SHARE = 50;

  // What stands for a stack distance that is not known.
  private static final int UNSEEN = Integer.MIN_VALUE;
  private static final int VARYING = Integer.MAX_VALUE;

  record Edge(int from, int to, int count) {}

  static final Comparator<Edge> HEAVIEST_FIRST =
      Comparator.comparingInt(Edge::count).reversed().thenComparingInt(Edge::to);

  private final int[] targets;
  private final int[] counts;
  private final int[] unusual;
  private final int[] distances;
  private final BitSet seen = new BitSet();
  private final BitSet news = new BitSet();

  /** Addresses reached by an edge for which there was no slot left. */
  private final BitSet strays = new BitSet();

  Profile(int size) {
    targets = new int[SLOTS * size];
    counts = new int[SLOTS * size];
    unusual = new int[size];
    distances = new int[size];
    Arrays.fill(distances, UNSEEN);
  }

  int size() {
    return unusual.length;
  }

  void record(int from, int to) {
    if (to < 0 || to >= size()) {
      return;
    }
    for (int slot = SLOTS * from; slot < SLOTS * (from + 1); slot++) {
      if (counts[slot] == 0) {
        targets[slot] = to;
        seen.set(from);
        news.set(from);
        news.set(to);
      }
      if (targets[slot] == to) {
        counts[slot] += counts[slot] < Integer.MAX_VALUE ? 1 : 0;
        return;
      }
    }
    if (!strays.get(to)) {
      strays.set(to);
      news.set(to);
    }
  }

  void recordUnusual(int address) {
    boolean before = isUnusual(address);
    unusual[address] += unusual[address] < Integer.MAX_VALUE ? 1 : 0;
    if (!before && isUnusual(address)) {
      news.set(address);
    }
  }

  void recordDistance(int address, int distance) {
    if (address >= 0 && address < size() && distances[address] != distance) {
      if (distances[address] == UNSEEN) {
        distances[address] = distance;
      } else if (distances[address] != VARYING) {
        distances[address] = VARYING;
        news.set(address);
      }
    }
  }

  /** The stack distance at an address, if it has always been the same. */
  OptionalInt distance(int address) {
    int distance = distances[address];
    return distance == UNSEEN || distance == VARYING
        ? OptionalInt.empty()
        : OptionalInt.of(distance);
  }

  /** The instructions about which something has come up since they were last translated. */
  BitSet news() {
    return news;
  }

  /** How often the instruction has been seen to run. */
  long runs(int address) {
    long runs = 0;
    for (int slot = SLOTS * address; slot < SLOTS * (address + 1); slot++) {
      runs += counts[slot];
    }
    return runs;
  }

  boolean isUnusual(int address) {
    return unusual[address] > runs(address) / UNUSUAL_SHARE;
  }

  /** Whether the instruction may have more successors than {@link #edges} gives. */
  boolean isCrowded(int address) {
    return counts[SLOTS * (address + 1) - 1] > 0;
  }

  /** The edges from an instruction, the heaviest first. */
  List<Edge> edges(int from) {
    List<Edge> edges = new ArrayList<>();
    for (int slot = SLOTS * from; slot < SLOTS * (from + 1) && counts[slot] > 0; slot++) {
      edges.add(new Edge(from, targets[slot], counts[slot]));
    }
    edges.sort(HEAVIEST_FIRST);
    return edges;
  }

  /** An edge that may never have been taken. */
  Edge edge(int from, int to) {
    for (int slot = SLOTS * from; slot < SLOTS * (from + 1); slot++) {
      if (targets[slot] == to) {
        return new Edge(from, to, counts[slot]);
      }
    }
    return new Edge(from, to, 0);
  }

  /** The addresses at which control may come into a set of instructions. */
  BitSet entries(BitSet region) {
    BitSet entries = (BitSet) strays.clone();
    for (int from = seen.nextSetBit(0); from >= 0; from = seen.nextSetBit(from + 1)) {
      for (int slot = SLOTS * from; slot < SLOTS * (from + 1) && counts[slot] > 0; slot++) {
        if (!region.get(from)) {
          entries.set(targets[slot]);
        }
      }
    }
    entries.and(region);
    return entries;
  }

  /** The addresses in a region that several of its instructions lead to. */
  BitSet junctions(BitSet region) {
    BitSet reached = new BitSet();
    BitSet junctions = new BitSet();
    for (int from = region.nextSetBit(0); from >= 0; from = region.nextSetBit(from + 1)) {
      for (int slot = SLOTS * from; slot < SLOTS * (from + 1) && counts[slot] > 0; slot++) {
        junctions.set(targets[slot], reached.get(targets[slot]));
        reached.set(targets[slot]);
      }
    }
    junctions.and(region);
    return junctions;
  }
}
