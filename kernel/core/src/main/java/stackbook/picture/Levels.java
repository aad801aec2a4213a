package stackbook.picture;

import static stackbook.picture.Grid.ROW;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import stackbook.svg.Box;

/** How high above its base each row of a column stands. Skipped addresses leave a gap. */
final class Levels {
  private record Row(int size, int height) {}

  private final TreeMap<Long, Row> rows = new TreeMap<>();
  private final Map<Long, Integer> bottoms = new HashMap<>();
  private final int gap;
  private int height;

  Levels(int gap) {
    this.gap = gap;
  }

  /**
   * @param size how many addresses the row stands for
   */
  void add(long address, int size, int rowHeight) {
    rows.putIfAbsent(address, new Row(size, rowHeight));
  }

  /** Piles the rows up, once all are added. */
  void close() {
    long next = rows.isEmpty() ? 0 : rows.firstKey();
    for (Map.Entry<Long, Row> row : rows.entrySet()) {
      height += row.getKey() == next ? 0 : gap;
      bottoms.put(row.getKey(), height);
      height += row.getValue().height;
      next = row.getKey() + row.getValue().size;
    }
  }

  int height() {
    return Math.max(ROW, height);
  }

  int gap() {
    return gap;
  }

  /** The row of an address, in a column with these edges. */
  Box box(long address, int left, int right, int base) {
    int rowHeight = rows.getOrDefault(address, new Row(1, ROW)).height;
    return new Box(
        left, base - bottoms.getOrDefault(address, 0) - rowHeight, right - left, rowHeight);
  }
}
