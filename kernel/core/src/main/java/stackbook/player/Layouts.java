package stackbook.player;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

  private final Map<Integer, Box> foci = new HashMap<>();
  private @Nullable Storyboard storyboard;

  /** The index of the first state in that layout, and the one behind its last. */
  private int first;

  private int end;

  Layouts(List<Snapshot> states, int width) {
    this.states = states;
    this.width = width;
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
    if (storyboard == null || index == end) {
      first = index;
      end = endOfLayout(first);
      storyboard = new Storyboard(states.subList(first, end), width);
    }
    return storyboard;
  }
}
