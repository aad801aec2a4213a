package stackbook.picture;

import static stackbook.picture.Grid.LINE;
import static stackbook.picture.Grid.ROW;
import static stackbook.text.Typography.counted;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;

/**
 * The order in which the parts of a state give way while a run is played. What matters is the
 * current frame, what the step has changed, and what those lead to. All else goes before any of it.
 */
final class Folding {
  /** An area without frames, such as a dump, keeps so many of its top rows the longest. */
  private static final int RECENT_ROWS = 4;

  private final Snapshot whole;
  private final Contents contents;
  private final List<Place> changed;

  /** The rows that matter. */
  private final Set<Place> pinned = new LinkedHashSet<>();

  /** What goes at each level. */
  private final List<List<Place>> cuts = new ArrayList<>();

  /** What goes at once, since its column is higher than the pane. */
  private final Set<Place> tooHigh = new HashSet<>();

  /** Up to this level, only the rows of earlier calls are folded. */
  final int rowsOnly;

  /** Up to this level, nothing that matters is folded. */
  final int harmless;

  Folding(Snapshot whole, List<Place> changed, int height) {
    this.whole = whole;
    this.contents = new Contents(whole);
    this.changed = changed;
    Set<Place> inHand = new LinkedHashSet<>(changed);
    List<List<Place>> waiting = new ArrayList<>();
    List<List<Place>> bottoms = new ArrayList<>();
    List<List<Place>> ends = new ArrayList<>();
    for (Register register : whole.registers()) {
      if (register.target() != null) {
        inHand.add(register.target());
      }
    }
    whole.areas().forEach(area -> pin(area, inHand));
    List<Place> needed = reached(inHand, pinned::contains, place -> true);
    whole.areas().forEach(this::pinTargets);
    whole.areas().forEach(area -> rank(area, waiting, bottoms, ends));
    List<Place> lastRows = new ArrayList<>(pinned);
    lastRows.removeAll(inHand);

    cuts.addAll(waiting);
    cuts.addAll(bottoms);
    rowsOnly = cuts.size();
    List<Place> others = reached(inHand, place -> true, place -> true);
    others.removeAll(needed);
    addFromTheLast(others);
    cuts.addAll(ends);
    int harmlessCuts = cuts.size();
    addFromTheLast(needed);
    lastRows.forEach(row -> cuts.add(List.of(row)));
    inHand.stream().filter(pinned::contains).forEach(row -> cuts.add(List.of(row)));
    whole.areas().forEach(area -> lower(area, height));
    harmless = harmlessCuts;
  }

  /** Whether the rows that matter are by themselves too many for the pane. */
  boolean isTooHigh() {
    return pinned.stream().anyMatch(tooHigh::contains);
  }

  /** At this level, nothing is left. */
  int levels() {
    return cuts.size();
  }

  private void addFromTheLast(List<Place> objects) {
    for (int i = objects.size() - 1; i >= 0; i--) {
      cuts.add(List.of(objects.get(i)));
    }
  }

  /** The rows of an area from the bottom up, in runs that go together: its frames, as a rule. */
  private static List<List<Place>> runs(Area area) {
    List<List<Place>> runs = new ArrayList<>();
    Area.Frame last = null;
    for (Cell cell : area.cells()) {
      Area.Frame frame = frameOf(cell, area);
      if (frame == null || !frame.equals(last)) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(new Place(area.name(), cell.address()));
      last = frame;
    }
    return runs;
  }

  private static Area.@Nullable Frame frameOf(Cell cell, Area area) {
    for (Area.Frame frame : area.frames()) {
      if (frame.first() <= cell.address() && cell.address() <= frame.last()) {
        return frame;
      }
    }
    return null;
  }

  /** A register makes its whole frame matter, and a change only its row. */
  private void pin(Area area, Set<Place> inHand) {
    for (List<Place> run : runs(area)) {
      boolean current =
          whole.registers().stream().anyMatch(register -> run.contains(register.target()));
      run.stream().filter(row -> current || inHand.contains(row)).forEach(pinned::add);
    }
  }

  /** A pointer into the stack makes its target matter. */
  private void pinTargets(Area area) {
    for (Cell cell : area.cells()) {
      Place target = cell.arrow();
      boolean matters = pinned.contains(new Place(area.name(), cell.address()));
      if (matters && target != null && target.isIn(whole.areas())) {
        pinned.add(target);
      }
    }
  }

  /**
   * The calls that wait go first, from the oldest on. Then goes the bottom of a stack, but for the
   * rows from which the program's data hangs. Those stay as long as the latest calls.
   */
  private void rank(
      Area area, List<List<Place>> waiting, List<List<Place>> bottoms, List<List<Place>> ends) {
    List<List<Place>> runs = runs(area);
    boolean framed = !area.frames().isEmpty();
    boolean inUse = pinned.stream().anyMatch(row -> row.area().equals(area.name()));
    int recent = !framed ? RECENT_ROWS : inUse ? 2 : 1;
    List<Place> holders =
        area.cells().stream()
            .filter(cell -> contents.objectAt(cell.arrow()) != null)
            .map(cell -> new Place(area.name(), cell.address()))
            .toList();
    int firstFrame = 0;
    while (framed
        && firstFrame < runs.size() - 1
        && runs.get(firstFrame).get(0).address() < area.frames().get(0).first()) {
      firstFrame++;
    }
    for (int i = 0; i < runs.size(); i++) {
      List<Place> run = runs.get(i).stream().filter(row -> !pinned.contains(row)).toList();
      if (i >= runs.size() - recent) {
        addUnlessEmpty(run, ends);
      } else if (framed && i <= firstFrame && area.reachesBottom()) {
        addUnlessEmpty(run.stream().filter(row -> !holders.contains(row)).toList(), bottoms);
        addUnlessEmpty(run.stream().filter(holders::contains).toList(), ends);
      } else {
        addUnlessEmpty(run, waiting);
      }
    }
  }

  private static void addUnlessEmpty(List<Place> cut, List<List<Place>> cuts) {
    if (!cut.isEmpty()) {
      cuts.add(cut);
    }
  }

  /** Folds the rows of an area in their order, until it is low enough. */
  private void lower(Area area, int height) {
    for (List<Place> cut : cuts) {
      if (cut.get(0).area().equals(area.name())) {
        if (height(area) <= height) {
          return;
        }
        tooHigh.addAll(cut);
      }
    }
  }

  private int height(Area area) {
    int height = 2 * ROW;
    Cell below = null;
    for (Cell cell : area.cells()) {
      if (!tooHigh.contains(new Place(area.name(), cell.address()))) {
        height += ColumnCell.of(cell, contents).height();
        height += below == null || below.covers(cell.address() - 1) ? 0 : LINE;
        below = cell;
      }
    }
    return height;
  }

  /** The objects that some places and the chosen rows lead to, the nearest first. */
  private List<Place> reached(Set<Place> start, Predicate<Place> rows, Predicate<Place> objects) {
    List<@Nullable Place> queue = new ArrayList<>(start);
    for (Area area : whole.areas()) {
      for (int i = area.cells().size() - 1; i >= 0; i--) {
        Cell cell = area.cells().get(i);
        queue.add(rows.test(new Place(area.name(), cell.address())) ? cell.arrow() : null);
      }
    }
    Set<Place> found = new LinkedHashSet<>();
    for (int at = 0; at < queue.size(); at++) {
      HeapObject object = contents.objectAt(queue.get(at));
      Place place = object == null ? null : Place.heap(object.address());
      if (object != null && objects.test(place) && found.add(place)) {
        object.fields().forEach(field -> queue.add(field.arrow()));
      }
    }
    return new ArrayList<>(found);
  }

  /** The state with so many cuts made, and a sentence on them. */
  Snapshot at(int level) {
    Set<Place> gone = new HashSet<>(tooHigh);
    cuts.subList(0, level).forEach(gone::addAll);
    if (gone.isEmpty()) {
      return whole;
    }
    List<String> folded = new ArrayList<>();
    List<Area> areas = new ArrayList<>();
    int rows = 0;
    for (Area area : whole.areas()) {
      List<Cell> cells =
          area.cells().stream()
              .filter(cell -> !gone.contains(new Place(area.name(), cell.address())))
              .toList();
      if (cells.isEmpty() && (!area.cells().isEmpty() || level > harmless)) {
        folded.add(area.name());
      } else {
        areas.add(new Area(area.name(), cells, area.frames()));
        rows += area.cells().size() - cells.size();
      }
    }
    Set<Place> start = new LinkedHashSet<>(changed);
    List<Register> registers = new ArrayList<>();
    for (Register register : whole.registers()) {
      Place target = register.target();
      boolean isShown = target != null && !gone.contains(target);
      registers.add(isShown ? register : new Register(register.name(), register.value(), null));
      if (target != null) {
        start.add(target);
      }
    }
    Predicate<Place> isKept = place -> !gone.contains(place);
    List<Place> kept = reached(start, isKept, isKept);
    List<HeapObject> objects =
        whole.objects().stream().filter(it -> kept.contains(Place.heap(it.address()))).toList();
    if (rows > 0) {
      folded.add(counted(rows, "row"));
    }
    if (objects.size() < whole.objects().size()) {
      folded.add(counted(whole.objects().size() - objects.size(), "heap object"));
    }
    List<String> omissions = new ArrayList<>(whole.omissions());
    omissions.add(0, "Folded: " + String.join(", ", folded) + ".");
    return new Snapshot(registers, areas, objects, omissions, whole.compact());
  }
}
