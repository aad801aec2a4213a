package stackbook.picture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;

/**
 * A state as text, for consoles and screen readers. A reference into the heap is {@code @address}.
 *
 * <pre>
 * PC = 9, SP = 1, FP = -1
 * stack
 *   SP -> 1     7
 *         0  x  @0
 * heap
 *   @0  B 7
 * </pre>
 */
final class StateText {
  private StateText() {}

  static String of(Snapshot state) {
    Contents contents = new Contents(state);
    List<String> lines = new ArrayList<>();
    StringJoiner registers = new StringJoiner(", ");
    for (Register register : state.registers()) {
      registers.add(register.name() + " = " + register.value());
    }
    lines.add(registers.toString());
    for (Area area : state.areas()) {
      lines.add(area.name() + (area.cells().isEmpty() ? " (empty)" : ""));
      lines.addAll(aligned(rows(area, contents)));
    }
    for (String region : state.objects().stream().map(HeapObject::region).distinct().toList()) {
      lines.add(region.isEmpty() ? Place.HEAP : region);
      lines.addAll(
          aligned(
              state.objects().stream()
                  .filter(object -> object.region().equals(region))
                  .sorted(Comparator.comparingLong(HeapObject::address))
                  .map(StateText::row)
                  .toList()));
    }
    lines.addAll(state.omissions());
    return String.join("\n", lines);
  }

  private static List<List<String>> rows(Area area, Contents contents) {
    List<List<String>> rows = new ArrayList<>();
    for (int i = area.cells().size() - 1; i >= 0; i--) {
      Cell cell = area.cells().get(i);
      String registers = contents.registersAt(new Place(area.name(), cell.address())::equals);
      String arrow = registers.isEmpty() ? "" : registers + " ->";
      String frame = frameMark(area, cell.address());
      rows.add(List.of(arrow, Long.toString(cell.address()), cell.name(), content(cell), frame));
      if (i > 0 && area.cells().get(i - 1).address() + 1 < cell.address()) {
        rows.add(List.of("", ":", "", "", ""));
      }
    }
    return rows;
  }

  private static String frameMark(Area area, long address) {
    for (Area.Frame frame : area.frames()) {
      if (address == frame.first()) {
        return "|_ "
            + frame.title()
            + (frame.remark().isEmpty() ? "" : " (" + frame.remark() + ")");
      }
      if (address > frame.first() && address <= frame.last()) {
        return "|";
      }
    }
    return "";
  }

  private static List<String> row(HeapObject object) {
    StringJoiner box = new StringJoiner(" ").add(object.tag());
    for (Cell field : object.fields()) {
      box.add((field.name().isEmpty() ? "" : field.name() + "=") + content(field));
    }
    String look =
        switch (object.look()) {
          case PLAIN -> "";
          case MARKED -> "(marked)";
          case FADED -> "(dead)";
        };
    return List.of("@" + object.address(), box.toString().strip(), object.caption(), look);
  }

  private static String content(Cell cell) {
    if (cell.text().isEmpty() && cell.role() == Cell.Role.UNUSED) {
      return "-";
    }
    Place target = cell.target();
    if (target == null || !target.inHeap()) {
      return cell.text();
    }
    return ((Contents.isBareReference(cell) ? "" : cell.text()) + " @" + target.address()).strip();
  }

  /** Indented lines with aligned columns. Columns that are empty throughout take no room. */
  private static List<String> aligned(List<List<String>> rows) {
    int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        if (widths[i] > 0) {
          line.append("  ").append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length()));
        }
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }
}
