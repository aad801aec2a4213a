package stackbook.language;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;

/** Finds the definitions of a notebook that a program needs. */
public final class Dependencies {
  private Dependencies() {}

  /**
   * The names that are used, directly or through others, the nearest first.
   *
   * @param usesOf the names that a definition uses. It is asked once for each, in that order.
   */
  public static Set<String> reached(
      Collection<String> used, Function<String, Collection<String>> usesOf) {
    Set<String> reached = new LinkedHashSet<>();
    Queue<String> waiting = new ArrayDeque<>(used);
    while (!waiting.isEmpty()) {
      String name = waiting.remove();
      if (reached.add(name)) {
        waiting.addAll(usesOf.apply(name));
      }
    }
    return reached;
  }
}
