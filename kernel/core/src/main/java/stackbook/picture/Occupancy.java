package stackbook.picture;

import static stackbook.picture.Grid.UNIT;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import stackbook.svg.Box;
import stackbook.svg.Point;

/**
 * The room for heap objects, over time. Two objects may have the same room if no state shows both.
 */
final class Occupancy {
  /** The least room between two objects that stand side by side. */
  static final int GAP = 2 * UNIT;

  /** Where the columns begin. Above it is room for the captions of objects level with them. */
  static final int TOP = 9 * UNIT;

  /** Moving an object up or down bends its arrow, so it is worse than moving it to the right. */
  private static final int VERTICAL_COST = 3;

  private static final int BEND_COST = 5 * UNIT;

  /** A box that is in use in the states with these indices. */
  private record Claim(Box box, BitSet states) {}

  final int left;
  final int right;
  private final List<Claim> claims = new ArrayList<>();

  Occupancy(int left, int right) {
    this.left = left;
    this.right = right;
  }

  /** Keeps later objects out of a box in these states. */
  void claim(Box box, BitSet states) {
    claims.add(new Claim(box, states));
  }

  /**
   * Claims the free room for a figure whose origin is nearest to the wish.
   *
   * @param top the highest that the origin may be
   * @return the origin
   */
  Point claimNear(Point wish, int top, Box extent, BitSet states) {
    return claimNear(wish, top, Integer.MAX_VALUE, extent, states);
  }

  /** The same with the x that the origin should not pass. */
  Point claimNear(Point wish, int top, int limit, Box extent, BitSet states) {
    List<Box> taken = new ArrayList<>();
    for (Claim claim : claims) {
      if (claim.states.intersects(states)) {
        taken.add(claim.box);
      }
    }
    int leastX = Math.max(wish.x(), left - extent.x());
    int mostX = Math.max(leastX, Math.min(limit, right - extent.right()));
    int leastY = Math.max(top, Math.min(TOP, 5 * UNIT - extent.y()));
    Point best = wish;
    int bestCost = Integer.MAX_VALUE;
    for (int distance = 0; distance * VERTICAL_COST < bestCost; distance += UNIT) {
      for (int y : new int[] {wish.y() + distance, wish.y() - distance}) {
        int x = y < leastY ? Integer.MAX_VALUE : firstFree(leastX, y, extent, taken);
        if (x <= mostX) {
          int cost = x - leastX + distance * VERTICAL_COST + (distance > 0 ? BEND_COST : 0);
          if (cost < bestCost) {
            bestCost = cost;
            best = new Point(x, y);
          }
        }
      }
    }
    claim(padded(best.x(), best.y(), extent), states);
    return best;
  }

  private static int firstFree(int leastX, int y, Box extent, List<Box> taken) {
    int x = leastX;
    boolean moved = true;
    while (moved) {
      moved = false;
      Box wanted = padded(x, y, extent);
      for (Box box : taken) {
        if (box.overlaps(wanted)) {
          x = Math.max(x, box.right() - extent.x());
          moved = true;
        }
      }
    }
    return x;
  }

  private static Box padded(int x, int y, Box extent) {
    return new Box(x + extent.x(), y + extent.y(), extent.width() + GAP, extent.height() + UNIT);
  }
}
