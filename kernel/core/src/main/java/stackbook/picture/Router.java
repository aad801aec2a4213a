package stackbook.picture;

import static stackbook.picture.Grid.UNIT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import stackbook.snapshot.Place;
import stackbook.svg.Box;
import stackbook.svg.Point;

/**
 * Finds a way round the boxes for each arrow, by an A* search on the {@link Grid}. Costs are in
 * pixels of detour. Arrows to the same place like to join, and no others share a line. From one
 * state to the next, an arrow keeps its way for as long as that stays free.
 *
 * <p>A node is a point of the grid together with an axis: 2 * point for a horizontal line through
 * it, and 2 * point + 1 for a vertical one.
 */
final class Router {
  private static final int JOINED_STEP = 6;
  private static final int BEND = 24;
  private static final int CROSSING = 20;
  private static final int BESIDE_BOX = 10;
  private static final int SHARED_LINE = 400;

  /** Not infinite, so that even a box that is walled in gets its arrow. */
  private static final int THROUGH_BOX = 10_000;

  /** An estimate a little too high finds nearly the best way, and much sooner. */
  private static final int ESTIMATED_STEP = UNIT + 1;

  private static final byte BESIDE = 1;
  private static final byte INSIDE = 2;

  private record Errand(Scene.Link link, Scene.Spot spot) {
    int distance() {
      return Math.abs(link.dot().x() - spot.box().x()) + Math.abs(link.dot().y() - spot.box().y());
    }
  }

  private record Route(Scene.Spot spot, List<Integer> nodes, Shape.Arrow arrow) {}

  private final int columns;
  private final int rows;
  private final byte[] ground;

  /** For each node, the number of the place that the arrow on it leads to, or 0. */
  private final short[] owners;

  private final int[] costs;
  private final int[] predecessors;
  private final boolean still;

  /** The ways of the last state's arrows, which they keep if they can. */
  private Map<Scene.Link, Route> routes = new HashMap<>();

  Router(int width, int height, boolean still) {
    this.still = still;
    columns = width / UNIT;
    rows = height / UNIT;
    ground = new byte[columns * rows];
    owners = new short[2 * ground.length];
    costs = new int[owners.length];
    predecessors = new int[owners.length];
  }

  /** Adds the arrows to a scene. */
  void connect(Scene scene) {
    Arrays.fill(ground, (byte) 0);
    scene.obstacles.forEach(box -> cover(box.grown(UNIT / 2), BESIDE));
    scene.obstacles.forEach(box -> cover(box, INSIDE));
    Map<Place, Short> numbers = new HashMap<>();
    Map<Scene.Link, Route> kept = new HashMap<>();
    List<Route> taken = new ArrayList<>();
    List<Errand> open = new ArrayList<>();
    for (Scene.Link link : scene.links) {
      numbers.putIfAbsent(link.target(), (short) (numbers.size() + 1));
      Errand errand = new Errand(link, scene.spot(link.target()));
      Route route = routes.get(link);
      if (route != null && route.spot.equals(errand.spot) && isFree(route)) {
        kept.put(link, route);
        taken.add(route);
        occupy(route, numbers.getOrDefault(link.target(), (short) 0));
        scene.add(route.arrow);
      } else {
        open.add(errand);
      }
    }
    open.sort(Comparator.comparingInt(Errand::distance));
    for (Errand errand : open) {
      short number = numbers.getOrDefault(errand.link.target(), (short) 0);
      Route route = new Search(errand, number).route();
      taken.add(route);
      if (!still) {
        kept.put(errand.link, route);
      }
      occupy(route, number);
      scene.add(route.arrow);
    }
    taken.forEach(route -> occupy(route, (short) 0));
    routes = kept;
  }

  private void cover(Box box, byte kind) {
    int first = Math.max(0, Grid.line(box.x() + UNIT / 2 - 1));
    int last = Math.min(columns - 1, Grid.line(box.right() - UNIT / 2));
    int lastRow = Math.min(rows - 1, Grid.line(box.bottom() - UNIT / 2));
    for (int row = Math.max(0, Grid.line(box.y() + UNIT / 2 - 1)); row <= lastRow; row++) {
      Arrays.fill(ground, row * columns + first, row * columns + Math.max(first, last + 1), kind);
    }
  }

  private boolean isFree(Route route) {
    for (int node : route.nodes) {
      if (ground[node / 2] == INSIDE) {
        return false;
      }
    }
    return true;
  }

  private void occupy(Route route, short owner) {
    for (int node : route.nodes) {
      owners[node] = owner;
    }
  }

  /** The node just outside a port, or further out, or -1 if that is off the grid. */
  private int node(ArrowPort port, int nth) {
    Point point = port.outside(nth);
    return node(Grid.line(point.x()), Grid.line(point.y()), Math.abs(port.dy()));
  }

  private int node(int column, int row, int axis) {
    boolean within = column >= 0 && column < columns && row >= 0 && row < rows;
    return within ? 2 * (row * columns + column) + axis : -1;
  }

  /**
   * The search for one arrow. It runs between the second points outside the ports, so that an arrow
   * begins and ends with a straight piece.
   */
  private final class Search {
    private final Errand errand;
    private final short owner;

    /** Estimated total cost in the upper half, node in the lower. */
    private final PriorityQueue<Long> frontier = new PriorityQueue<>();

    private final List<Integer> reached = new ArrayList<>();
    private final List<ArrowPort> entries;

    /** For each entry, the node at which the search may end. */
    private final int[] goals;

    Search(Errand errand, short owner) {
      this.errand = errand;
      this.owner = owner;
      this.entries = errand.spot.entries().stream().filter(port -> node(port, 2) >= 0).toList();
      this.goals = entries.stream().mapToInt(port -> node(port, 2)).toArray();
    }

    Route route() {
      List<ArrowPort> exits = errand.link.exits();
      for (int i = 0; i < exits.size(); i++) {
        ArrowPort exit = exits.get(i);
        if (node(exit, 2) >= 0) {
          reach(node(exit, 2), 1 + exit.toll() + toll(node(exit, 1)), -1 - i);
        }
      }
      int best = 0;
      int bestCost = Integer.MAX_VALUE;
      while (!frontier.isEmpty() && frontier.peek() >> 32 < bestCost) {
        long entry = frontier.remove();
        int node = (int) entry;
        if (entry >> 32 > costs[node] + estimate(node)) {
          continue;
        }
        for (int i = 0; i < goals.length; i++) {
          if (goals[i] == node) {
            int cost = costs[node] + entries.get(i).toll() + toll(node(entries.get(i), 1));
            best = cost < bestCost ? i : best;
            bestCost = Math.min(cost, bestCost);
          }
        }
        expand(node);
      }
      Route route = trace(entries.get(best));
      reached.forEach(node -> costs[node] = 0);
      return route;
    }

    private void expand(int node) {
      int axis = node % 2;
      int column = node / 2 % columns;
      int row = node / 2 / columns;
      reach(node ^ 1, costs[node] + BEND - UNIT, node);
      for (int sign = -1; sign <= 1; sign += 2) {
        int next = node(column + sign * (1 - axis), row + sign * axis, axis);
        if (next >= 0) {
          reach(next, costs[node], node);
        }
      }
    }

    private void reach(int node, int costSoFar, int predecessor) {
      int cost = costSoFar + toll(node);
      if (costs[node] == 0) {
        reached.add(node);
      } else if (costs[node] <= cost) {
        return;
      }
      costs[node] = cost;
      predecessors[node] = predecessor;
      frontier.add((long) (cost + estimate(node)) << 32 | node);
    }

    private int toll(int node) {
      if (ground[node / 2] == INSIDE) {
        return THROUGH_BOX;
      }
      if (owners[node] == owner) {
        return JOINED_STEP;
      }
      return UNIT
          + (ground[node / 2] == BESIDE ? BESIDE_BOX : 0)
          + (owners[node] != 0 ? SHARED_LINE : 0)
          + (owners[node ^ 1] != 0 && owners[node ^ 1] != owner ? CROSSING : 0);
    }

    private int estimate(int node) {
      int least = Integer.MAX_VALUE;
      for (int goal : goals) {
        int dx = Math.abs(node / 2 % columns - goal / 2 % columns);
        int dy = Math.abs(node / 2 / columns - goal / 2 / columns);
        boolean aligned = (node % 2 == 0 ? dy : dx) == 0;
        int bends = node % 2 != goal % 2 ? 1 : aligned ? 0 : 2;
        least = Math.min(least, (dx + dy) * ESTIMATED_STEP + bends * BEND);
      }
      return least;
    }

    /** Follows the predecessors back from an entry. Those of the first nodes encode their exit. */
    private Route trace(ArrowPort entry) {
      List<Integer> nodes = new ArrayList<>(List.of(node(entry, 1)));
      List<Point> points = new ArrayList<>(List.of(entry.edge()));
      int node = node(entry, 2);
      for (; node >= 0; node = predecessors[node]) {
        nodes.add(node);
        if (predecessors[node] == (node ^ 1)) {
          points.add(0, new Point(Grid.pixel(node / 2 % columns), Grid.pixel(node / 2 / columns)));
        }
      }
      nodes.add(node(errand.link.exits().get(-1 - node), 1));
      points.add(0, errand.link.dot());
      return new Route(errand.spot, nodes, new Shape.Arrow(List.copyOf(points), errand.link.pen()));
    }
  }
}
