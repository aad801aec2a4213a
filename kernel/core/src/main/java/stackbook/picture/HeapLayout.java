package stackbook.picture;

import static stackbook.picture.Grid.LINE;
import static stackbook.picture.Grid.ROW;
import static stackbook.picture.Grid.UNIT;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.picture.Forest.Node;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.svg.Box;
import stackbook.svg.Point;

/**
 * Gives each heap object one place for all the states that show it.
 *
 * <p>The references of a state are thinned to a {@link Forest}. In an exact state, an object wishes
 * to stand where its arrow in that forest is simplest: level with its cell, to the right of its
 * parent's last field, or beneath any other field. It gets the nearest free room. The fullest
 * states choose first, since they need a good layout most.
 *
 * <p>In a compact state, each tree of the forest is laid out as a {@link Block}, and placed whole.
 *
 * <p>A heap with regions is about addresses instead. Each region is filled line by line.
 */
final class HeapLayout {
  /** Subtrees up to this size are placed before their siblings, to stay near their parent. */
  private static final int SMALL = 3;

  /** What the states have in common about one object. */
  private static final class Slot {
    final BitSet states = new BitSet();
    Box extent = new Box(0, 0, 0, 0);
    @Nullable Point origin;
  }

  /** By region and address. */
  private final Map<Place, Slot> slots = new LinkedHashMap<>();

  private final Memo<Figure.Subject, Figure> figures;
  private final Map<String, Column> columns;
  private final PageLayout page;
  private final Occupancy occupancy;

  /** Those of the state that is being laid out. */
  private List<Siblings> siblings = List.of();

  /** Whether a tree is too wide for the heap, or has had to be staggered. */
  boolean isCramped;

  HeapLayout(List<Contents> states, Map<String, Column> columns, PageLayout page) {
    this.figures = new Memo<>(states.size() == 1);
    this.columns = columns;
    this.page = page;
    this.occupancy = new Occupancy(page.heapLeft, page.heapRight);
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
    return slots.computeIfAbsent(new Place(object.region(), object.address()), key -> new Slot());
  }

  private Figure figure(HeapObject object, Contents contents) {
    return contents.figures.computeIfAbsent(
        object, it -> figures.get(contents.subject(it), Figure::of));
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
    Forest forest = new Forest(contents, columns, object -> figure(object, contents));
    if (contents.state.compact()) {
      siblings = Siblings.in(contents);
      forest.roots.forEach(this::placeBlock);
      forest.others.forEach(root -> placeBlock(root, page.heapTop));
      return;
    }
    int left = occupancy.left + ROW;
    forest.roots.forEach((root, y) -> settle(root, new Point(left, y), occupancy.left, 0));
    forest.roots.keySet().forEach(this::placeChildren);
    int level = forest.roots.values().stream().findFirst().orElse(Occupancy.TOP);
    forest.others.forEach(root -> place(root, new Point(left, level), Integer.MAX_VALUE, 0));
  }

  /** Places a tree as a whole, level with its cell unless it would then hang below the columns. */
  private void placeBlock(Node root, int level) {
    if (slot(root.figure.object).origin != null) {
      Box room = room(root.figure.object);
      root.children.forEach(
          child -> placeBlock(child, child.isNextOf(root) ? room.y() : room.bottom() + LINE));
      return;
    }
    Block block =
        new Block(
            root,
            occupancy.right - occupancy.left,
            node -> slot(node.figure.object).origin == null,
            node -> slot(node.figure.object).extent);
    BitSet states = new BitSet();
    block.origins.keySet().forEach(node -> states.or(slot(node.figure.object).states));
    int lowest = page.bounds.bottom() - ROW - block.bounds.bottom();
    int y = Math.max(page.heapTop, Math.min(level - root.figure.level(), lowest));
    isCramped |= block.isStaggered || block.bounds.width() > occupancy.right - occupancy.left;
    Point origin = claim(block, y, states);
    block.origins.forEach(
        (node, at) ->
            slot(node.figure.object).origin = new Point(origin.x() + at.x(), origin.y() + at.y()));
    if (origin.x() + block.bounds.x() > occupancy.left) {
      occupancy.claim(
          new Box(
              occupancy.left, level + UNIT, origin.x() + block.bounds.x() - occupancy.left, UNIT),
          states);
    }
    block.leftOut.forEach(node -> placeBlock(node, level));
  }

  /** Finds room for a block, where its objects are on the proper side of those placed before. */
  private Point claim(Block block, int y, BitSet states) {
    int least = occupancy.left - block.bounds.x();
    int most = occupancy.right - block.bounds.right();
    for (Map.Entry<Node, Point> entry : block.origins.entrySet()) {
      HeapObject object = entry.getKey().figure.object;
      int centre = slot(object).extent.moved(entry.getValue()).centreX();
      for (Siblings pair : siblings) {
        if (pair.left().equals(object) && slot(pair.right()).origin != null) {
          most = Math.min(most, room(pair.right()).centreX() - centre - ROW);
        } else if (pair.right().equals(object) && slot(pair.left()).origin != null) {
          int behind = Grid.up(room(pair.left()).centreX() - centre + ROW);
          least = Math.max(least, Math.min(behind, most - Math.floorMod(most, UNIT)));
        }
      }
    }
    return occupancy.claimNear(new Point(least, y), page.heapTop, most, block.bounds, states);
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
    Map<String, List<Place>> regions = new LinkedHashMap<>();
    for (Place key : slots.keySet()) {
      if (!key.area().isEmpty()) {
        regions.computeIfAbsent(key.area(), region -> new ArrayList<>()).add(key);
      }
    }
    int top = Occupancy.TOP - 2 * ROW;
    for (List<Place> keys : regions.values()) {
      keys.sort(Comparator.comparingLong(Place::address));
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
