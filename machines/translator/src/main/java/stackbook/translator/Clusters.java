package stackbook.translator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Groups blocks into regions, joining them along the most travelled edges first. Control is cheaper
 * within a region than between two. But HotSpot compiles small methods much sooner, and has less to
 * do again when one of them takes a new turn.
 */
final class Clusters {
  /** The size up to which regions are joined, in bytes of code. */
  private static final int GOOD_SIZE = 4200;

  private static final class Cluster {
    final List<Block> blocks = new ArrayList<>();
    int bytes;
    int instructions;
  }

  private Clusters() {}

  static List<List<Block>> of(List<Block> blocks) {
    Map<Integer, Cluster> clusters = new HashMap<>();
    List<Profile.Edge> edges = new ArrayList<>();
    for (Block block : blocks) {
      Cluster cluster = new Cluster();
      cluster.blocks.add(block);
      cluster.bytes = block.plan().size();
      cluster.instructions = block.addresses().cardinality();
      clusters.put(block.head(), cluster);
      for (Profile.Edge edge : block.exits()) {
        edges.add(new Profile.Edge(block.head(), edge.to(), edge.count()));
      }
    }
    edges.sort(Profile.HEAVIEST_FIRST);
    for (Profile.Edge edge : edges) {
      Cluster from = Objects.requireNonNull(clusters.get(edge.from()));
      Cluster to = clusters.get(edge.to());
      if (to != null && !to.equals(from) && fit(from, to)) {
        from.blocks.addAll(to.blocks);
        from.bytes += to.bytes;
        from.instructions += to.instructions;
        to.blocks.forEach(block -> clusters.put(block.head(), from));
      }
    }
    return clusters.values().stream().distinct().map(cluster -> cluster.blocks).toList();
  }

  private static boolean fit(Cluster first, Cluster second) {
    return first.bytes + second.bytes <= GOOD_SIZE
        && first.instructions + second.instructions <= Jit.OVERRUN;
  }
}
