package stackbook.picture;

import static stackbook.picture.Grid.UNIT;
import static stackbook.text.Typography.shorten;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;

/**
 * A state whose rows and objects are no wider than a pane, as far as shorter words achieve that. No
 * {@link Folding} could. Numbers stay whole.
 *
 * @param width that of its widest column or object
 */
record Narrowing(Snapshot state, int width) {
  private static final List<Integer> ROW_LENGTHS = List.of(16, 12, 8);
  private static final List<Integer> FIELD_LENGTHS = List.of(16, 12, 8, 7, 6, 5, 4, 3);

  /** A frame's title that had to be this short would say nothing, and goes. */
  private static final int TOO_SHORT = 8;

  /** More names than these in the margin would widen a column for the whole run. */
  private static final int POINTERS_AT_A_ROW = 2;

  static Narrowing of(Snapshot whole, int width) {
    Snapshot state = withFewPointers(whole);
    Contents contents = new Contents(state);
    List<Area> areas = new ArrayList<>();
    List<HeapObject> objects = new ArrayList<>();
    int widest = 0;
    for (Area area : state.areas()) {
      Area narrow = area;
      int needed = width(narrow, contents);
      for (int i = 0; i < ROW_LENGTHS.size() && needed > width && state.compact(); i++) {
        narrow = shortened(area, ROW_LENGTHS.get(i));
        needed = width(narrow, contents);
      }
      areas.add(narrow);
      widest = Math.max(widest, needed);
    }
    for (HeapObject object : state.objects()) {
      HeapObject narrow = object;
      int needed = width(narrow, contents);
      for (int i = 0; i < FIELD_LENGTHS.size() && needed > width && state.compact(); i++) {
        narrow = shortened(object, FIELD_LENGTHS.get(i));
        needed = width(narrow, contents);
      }
      objects.add(narrow);
      widest = Math.max(widest, needed);
    }
    return new Narrowing(
        new Snapshot(state.registers(), areas, objects, state.omissions(), state.compact()),
        widest);
  }

  static Snapshot withFewPointers(Snapshot state) {
    List<Place> targets = new ArrayList<>();
    List<Register> registers = new ArrayList<>();
    for (Register register : state.registers()) {
      boolean crowded = Collections.frequency(targets, register.target()) == POINTERS_AT_A_ROW;
      registers.add(crowded ? new Register(register.name(), register.value(), null) : register);
      if (!crowded && register.target() != null) {
        targets.add(register.target());
      }
    }
    return new Snapshot(
        registers, state.areas(), state.objects(), state.omissions(), state.compact());
  }

  private static int width(Area area, Contents contents) {
    Column column = new Column(area.name(), true);
    column.admit(area, contents);
    column.close();
    return column.width() + Arrangement.aisle(area);
  }

  private static int width(HeapObject object, Contents contents) {
    return Figure.of(contents.subject(object)).extent().width() + UNIT;
  }

  private static Area shortened(Area area, int length) {
    List<Cell> rows =
        area.cells().stream().map(it -> shortened(it, length, length - "::".length())).toList();
    return new Area(area.name(), rows, frames(area, length));
  }

  /** The classes of its attributes stand in a band above them, which they share. */
  private static HeapObject shortened(HeapObject object, int length) {
    List<Cell> fields =
        object.fields().stream().map(it -> shortened(it, length, Integer.MAX_VALUE)).toList();
    return object.with(fields, shorten(object.caption(), 2 * length));
  }

  private static List<Area.Frame> frames(Area area, int length) {
    return area.frames().stream()
        .map(it -> new Area.Frame(it.first(), it.last(), title(it, length), it.remark()))
        .toList();
  }

  private static String title(Area.Frame frame, int length) {
    return length > TOO_SHORT ? shorten(frame.title(), length) : "";
  }

  /**
   * @param shared the length for a name and its class together, of which the name takes first
   */
  private static Cell shortened(Cell cell, int length, int shared) {
    String name = shorten(cell.ownName(), length);
    int rest = shared - name.length();
    String owner = cell.owner().isEmpty() || rest < 1 ? "" : shorten(cell.owner(), rest) + "::";
    boolean isKept = cell.role() == Cell.Role.ORGANIZATIONAL || cell.text().matches("[-+.e0-9]*");
    return new Cell(
        cell.address(),
        isKept ? cell.text() : shorten(cell.text(), length),
        owner + name,
        cell.role(),
        cell.target(),
        cell.size(),
        cell.parts());
  }
}
