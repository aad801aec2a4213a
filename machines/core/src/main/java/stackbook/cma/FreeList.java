package stackbook.cma;

import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/** Free blocks of storage. Neighbours merge, and a request gets the smallest block that fits. */
public final class FreeList {
  private final TreeMap<Integer, Integer> sizes = new TreeMap<>();

  /** The same blocks, each as one number that sorts by size and then by address. */
  private final TreeSet<Long> bySize = new TreeSet<>();

  private long merges;

  public void insertBlock(int start, int size) {
    int first = start;
    int end = start + size;
    Map.Entry<Integer, Integer> below = sizes.lowerEntry(start);
    if (below != null && below.getKey() + below.getValue() == start) {
      first -= remove(below.getKey());
      merges++;
    }
    if (sizes.containsKey(end)) {
      end += remove(end);
      merges++;
    }
    put(first, end - first);
  }

  /**
   * Takes this many cells off the list and gives their address, or -1 if no block is that large.
   */
  public int take(int size) {
    Long fitting = bySize.ceiling(key(0, size));
    if (fitting == null) {
      return -1;
    }
    int start = fitting.intValue();
    int rest = remove(start) - size;
    if (rest > 0) {
      put(start + size, rest);
    }
    return start;
  }

  /** Takes the block that ends just below this address, if there is one, and gives its size. */
  public int takeBelow(int end) {
    Map.Entry<Integer, Integer> last = sizes.lowerEntry(end);
    return last != null && last.getKey() + last.getValue() == end ? remove(last.getKey()) : 0;
  }

  public long merges() {
    return merges;
  }

  private void put(int start, int size) {
    sizes.put(start, size);
    bySize.add(key(start, size));
  }

  private int remove(int start) {
    int size = sizes.getOrDefault(start, 0);
    sizes.remove(start);
    bySize.remove(key(start, size));
    return size;
  }

  private static long key(int start, int size) {
    return ((long) size << Integer.SIZE) | start;
  }
}
