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
  private static final List<Integer> LENGTHS = List.of(16, 12, 8);

  /** More names than these in the margin would widen a column for the whole run. */
  private static final int POINTERS_AT_A_ROW = 2;

  static Narrowing of(Snapshot state, int width) {
    Narrowing narrowing = measured(withFewPointers(state));
    for (int length : LENGTHS) {
      if (narrowing.width > width && state.compact()) {
        narrowing = measured(shortened(narrowing.state, length));
      }
    }
    return narrowing;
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

  private static Narrowing measured(Snapshot state) {
    Contents contents = new Contents(state);
    int widest = 0;
    for (Area area : state.areas()) {
      Column column = new Column(area.name(), true);
      column.admit(area, contents);
      column.close();
      widest = Math.max(widest, column.width() + Arrangement.aisle(area));
    }
    for (HeapObject object : state.objects()) {
      widest = Math.max(widest, Figure.of(contents.subject(object)).extent().width() + UNIT);
    }
    return new Narrowing(state, widest);
  }

  private static Snapshot shortened(Snapshot state, int length) {
    List<Area> areas =
        state.areas().stream()
            .map(
                area ->
                    new Area(area.name(), shortened(area.cells(), length), frames(area, length)))
            .toList();
    List<HeapObject> objects =
        state.objects().stream()
            .map(it -> it.with(shortened(it.fields(), length), shorten(it.caption(), 2 * length)))
            .toList();
    return new Snapshot(state.registers(), areas, objects, state.omissions(), true);
  }

  private static List<Area.Frame> frames(Area area, int length) {
    return area.frames().stream()
        .map(it -> new Area.Frame(it.first(), it.last(), shorten(it.title(), length), it.remark()))
        .toList();
  }

  private static List<Cell> shortened(List<Cell> cells, int length) {
    return cells.stream().map(cell -> shortened(cell, length)).toList();
  }

  private static Cell shortened(Cell cell, int length) {
    boolean isKept = cell.role() == Cell.Role.ORGANIZATIONAL || cell.text().matches("[-+.e0-9]*");
    return new Cell(
        cell.address(),
        isKept ? cell.text() : shorten(cell.text(), length),
        shorten(cell.name(), length),
        cell.role(),
        cell.target(),
        cell.size(),
        cell.parts());
  }
}
