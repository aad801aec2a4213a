package stackbook.picture;

import static stackbook.text.Typography.counted;
import static stackbook.text.Typography.shorten;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Snapshot;

/** Says in words what the picture of a state shows, for those who cannot see it. */
public final class AltText {
  private static final int MAX_CELLS = 6;
  private static final int MAX_OBJECTS = 5;
  private static final int MAX_PART = 60;

  private AltText() {}

  public static String of(Snapshot state) {
    StringJoiner parts = new StringJoiner("; ", "", ".");
    state.registers().forEach(register -> parts.add(register.name() + " = " + register.value()));
    Contents contents = new Contents(state);
    for (Area area : state.areas()) {
      StringJoiner top = new StringJoiner(", ", ", from the top: ", "").setEmptyValue("");
      for (int i = area.cells().size() - 1;
          i >= Math.max(0, area.cells().size() - MAX_CELLS);
          i--) {
        top.add(cell(area.cells().get(i), contents));
      }
      String size = counted(area.cells().stream().mapToInt(Cell::size).sum(), "cell");
      parts.add(area.name() + ": " + size + top);
    }
    StringJoiner first = new StringJoiner(", ", ", first ", "").setEmptyValue("");
    state.objects().stream()
        .limit(MAX_OBJECTS)
        .forEach(object -> first.add(object.tag() + cells(object.fields(), contents)));
    return parts.add(counted(state.objects().size(), "heap object") + first).toString();
  }

  private static String cells(List<Cell> cells, Contents contents) {
    String all = cells.stream().map(cell -> cell(cell, contents)).collect(Collectors.joining(", "));
    return "(" + shorten(all, MAX_PART) + ")";
  }

  private static String cell(Cell cell, Contents contents) {
    HeapObject object = contents.objectAt(cell.arrow());
    String content = cell.text().isEmpty() ? "unset" : cell.text();
    if (!cell.parts().isEmpty()) {
      content =
          cell.parts().stream().map(row -> cells(row, contents)).collect(Collectors.joining(" "));
    } else if (object != null) {
      content = "an arrow to " + (object.tag().isEmpty() ? "a block" : object.tag());
    }
    return (cell.name().isEmpty() ? "" : cell.name() + " = ") + content;
  }
}
