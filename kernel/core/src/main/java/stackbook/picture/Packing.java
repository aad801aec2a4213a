package stackbook.picture;

import static stackbook.picture.Grid.UNIT;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stackbook.svg.Box;
import stackbook.svg.Point;

/** Finds room for boxes in a pane, each as near as it can to where it wishes to be. */
final class Packing {
  /** Moving up or down bends an arrow, so it is worse than moving sideways. */
  private static final int VERTICAL_COST = 2;

  /** The detour that a box makes rather than stand where a stack is going to grow. */
  private static final int RESERVED_COST = 100 * UNIT;

  private final Box pane;
  private final List<Box> taken = new ArrayList<>();
  private final List<Box> reserved = new ArrayList<>();

  Packing(Box pane) {
    this.pane = pane;
  }

  void take(Box box) {
    taken.add(box);
  }

  /** Keeps boxes out of this one as long as there is room elsewhere. */
  void reserve(Box box) {
    reserved.add(box);
  }

  boolean isFree(Box box) {
    return pane.union(box).equals(pane) && !meets(box, taken);
  }

  private static boolean meets(Box box, List<Box> others) {
    for (Box other : others) {
      if (other.overlaps(box)) {
        return true;
      }
    }
    return false;
  }

  /**
   * How far a box must move to be free, or null if there is no room for it. On each axis it either
   * stays, or ends up touching something.
   *
   * @param givesWay whether it keeps out of what is reserved
   */
  @Nullable Point shift(Box box, boolean givesWay) {
    Set<Integer> across = new TreeSet<>(List.of(0, pane.x() - box.x(), pane.right() - box.right()));
    Set<Integer> down = new TreeSet<>(List.of(0, pane.y() - box.y(), pane.bottom() - box.bottom()));
    for (List<Box> boxes : List.of(taken, reserved)) {
      for (Box other : boxes) {
        across.addAll(List.of(other.right() - box.x(), other.x() - box.right()));
        down.addAll(List.of(other.bottom() - box.y(), other.y() - box.bottom()));
      }
    }
    Point best = null;
    int bestCost = Integer.MAX_VALUE;
    for (int dx : across) {
      for (int dy : down) {
        int cost = Math.abs(dx) + VERTICAL_COST * Math.abs(dy);
        Point shift = new Point(dx, dy);
        if (cost < bestCost && isFree(box.moved(shift))) {
          cost += givesWay && meets(box.moved(shift), reserved) ? RESERVED_COST : 0;
          best = cost < bestCost ? shift : best;
          bestCost = Math.min(cost, bestCost);
        }
      }
    }
    return best;
  }
}
