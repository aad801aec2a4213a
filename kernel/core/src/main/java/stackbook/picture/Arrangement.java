package stackbook.picture;

import static stackbook.picture.Grid.ROW;
import static stackbook.picture.Grid.UNIT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.picture.Forest.Node;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Snapshot;
import stackbook.svg.Box;
import stackbook.svg.Point;

/**
 * Where the columns and the objects of one state stand in a pane. The stacks stand on its floor,
 * and each tree of the {@link Forest} is a {@link Block} near its cell, beside or above them.
 *
 * <p>It may follow the arrangement of the state before. A tree that has not grown then stays as it
 * is, and one that has is laid out anew around those of its objects that can stay.
 */
final class Arrangement {
  /** A list that wraps sooner than this is no longer seen as a row. */
  private static final int LEAST_WIDTH = 30 * UNIT;

  /** An object's place, and the reference by which it hangs in its tree. */
  private record Seat(Point origin, long parent, int field) {}

  /** A tree, and the point beside the cell or below the object that leads to it. */
  private record Tree(Node root, int left, int level, long parent) {
    Tree(Node root, int left, int level) {
      this(root, left, level, -1);
    }
  }

  final Contents contents;
  final Box pane;
  final Map<String, Column> columns = new LinkedHashMap<>();

  /** The left end of each column's floor. */
  private final Map<String, Point> feet = new HashMap<>();

  /** The x that is kept for a stack. */
  private final Map<String, Integer> homes = new HashMap<>();

  private final Map<Long, Seat> seats = new HashMap<>();
  private final Outlook outlook;
  private final int floor;
  private final Packing packing;

  /** Whether a tree that has no room as a whole may be placed branch by branch. */
  private boolean scatters;

  /**
   * @param floor the y on which the stacks stand
   */
  Arrangement(Snapshot state, Box pane, int floor, Outlook outlook) {
    this.contents = new Contents(state);
    this.pane = pane;
    this.floor = floor;
    this.outlook = outlook;
    this.packing = new Packing(pane);
  }

  /** Places everything as tightly as it can, and tells whether there was room. */
  boolean settleAfresh() {
    return settle(Map.of(), Map.of(), Map.of());
  }

  /** The same, but it fills the gaps too, at the price of longer arrows. */
  boolean settleScattered() {
    scatters = true;
    return settleAfresh();
  }

  /** The same with as few moves as it can, or at first with columns that need never widen. */
  boolean settleAfter(@Nullable Arrangement before) {
    return before == null
        ? settle(outlook.columns, Map.of(), Map.of())
        : settle(before.columns, before.feet, before.seats);
  }

  private boolean settle(
      Map<String, Column> oldColumns, Map<String, Point> oldFeet, Map<Long, Seat> oldSeats) {
    List<Area> areas = new ArrayList<>(contents.state.areas());
    areas.sort(Comparator.comparingInt(area -> outlook.rank(area.name())));
    reserveForStacks();
    for (Area area : areas) {
      Column column = new Column(area.name(), true);
      column.admit(area, contents);
      column.widenTo(oldColumns.getOrDefault(area.name(), column));
      column.close();
      if (!place(area, column, oldFeet.get(area.name()))) {
        return false;
      }
    }
    Forest forest = new Forest(contents, columns, this::figure);
    List<Tree> trees = new ArrayList<>();
    forest.roots.forEach((root, level) -> trees.add(new Tree(root, beside(root), level)));
    int top = trees.stream().mapToInt(Tree::level).min().orElse(floor) - 3 * ROW;
    forest.others.forEach(root -> trees.add(new Tree(root, beside(root), top)));
    trees.sort(Comparator.comparingInt(tree -> -tree.root.size()));
    List<Tree> moving = new ArrayList<>();
    for (Tree tree : trees) {
      if (!stays(tree.root, oldSeats)) {
        moving.add(tree);
      }
    }
    return moving.stream().allMatch(tree -> place(tree, oldSeats));
  }

  /** Keeps the floor for the stacks, also those of threads to come, and the room above them. */
  private void reserveForStacks() {
    int left = 0;
    for (String name : outlook.stacks) {
      Column column = Objects.requireNonNull(outlook.columns.get(name));
      int height = Grid.up(column.height()) + UNIT;
      int width = column.width() + (outlook.pointing.contains(name) ? PageLayout.AISLE : UNIT);
      if (left == 0 || left + width <= pane.right() + 4 * ROW) {
        packing.reserve(new Box(left, floor - height, width, height));
        homes.put(name, left);
        left += width;
      }
    }
  }

  /** A column from which arrows leave has the heap to its right. Tables stand out of its way. */
  private boolean place(Area area, Column column, @Nullable Point oldFoot) {
    int width = column.width() + aisle(area);
    boolean isStack = outlook.stacks.contains(area.name());
    boolean isLeft = isStack || outlook.stacks.isEmpty() || outlook.pointing.contains(area.name());
    int left = homes.getOrDefault(area.name(), isLeft ? 0 : pane.right() - width);
    Point foot = oldFoot != null ? oldFoot : new Point(left, floor);
    int height = Grid.up(column.height()) + UNIT;
    Box room = new Box(foot.x(), foot.y() - height, width, height);
    boolean stays = oldFoot != null && packing.isFree(room);
    Point shift = stays ? new Point(0, 0) : packing.shift(room, !isStack);
    if (shift == null) {
      return false;
    }
    room = room.moved(shift);
    packing.take(room);
    column.moveTo(room.x() + column.width(), room.bottom() - column.height());
    columns.put(area.name(), column);
    feet.put(area.name(), foot.plus(shift));
    return true;
  }

  /** The room to the right of a column. */
  static int aisle(Area area) {
    return hasArrows(area) ? PageLayout.AISLE : UNIT;
  }

  static boolean hasArrows(Area area) {
    return area.cells().stream().anyMatch(cell -> cell.arrow() != null);
  }

  /** The x behind the column that leads to a tree, or else behind the first one. */
  private int beside(Node root) {
    Column nearest = columns.values().stream().findFirst().orElse(null);
    for (Area area : contents.state.areas()) {
      for (Cell cell : area.cells()) {
        if (root.figure.object.equals(contents.objectAt(cell.arrow()))) {
          nearest = columns.get(area.name());
        }
      }
    }
    return nearest == null ? UNIT : nearest.box(0, contents).right() + PageLayout.AISLE;
  }

  Figure figure(HeapObject object) {
    return contents.figures.computeIfAbsent(object, it -> Figure.of(contents.subject(it)));
  }

  Point origin(HeapObject object) {
    return Objects.requireNonNull(seats.get(object.address())).origin;
  }

  /** Leaves a tree where it was, if it has no new branch and nothing is in its way. */
  private boolean stays(Node root, Map<Long, Seat> oldSeats) {
    Map<Node, Point> origins = new LinkedHashMap<>();
    if (!recall(root, null, oldSeats, origins)) {
      return false;
    }
    List<Box> rooms = new ArrayList<>();
    for (Map.Entry<Node, Point> entry : origins.entrySet()) {
      Box room = entry.getKey().figure.extent().moved(entry.getValue());
      if (!packing.isFree(padded(room)) || rooms.stream().anyMatch(padded(room)::overlaps)) {
        return false;
      }
      rooms.add(room);
    }
    rooms.forEach(room -> packing.take(padded(room)));
    seat(root, -1, origins, new Point(0, 0));
    return true;
  }

  private static boolean recall(
      Node node, @Nullable Node parent, Map<Long, Seat> oldSeats, Map<Node, Point> origins) {
    Seat seat = oldSeats.get(address(node));
    if (seat == null
        || (parent != null && (seat.parent != address(parent) || seat.field != node.field))) {
      return false;
    }
    origins.put(node, seat.origin);
    return node.children.stream().allMatch(child -> recall(child, node, oldSeats, origins));
  }

  /** Tries a tree in the width beside its column, and then in that of the pane. */
  private boolean place(Tree tree, Map<Long, Seat> oldSeats) {
    for (int left : List.of(Math.min(tree.left, pane.right() - LEAST_WIDTH), 0)) {
      int width = pane.right() - left - UNIT;
      Block block = new Block(tree.root, width, node -> true, node -> node.figure.extent());
      if (place(tree, block, oldSeats)) {
        return true;
      }
    }
    return scatters && scatter(tree);
  }

  private boolean place(Tree tree, Block block, Map<Long, Seat> oldSeats) {
    Point wish = leastMoving(block, oldSeats);
    if (wish == null) {
      wish = new Point(tree.left - block.bounds.x(), tree.level - tree.root.figure.level());
    }
    Box room = padded(block.bounds.moved(wish));
    Point shift = packing.shift(room, true);
    if (shift != null) {
      packing.take(room.moved(shift));
      seat(tree.root, tree.parent, block.origins, wish.plus(shift));
    }
    return shift != null;
  }

  /** The root by itself, and each branch near it. */
  private boolean scatter(Tree tree) {
    Node root = tree.root;
    Block alone = new Block(root, pane.width(), node -> false, node -> node.figure.extent());
    if (!place(tree, alone, Map.of())) {
      return false;
    }
    Box box = root.figure.extent().moved(origin(root.figure.object));
    List<Node> branches =
        root.children.stream().sorted(Comparator.comparingInt(child -> child.field)).toList();
    return branches.stream()
            .allMatch(it -> place(new Tree(it, box.x(), box.bottom(), address(root)), Map.of()))
        && (Siblings.of(root.figure.object, contents).isEmpty() || hangInOrder(branches, box));
  }

  /** The branches of a real tree must still stand below their parent, from left to right. */
  private boolean hangInOrder(List<Node> branches, Box parent) {
    int left = Integer.MIN_VALUE;
    for (Node branch : branches) {
      Point origin = origin(branch.figure.object);
      if (origin.x() <= left || origin.y() < parent.bottom()) {
        return false;
      }
      left = origin.x();
    }
    return true;
  }

  /** The origin of a block that leaves most of its objects where they were. Null if all are new. */
  private static @Nullable Point leastMoving(Block block, Map<Long, Seat> oldSeats) {
    Map<Point, Integer> votes = new LinkedHashMap<>();
    block.origins.forEach(
        (node, offset) -> {
          Seat seat = oldSeats.get(address(node));
          if (seat != null) {
            votes.merge(seat.origin.minus(offset), 1, Integer::sum);
          }
        });
    return votes.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(null);
  }

  private void seat(Node node, long parent, Map<Node, Point> origins, Point offset) {
    Point origin = Objects.requireNonNull(origins.get(node)).plus(offset);
    seats.put(address(node), new Seat(origin, parent, node.field));
    node.children.stream()
        .filter(origins::containsKey)
        .forEach(child -> seat(child, address(node), origins, offset));
  }

  /** With room for an arrow to pass. */
  private static Box padded(Box box) {
    return new Box(box.x(), box.y() - UNIT, box.width() + UNIT, box.height() + UNIT);
  }

  private static long address(Node node) {
    return node.figure.object.address();
  }
}
