package stackbook.snapshot;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a compact snapshot, which shows the structure of a state. A frame's organizational cells
 * become one row. The machine has already written small values in the place of their references.
 */
public final class Compaction {
  /** The longest text that stands in the place of a reference. */
  public static final int SMALL = 20;

  /** So many objects of what matters most come before all others. */
  private static final int FIRST_OBJECTS = 12;

  private Compaction() {}

  /**
   * @param first the cells that matter most, such as the result
   * @param objectAt the object that holds this heap address, or null if there is none
   */
  public static Snapshot of(
      List<Register> registers,
      List<Area> areas,
      List<Cell> first,
      List<String> omissions,
      LongFunction<@Nullable HeapObject> objectAt) {
    List<Area> folded = areas.stream().map(area -> folded(area, frame -> true)).toList();
    List<Area> start = List.of(new Area("", first, List.of()));
    Map<Long, HeapObject> objects = new LinkedHashMap<>();
    Snapshot all = Reachable.snapshot(registers, folded, omissions, objectAt);
    Stream.concat(
            Reachable.snapshot(List.of(), start, List.of(), objectAt).objects().stream()
                .limit(FIRST_OBJECTS),
            all.objects().stream())
        .forEach(object -> objects.putIfAbsent(object.address(), object));
    List<Register> pointing = new ArrayList<>();
    for (Register register : registers) {
      pointing.add(new Register(register.name(), register.value(), row(register.target(), folded)));
    }
    return new Snapshot(pointing, folded, List.copyOf(objects.values()), all.omissions(), true);
  }

  /** One variable, and what it leads to. */
  public static Snapshot of(Cell variable, LongFunction<@Nullable HeapObject> objectAt) {
    List<Cell> cells = List.of(variable);
    return of(List.of(), List.of(new Area("", cells, List.of())), cells, List.of(), objectAt);
  }

  /** The row that stands for a place, if there is one. */
  private static @Nullable Place row(@Nullable Place place, List<Area> areas) {
    if (place == null || place.inHeap()) {
      return place;
    }
    return Area.cellsOf(areas, place.area()).stream()
        .filter(cell -> cell.covers(place.address()))
        .map(cell -> new Place(place.area(), cell.address()))
        .findAny()
        .orElse(null);
  }

  /** The area with one row for each of the chosen runs of organizational cells. */
  static Area folded(Area area, Predicate<List<Cell>> chosen) {
    List<Cell> cells = new ArrayList<>();
    List<Area.Frame> frames = new ArrayList<>(area.frames());
    for (int start = 0, end; start < area.cells().size(); start = end) {
      end = endOfRun(area.cells(), start);
      List<Cell> run = area.cells().subList(start, end);
      if (run.get(0).role() == Cell.Role.ORGANIZATIONAL && chosen.test(run)) {
        cells.add(row(run, frames));
      } else {
        cells.addAll(run);
      }
    }
    return new Area(area.name(), cells, frames);
  }

  /** A name that comes again begins the next frame's cells. */
  private static int endOfRun(List<Cell> cells, int start) {
    Set<String> names = new HashSet<>();
    int end = start;
    while (end < cells.size()
        && cells.get(end).role() == Cell.Role.ORGANIZATIONAL
        && cells.get(end).address() == cells.get(start).address() + end - start
        && names.add(cells.get(end).name())) {
      end++;
    }
    return Math.max(end, start + 1);
  }

  /** The row takes over the title of its frame, and says where the run goes on from there. */
  private static Cell row(List<Cell> run, List<Area.Frame> frames) {
    long first = run.get(0).address();
    String title = "next call";
    for (int i = 0; i < frames.size(); i++) {
      Area.Frame frame = frames.get(i);
      if (frame.first() <= first && first <= frame.last() && !frame.title().isEmpty()) {
        title = frame.title();
        frames.set(i, new Area.Frame(frame.first(), frame.last(), "", frame.remark()));
        break;
      }
    }
    String text = "";
    for (Cell cell : run) {
      if (text.isEmpty() && !cell.text().isEmpty()) {
        text =
            switch (cell.name()) {
              case "negCont" -> "backtrack to " + cell.text();
              case "PCold", "posCont" -> "return to " + cell.text();
              default -> "";
            };
      }
    }
    return new Cell(first, text, title, Cell.Role.ORGANIZATIONAL, null, run.size(), List.of());
  }
}
