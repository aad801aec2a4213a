package stackbook.picture;

import static stackbook.picture.Grid.ROW;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import stackbook.snapshot.Area;
import stackbook.snapshot.Snapshot;

/** How large the columns of a run are going to get, so that room can be left for them. */
public final class Outlook {
  final Map<String, Column> columns = new HashMap<>();

  /** The areas that ever have a frame. */
  final Set<String> stacks = new TreeSet<>();

  /** The areas that an arrow ever leaves. */
  final Set<String> pointing = new TreeSet<>();

  /** The height of the highest column that may not be folded. */
  int exactHeight;

  public Outlook(List<Snapshot> states) {
    for (Snapshot state : states) {
      Contents contents = new Contents(Narrowing.withFewPointers(state));
      for (Area area : state.areas()) {
        // A frame has its title in the margin too seldom to leave room for that.
        Area untitled = new Area(area.name(), area.cells(), List.of());
        columns.computeIfAbsent(area.name(), it -> new Column(it, true)).admit(untitled, contents);
        if (Arrangement.hasArrows(area)) {
          pointing.add(area.name());
        }
        exactHeight = Math.max(exactHeight, state.compact() ? 0 : (area.cells().size() + 4) * ROW);
        if (area.name().equals(Area.STACK) || !area.frames().isEmpty()) {
          stacks.add(area.name());
        }
      }
    }
    columns.values().forEach(Column::close);
  }

  /** The order in which areas choose their places: stacks, then what points, then tables. */
  int rank(String area) {
    return stacks.contains(area) ? 0 : pointing.contains(area) ? 1 : 2;
  }
}
