package stackbook.picture;

import static stackbook.picture.Grid.UNIT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stackbook.picture.Forest.Node;
import stackbook.svg.Box;
import stackbook.svg.Point;

/**
 * A tree of the {@link Forest}, laid out by itself around the origin of its root. A list is a row,
 * which wraps like a line of text. All other children stand below their parent, in their order.
 */
final class Block {
  private static final int GAP = 2 * UNIT;

  final Map<Node, Point> origins = new LinkedHashMap<>();

  /** Subtrees whose roots have a place already, from another state. */
  final List<Node> leftOut = new ArrayList<>();

  Box bounds;

  /** Whether leaves stand at two heights, since the tree would be too wide otherwise. */
  boolean isStaggered;

  private final int width;
  private final boolean staggers;
  private final Predicate<Node> isFree;
  private final Function<Node, Box> extents;

  /**
   * @param width where rows wrap
   */
  Block(Node root, int width, Predicate<Node> isFree, Function<Node, Box> extents) {
    this(
        root,
        width,
        isFree,
        extents,
        new Block(root, width, isFree, extents, false, true).bounds.width() > width,
        true);
  }

  private Block(
      Node root,
      int width,
      Predicate<Node> isFree,
      Function<Node, Box> extents,
      boolean staggers,
      boolean withRest) {
    this.staggers = staggers;
    this.width = width;
    this.isFree = isFree;
    this.extents = extents;
    origins.put(root, new Point(0, 0));
    bounds = extents.apply(root);
    addChildren(root);
    if (withRest) {
      addRest(root);
    }
  }

  private void addChildren(Node parent) {
    List<Node> children = new ArrayList<>();
    for (Node child : parent.children) {
      if (!child.isNextOf(parent)) {
        (isFree.test(child) ? children : leftOut).add(child);
      }
    }
    children.sort(Comparator.comparingInt(child -> child.field));
    List<Block> blocks =
        children.stream()
            .map(child -> new Block(child, width - 4 * GAP, isFree, extents, staggers, true))
            .toList();
    int[] xs = new int[blocks.size()];
    int[] drops = new int[blocks.size()];
    for (int i = 1; i < xs.length; i++) {
      xs[i] = xs[i - 1] + blocks.get(i - 1).bounds.right() + UNIT - blocks.get(i).bounds.x();
      if (staggers && i % 2 == 1 && blocks.get(i - 1).isLeaf() && blocks.get(i).isLeaf()) {
        // Its entrance stays clear of the leaf above it.
        xs[i] -= Grid.up(children.get(i).figure.entrance()) - UNIT;
        drops[i] = blocks.get(i - 1).bounds.height() + UNIT;
        isStaggered = true;
      }
    }
    // On average, a child's entrance lies below the dot that leads to it.
    int shift = 0;
    for (int i = 0; i < xs.length; i++) {
      Node child = children.get(i);
      shift += parent.figure.dot(child.field) - child.figure.entrance() - xs[i];
    }
    int top = bounds.bottom() + GAP + (xs.length > 2 ? UNIT * (xs.length / 2) : 0);
    for (int i = 0; i < xs.length; i++) {
      Block block = blocks.get(i);
      add(block, xs[i] + Grid.up(shift / xs.length), top + drops[i] - block.bounds.y());
    }
  }

  private boolean isLeaf() {
    return origins.size() == 1;
  }

  /** Sets the further links of a list to the right, each with what hangs below it. */
  private void addRest(Node first) {
    int left = bounds.x();
    int x = bounds.right();
    int y = 0;
    for (Node link = next(first); link != null; link = next(link)) {
      Block item = new Block(link, width, isFree, extents, staggers, false);
      x += GAP;
      if (x + item.bounds.width() - left > width) {
        x = left + GAP;
        y = bounds.bottom() + 2 * GAP - item.bounds.y();
      }
      add(item, x - item.bounds.x(), y);
      x += item.bounds.width();
    }
  }

  private @Nullable Node next(Node link) {
    Node next = link.children.stream().filter(child -> child.isNextOf(link)).findAny().orElse(null);
    if (next != null && !isFree.test(next)) {
      leftOut.add(next);
      return null;
    }
    return next;
  }

  private void add(Block part, int x, int y) {
    part.origins.forEach((node, at) -> origins.put(node, new Point(at.x() + x, at.y() + y)));
    leftOut.addAll(part.leftOut);
    isStaggered |= part.isStaggered;
    bounds = bounds.union(part.bounds.moved(new Point(x, y)));
  }
}
