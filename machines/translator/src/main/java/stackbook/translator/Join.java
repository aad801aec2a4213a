package stackbook.translator;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Leads the paths through one instruction together again, as where a binding is trailed or not.
 * Each makes the changes that are its own, and those that they share are written down only once.
 */
final class Join {
  private Join() {}

  /**
   * @param plan the one that ends with the fork at which the paths parted
   */
  static Path of(List<Path> paths, Plan plan) {
    Map<Place, Symbolic> shared = sharedChanges(paths);
    Path joined = paths.get(0);
    for (Path path : paths) {
      Map<Place, Symbolic> own = path.state.takeChanges();
      own.keySet().removeAll(shared.keySet());
      path.plan.add(new Plan.Commit(own, 0));
      joined.state.meet(path.state);
    }
    plan.add(new Plan.Commit(shared, joined.steps));
    joined.plan = plan;
    joined.steps = 0;
    return joined;
  }

  /** These are made last, so none of them may concern a cell that another change does. */
  private static Map<Place, Symbolic> sharedChanges(List<Path> paths) {
    Map<Place, Symbolic> shared = new LinkedHashMap<>(paths.get(0).state.changes());
    paths.forEach(path -> shared.entrySet().retainAll(path.state.changes().entrySet()));
    for (Path path : paths) {
      for (Place place : path.state.changes().keySet()) {
        if (place instanceof Place.Cell own && !shared.containsKey(own)) {
          shared
              .keySet()
              .removeIf(it -> it instanceof Place.Cell cell && cell.array().equals(own.array()));
        }
      }
    }
    return shared;
  }
}
