package stackbook.picture;

import static stackbook.picture.Grid.ROW;
import static stackbook.picture.Grid.UNIT;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Register;
import stackbook.svg.Box;
import stackbook.svg.Point;

/**
 * Gives each heap object one place for all the states that show it.
 *
 * <p>The references of a state are thinned to a forest, breadth first from the cells. An object
 * wishes to stand where its arrow in that forest is simplest: level with its cell, to the right of
 * its parent's last field, or beneath any other field. It gets the nearest free room. The fullest
 * states choose first, since they need a good layout most.
 *
 * <p>A heap with regions is about addresses instead. Each region is filled line by line.
 */
final class HeapLayout {
  /** Subtrees up to this size are placed before their siblings, to stay near their parent. */
  private static final int SMALL = 3;

  private record Key(String region, long address) {}

  /** What the states have in common about one object. */
  private static final class Slot {
    final BitSet states = new BitSet();
    Box extent = new Box(0, 0, 0, 0);
    @Nullable Point origin;
  }

  /** An object in the forest, with the children that its fields lead to. */
  private static final class Node {
    final Figure figure;
    final int field;
    final List<Node> children = new ArrayList<>();

    Node(Figure figure, int field) {
      this.figure = figure;
      this.field = field;
    }

    int size() {
      int size = 1;
      for (Node child : children) {
        size += child.size();
      }
      return size;
    }
  }

  private final Map<Key, Slot> slots = new LinkedHashMap<>();
  private final Map<Figure.Subject, Figure> figures = new HashMap<>();
  private final Map<String, Column> columns;
  private final Occupancy occupancy;

  HeapLayout(List<Contents> states, Map<String, Column> columns, Occupancy occupancy) {
    this.columns = columns;
    this.occupancy = occupancy;
    for (int i = 0; i < states.size(); i++) {
      for (HeapObject object : states.get(i).state.objects()) {
        Slot slot = slot(object);
        slot.states.set(i);
        slot.extent = slot.extent.union(figure(object, states.get(i)).extent());
      }
    }
    fillRegions();
    List<Contents> fullestFirst = new ArrayList<>(states);
    fullestFirst.sort(Comparator.comparingInt(contents -> -contents.state.objects().size()));
    for (Contents contents : fullestFirst) {
      if (contents.state.objects().stream().anyMatch(object -> slot(object).origin == null)) {
        plant(contents);
      }
    }
  }

  private Slot slot(HeapObject object) {
    return slots.computeIfAbsent(new Key(object.region(), object.address()), key -> new Slot());
  }

  private Figure figure(HeapObject object, Contents contents) {
    return figures.computeIfAbsent(contents.subject(object), Figure::new);
  }

  Scene drawing(HeapObject object, Contents contents) {
    return figure(object, contents).drawing(origin(object));
  }

  private Point origin(HeapObject object) {
    return Objects.requireNonNull(slot(object).origin);
  }

  /** The room that an object has. */
  Box room(HeapObject object) {
    return slot(object).extent.moved(origin(object));
  }

  private void plant(Contents contents) {
    Map<Long, Node> nodes = new HashMap<>();
    Map<Node, Integer> roots = new LinkedHashMap<>();
    for (boolean data : new boolean[] {true, false}) {
      Map<Node, Integer> more = roots(contents, data, nodes);
      grow(new ArrayList<>(more.keySet()), contents, nodes);
      roots.putAll(more);
    }
    roots.forEach((root, y) -> settle(root, new Point(occupancy.left + ROW, y), occupancy.left, 0));
    roots.keySet().forEach(this::placeChildren);

    // What no cell leads to hangs from a register, or is garbage.
    List<@Nullable HeapObject> others = new ArrayList<>();
    for (Register register : contents.state.registers()) {
      others.add(contents.objectAt(register.target()));
    }
    others.addAll(contents.state.objects());
    int level = roots.isEmpty() ? Occupancy.TOP : roots.values().iterator().next();
    for (HeapObject object : others) {
      Node root = adopt(object, -1, contents, nodes);
      if (root != null) {
        grow(new ArrayList<>(List.of(root)), contents, nodes);
        place(root, new Point(occupancy.left + ROW, level), Integer.MAX_VALUE, 0);
      }
    }
  }

  /**
   * The objects that cells lead to, each with the y of its lowest cell, from the top down.
   *
   * @param data whether to ask the cells that hold data, or the others
   */
  private Map<Node, Integer> roots(Contents contents, boolean data, Map<Long, Node> nodes) {
    List<Map.Entry<Node, Integer>> found = new ArrayList<>();
    for (Area area : contents.state.areas()) {
      Column column = Objects.requireNonNull(columns.get(area.name()));
      for (Cell cell : area.cells()) {
        if (data == (cell.role() == Cell.Role.DATA)) {
          Node root = adopt(contents.objectAt(cell.target()), -1, contents, nodes);
          if (root != null) {
            found.add(Map.entry(root, column.box(cell.address()).y()));
          }
        }
      }
    }
    found.sort(Map.Entry.comparingByValue());
    Map<Node, Integer> roots = new LinkedHashMap<>();
    found.forEach(root -> roots.put(root.getKey(), root.getValue()));
    return roots;
  }

  /** A node for the object, unless it has one. */
  private @Nullable Node adopt(
      @Nullable HeapObject object, int field, Contents contents, Map<Long, Node> nodes) {
    if (object == null || nodes.containsKey(object.address())) {
      return null;
    }
    Node node = new Node(figure(object, contents), field);
    nodes.put(object.address(), node);
    return node;
  }

  private void grow(List<Node> queue, Contents contents, Map<Long, Node> nodes) {
    for (int next = 0; next < queue.size(); next++) {
      Node parent = queue.get(next);
      List<Cell> fields = parent.figure.object.fields();
      for (int i = fields.size() - 1; i >= 0; i--) {
        Node child = adopt(contents.objectAt(fields.get(i).target()), i, contents, nodes);
        if (child != null) {
          parent.children.add(child);
          queue.add(child);
        }
      }
    }
  }

  private void place(Node node, Point wish, int arrowStart, int top) {
    settle(node, wish, arrowStart, top);
    placeChildren(node);
  }

  /**
   * Gives an object its place, unless it has one from another state.
   *
   * @param arrowStart the x at which its arrow would come level with the wish
   * @param top the highest that it may stand
   */
  private void settle(Node node, Point wish, int arrowStart, int top) {
    Slot slot = slot(node.figure.object);
    if (slot.origin == null) {
      Point origin = occupancy.claimNear(wish, top, slot.extent, slot.states);
      slot.origin = origin;
      if (origin.y() == wish.y() && arrowStart < origin.x()) {
        Box lane = new Box(arrowStart, origin.y() + UNIT, origin.x() - arrowStart, UNIT);
        occupancy.claim(lane, slot.states);
      }
    }
  }

  private void placeChildren(Node node) {
    Point origin = origin(node.figure.object);
    Box room = room(node.figure.object);
    int lastField = node.figure.object.fields().size() - 1;
    long hanging = node.children.stream().filter(child -> child.field != lastField).count();
    node.children.sort(Comparator.comparing(child -> child.size() > SMALL));
    for (Node child : node.children) {
      Box extent = slot(child.figure.object).extent;
      int beside = room.right() + Occupancy.GAP - extent.x();
      int dot = origin.x() + node.figure.dot(child.field);
      int beneath = room.bottom() + UNIT - extent.y();
      boolean last = child.field == lastField;
      boolean plumb = hanging <= 1 && child.figure.isOpenAbove();
      int x = Grid.up(plumb ? dot - child.figure.entrance() : dot - extent.x());
      if (last && beside + extent.right() <= occupancy.right) {
        place(child, new Point(beside, origin.y()), room.right(), origin.y() - ROW);
      } else if (!last || child.size() <= SMALL) {
        x = Math.min(x, occupancy.right - extent.right());
        place(child, new Point(x, beneath), plumb ? Integer.MAX_VALUE : Grid.up(dot), beneath);
      } else {
        int newLine = beneath + (hanging > 0 ? 2 * ROW : UNIT);
        place(child, new Point(occupancy.left + ROW, newLine), Integer.MAX_VALUE, newLine);
      }
    }
  }

  private void fillRegions() {
    Map<String, List<Key>> regions = new LinkedHashMap<>();
    for (Key key : slots.keySet()) {
      if (!key.region.isEmpty()) {
        regions.computeIfAbsent(key.region, region -> new ArrayList<>()).add(key);
      }
    }
    int top = Occupancy.TOP - 2 * ROW;
    for (List<Key> keys : regions.values()) {
      keys.sort(Comparator.comparingLong(Key::address));
      top = fill(keys.stream().map(slots::get).toList(), top) + ROW;
    }
  }

  /** Sets objects in lines, each behind the last one that it is ever shown with. */
  private int fill(List<Slot> region, int top) {
    Box line = region.stream().map(slot -> slot.extent).reduce(Box::union).orElseThrow();
    Point start = new Point(occupancy.left + Occupancy.GAP, top + 2 * ROW - UNIT - line.y());
    int bottom = top;
    for (int i = 0; i < region.size(); i++) {
      Slot slot = region.get(i);
      Point next = start;
      for (Slot earlier : region.subList(0, i)) {
        if (earlier.origin != null && earlier.states.intersects(slot.states)) {
          next = new Point(earlier.origin.x() + earlier.extent.right() + UNIT, earlier.origin.y());
        }
      }
      if (next.x() > start.x() && next.x() + slot.extent.width() > occupancy.right) {
        next = new Point(start.x(), next.y() + line.height() + ROW);
      }
      slot.origin = new Point(next.x() - slot.extent.x(), next.y());
      occupancy.claim(slot.extent.moved(slot.origin).grown(UNIT), slot.states);
      bottom = Math.max(bottom, next.y() + line.bottom() + UNIT);
    }
    return bottom;
  }
}
