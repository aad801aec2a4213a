package stackbook.player;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stackbook.picture.Shape;
import stackbook.picture.Storyboard;
import stackbook.snapshot.Area;
import stackbook.snapshot.Snapshot;
import stackbook.svg.Box;

/**
 * The layouts of a recording. As a rule there is one, and nothing ever moves. But in a deep
 * recursion that one would be many screens high, with arrows that nobody can follow. So a new
 * layout begins when the old one is full.
 */
final class Layouts {
  private static final int MAX_ROWS = 100;
  private static final int MAX_OBJECTS = 300;

  private final List<Snapshot> states;
  private final int width;

  /** For the index of each layout's first state, the index behind its last. */
  private final TreeMap<Integer, Integer> ends = new TreeMap<>();

  private final Map<Integer, Box> foci = new HashMap<>();
  private @Nullable Storyboard storyboard;
  private int first = -1;

  Layouts(List<Snapshot> states, int width) {
    this.states = states;
    this.width = width;
    for (int start = 0, end; start < states.size(); start = end) {
      end = endOfLayout(start);
      ends.put(start, end);
    }
  }

  private int endOfLayout(int start) {
    Map<String, Set<Long>> rows = new HashMap<>();
    Set<Long> objects = new HashSet<>();
    for (int i = start; i < states.size(); i++) {
      states.get(i).objects().forEach(object -> objects.add(object.address()));
      boolean full = objects.size() > MAX_OBJECTS;
      for (Area area : states.get(i).areas()) {
        Set<Long> addresses = rows.computeIfAbsent(area.name(), name -> new HashSet<>());
        area.cells().forEach(cell -> addresses.add(cell.address()));
        full |= addresses.size() > MAX_ROWS;
      }
      if (full && i > start) {
        return i;
      }
    }
    return states.size();
  }

  /** The shapes of a state, with marks on what the last step has changed. Ask in order. */
  List<Shape> draw(int index) {
    Storyboard layout = layout(index);
    layout.focus(index - first).ifPresent(box -> foci.put(index, box));
    return layout.draw(index - first, states.get(Math.max(0, index - 1)));
  }

  /** What to keep in sight of a state that has been drawn. */
  @Nullable Box focus(int index) {
    return foci.get(index);
  }

  private Storyboard layout(int index) {
    Map.Entry<Integer, Integer> stretch = ends.floorEntry(index);
    if (storyboard == null || stretch.getKey() != first) {
      first = stretch.getKey();
      storyboard = new Storyboard(states.subList(first, stretch.getValue()), width);
    }
    return storyboard;
  }
}
