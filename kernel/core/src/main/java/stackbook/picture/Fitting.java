package stackbook.picture;

import static stackbook.picture.Grid.ROW;
import static stackbook.text.Typography.counted;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.Reachable;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;

/** Leaves out as much of a compact state as it takes for its picture to fit a box, and says so. */
public final class Fitting {
  private static final int LEAST_ROWS = 4;

  private final Snapshot whole;
  private final int width;
  private final int height;
  private int rows;
  private int objects;
  private int areas;

  private Fitting(Snapshot whole, int width, int height) {
    this.whole = whole;
    this.width = width;
    this.height = height + Occupancy.TOP;
    this.rows = whole.areas().stream().mapToInt(area -> area.cells().size()).max().orElse(0);
    this.objects = whole.objects().size();
    this.areas = whole.areas().size();
  }

  /** Any state that is not compact stays as it is. */
  public static Snapshot of(Snapshot state, int width, int height) {
    return state.compact() ? new Fitting(state, width, height).fitted() : state;
  }

  private Snapshot fitted() {
    rows = Math.min(rows, height / ROW);
    while (true) {
      Snapshot state = cut();
      Storyboard board = new Storyboard(List.of(state), width);
      if (board.areas.bottom() > height && rows > LEAST_ROWS) {
        rows--;
      } else if (board.areas.right() > width && areas > 3) {
        areas--;
      } else if ((board.filled.bottom() > height || board.filled.right() > width)
          && !state.objects().isEmpty()) {
        objects = state.objects().size() - 1 - state.objects().size() / 8;
      } else {
        return state;
      }
    }
  }

  private Snapshot cut() {
    List<String> omissions = new ArrayList<>(whole.omissions());
    List<Area> kept = new ArrayList<>();
    int dropped = 0;
    for (Area area : chosenAreas(omissions)) {
      List<Cell> cells = ends(area);
      kept.add(new Area(area.name(), cells, area.frames()));
      dropped += area.cells().size() - cells.size();
    }
    List<HeapObject> shown = reached(kept);
    if (dropped > 0 || shown.size() < whole.objects().size()) {
      StringJoiner lacking = new StringJoiner(" and ", "No room for ", ".");
      if (dropped > 0) {
        lacking.add(counted(dropped, "more row"));
      }
      if (shown.size() < whole.objects().size()) {
        lacking.add("some of the heap");
      }
      omissions.add(lacking.toString());
    }
    List<Register> registers =
        whole.registers().stream().map(register -> within(register, kept)).toList();
    return new Snapshot(registers, kept, shown, omissions, true);
  }

  /** Of too many stacks, the last ones go that no register points into. */
  private List<Area> chosenAreas(List<String> omissions) {
    List<Area> chosen = new ArrayList<>(whole.areas());
    for (int i = chosen.size() - 1; i >= 0 && chosen.size() > areas; i--) {
      String name = chosen.get(i).name();
      boolean current =
          whole.registers().stream()
              .anyMatch(it -> it.target() != null && it.target().area().equals(name));
      if (!current && !chosen.get(i).frames().isEmpty()) {
        chosen.remove(i);
        omissions.add("No room for " + name + ".");
      }
    }
    return chosen;
  }

  /**
   * The top holds what is going on, and the bottom the globals or the query, if the snapshot
   * reaches that far. What goes between them are whole frames, where that leaves something of each
   * end.
   */
  private List<Cell> ends(Area area) {
    List<Cell> cells = new ArrayList<>(area.cells());
    if (cells.size() > rows) {
      int from = area.reachesBottom() ? rows / 3 : 0;
      from = IntStream.rangeClosed(1, from).filter(i -> beginsFrame(area, i)).max().orElse(from);
      int to = cells.size() - (rows - from);
      IntStream candidates = IntStream.range(to, cells.size() - rows / 3);
      to = candidates.filter(i -> beginsFrame(area, i)).min().orElse(to);
      cells.subList(from, to).clear();
    }
    return cells;
  }

  private static boolean beginsFrame(Area area, int index) {
    return area.frames().stream()
        .anyMatch(frame -> frame.first() == area.cells().get(index).address());
  }

  /** The first objects, as far as the cells and the registers that remain lead to them. */
  private List<HeapObject> reached(List<Area> kept) {
    List<HeapObject> first = whole.objects().subList(0, objects);
    Contents contents = new Contents(new Snapshot(List.of(), List.of(), first, List.of()));
    Set<Long> reached = new HashSet<>();
    Reachable.snapshot(
            whole.registers(), kept, List.of(), address -> contents.objectAt(Place.heap(address)))
        .objects()
        .forEach(object -> reached.add(object.address()));
    return first.stream().filter(object -> reached.contains(object.address())).toList();
  }

  private static Register within(Register register, List<Area> areas) {
    Place place = register.target();
    boolean shown = place == null || place.inHeap() || place.isIn(areas);
    return shown ? register : new Register(register.name(), register.value(), null);
  }
}
