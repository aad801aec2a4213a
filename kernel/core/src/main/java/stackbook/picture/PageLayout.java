package stackbook.picture;

import static stackbook.picture.Grid.LINE;
import static stackbook.picture.Grid.ROW;
import static stackbook.picture.Grid.UNIT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import stackbook.snapshot.Area;
import stackbook.snapshot.Snapshot;
import stackbook.svg.Box;

/** Where the columns of a picture stand, and what room that leaves for the heap. */
final class PageLayout {
  /** The room for arrows beside the areas and around the heap. */
  static final int AISLE = 4 * UNIT;

  private static final int LEAST_HEAP_WIDTH = 45 * UNIT;
  private static final int LEAST_COMPACT_HEAP_WIDTH = 34 * UNIT;

  /** Areas stand on top of each other up to this height. */
  private static final int PILE_HEIGHT = 12 * ROW;

  /** Below columns that are no higher, a compact heap may have the whole width. */
  private static final int LOW = 8 * ROW;

  /** The room that the columns take. */
  Box bounds = new Box(0, 0, UNIT, UNIT);

  int heapLeft;
  int heapTop = Occupancy.TOP;
  final int heapRight;

  private final Map<String, Column> columns;

  PageLayout(Map<String, Column> columns, List<Snapshot> states, int width) {
    this.columns = columns;
    boolean compact = states.stream().anyMatch(Snapshot::compact);
    List<Column> stacks = stacks(states);
    if (compact && stacks.size() > 1) {
      arrangeInLines(stacks);
    } else {
      arrangeColumns();
      heapLeft = bounds.right() + (columns.isEmpty() ? 0 : AISLE + UNIT);
    }
    int right = Grid.up(width) - (compact ? LINE : AISLE);
    boolean crowded =
        right - heapLeft < LEAST_COMPACT_HEAP_WIDTH
            && states.stream().anyMatch(state -> state.objects().size() > 1);
    if (compact && crowded) {
      widenHeap();
    }
    heapRight = Math.max(right, heapLeft + (compact ? LEAST_COMPACT_HEAP_WIDTH : LEAST_HEAP_WIDTH));
  }

  /** Gives the heap the whole width below the columns. False if they are too high for that. */
  boolean widenHeap() {
    boolean can = heapLeft > LINE && bounds.bottom() - Occupancy.TOP <= LOW;
    if (can) {
      heapLeft = LINE;
      heapTop = bounds.bottom() + UNIT;
    }
    return can;
  }

  /** The columns that have frames, in the order of their names. */
  private List<Column> stacks(List<Snapshot> states) {
    return states.stream()
        .flatMap(state -> state.areas().stream())
        .filter(area -> !area.frames().isEmpty())
        .map(Area::name)
        .distinct()
        .sorted()
        .map(name -> Objects.requireNonNull(columns.get(name)))
        .toList();
  }

  /** The stacks of threads stand side by side. Below them are the other areas, and the heap. */
  private void arrangeInLines(List<Column> stacks) {
    line(stacks, Occupancy.TOP);
    heapTop = bounds.bottom();
    heapLeft =
        line(columns.values().stream().filter(column -> !stacks.contains(column)).toList(), heapTop)
            + AISLE
            + UNIT;
  }

  /** Sets columns on one base, and gives their right edge. */
  private int line(List<Column> line, int top) {
    int height = line.stream().mapToInt(Column::height).max().orElse(0);
    int right = -LINE;
    for (Column column : line) {
      right += ROW + column.width();
      column.moveTo(right, top + height - column.height());
    }
    bounds = bounds.union(new Box(0, 0, Math.max(0, right), top + height + LINE));
    return right;
  }

  /**
   * Piles the areas up, so that each has the heap beside it. If there are many, they make several
   * piles, side by side.
   */
  private void arrangeColumns() {
    int total = columns.values().stream().mapToInt(Column::height).sum();
    int limit = columns.size() <= 2 ? total : Math.max(PILE_HEIGHT, total / 3);
    List<Column> pile = new ArrayList<>();
    int height = 0;
    for (Column column : columns.values()) {
      if (!pile.isEmpty() && height + column.height() / 2 > limit) {
        arrange(pile, true);
        pile.clear();
        height = 0;
      }
      pile.add(column);
      height += column.height();
    }
    arrange(pile, false);
  }

  private void arrange(List<Column> pile, boolean followed) {
    int right = bounds.right() + pile.stream().mapToInt(Column::width).max().orElse(0);
    int top = Occupancy.TOP;
    for (Column column : pile) {
      column.moveTo(right, top);
      top += column.height() + Grid.LINE;
    }
    bounds = bounds.union(new Box(0, 0, right + (followed ? AISLE + 2 * UNIT : 0), top));
  }
}
