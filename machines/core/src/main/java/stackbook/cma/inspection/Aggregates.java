package stackbook.cma.inspection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stackbook.cma.Quoting;
import stackbook.cma.Shape;
import stackbook.cma.Variable;
import stackbook.cma.VariableCell;
import stackbook.snapshot.Cell;

/**
 * Arrays and structs as rows of parts, for a compact snapshot. Of a long one, both ends are kept.
 */
record Aggregates(ExactSnapshot reader) {
  private static final int GAP = -1;
  private static final int MAX_ROWS = 6;
  private static final int MAX_CHARACTERS = 14;
  private static final int MAX_PARTS = 10;
  private static final int MAX_WIDE_PARTS = 6;

  /** A row has about so many characters of numbers. */
  private static final int ROW_LENGTH = 36;

  private static final int MAX_TEXT = 16;

  /** An array of arrays or of structs is a grid, unless arrows would have to leave it. */
  List<List<Cell>> rows(long address, Shape shape) {
    if (shape instanceof Shape.Array array && array.element().cells() > 1) {
      List<List<Cell>> rows = new ArrayList<>();
      for (int i : ends(array.length(), MAX_ROWS)) {
        List<Cell> row = new ArrayList<>(List.of(Cell.label(i == GAP ? "⋮" : Integer.toString(i))));
        if (i != GAP) {
          long start = address + (long) i * array.element().cells();
          int most = isString(array.element()) ? MAX_PARTS : MAX_WIDE_PARTS;
          row(start, array.element(), most)
              .forEach(part -> row.add(i == 0 ? part : part.named("")));
        }
        rows.add(row);
      }
      if (!haveArrows(rows)) {
        return rows;
      }
    }
    List<Cell> row = row(address, shape, isString(shape) ? MAX_CHARACTERS : MAX_PARTS);
    boolean wide =
        row.stream().mapToInt(part -> Math.max(part.text().length(), part.name().length())).sum()
            > ROW_LENGTH;
    return List.of(wide ? row(address, shape, MAX_WIDE_PARTS) : row);
  }

  static boolean haveArrows(List<List<Cell>> rows) {
    return rows.stream().flatMap(List::stream).anyMatch(part -> part.arrow() != null);
  }

  /** The parts side by side, named by their indices or their fields. */
  private List<Cell> row(long address, Shape shape, int most) {
    List<Cell> row = new ArrayList<>();
    if (shape instanceof Shape.Struct struct
        && struct.fields().stream()
            .allMatch(field -> field.shape().cells() == 1 || isString(field.shape()))
        && !overlap(struct)) {
      for (int i : ends(struct.fields().size(), most)) {
        row.add(i == GAP ? Cell.label("…") : field(address, struct.fields().get(i)));
      }
      return row;
    }
    for (int i : ends(shape.cells(), most)) {
      row.add(i == GAP ? Cell.label("…") : part(address, shape, i));
    }
    return row;
  }

  private static boolean overlap(Shape.Struct struct) {
    return struct.fields().stream().mapToInt(field -> field.shape().cells()).sum() > struct.cells();
  }

  private Cell part(long address, Shape whole, int offset) {
    VariableCell part = reader.part(address + offset, whole, offset);
    Cell cell = reader.typed(address + offset, part.shape());
    if (isString(whole)) {
      cell = cell.pointing(cell.text().replaceFirst("^'(\\S+)'$", "$1"), null);
    }
    return cell.named(
        part.path().replaceFirst("^\\.|^\\[(?=[0-9]+]$)", "").replaceFirst("^([0-9]+)]$", "$1"));
  }

  private Cell field(long struct, Variable field) {
    long address = struct + field.address();
    Cell cell =
        field.shape().cells() > 1
            ? Cell.value(address, text(address, field.shape().cells()))
            : reader.typed(address, reader.part(address, field.shape(), 0).shape());
    return cell.named(field.name());
  }

  /** The string at an address in quotes, with an ellipsis if it does not end within the bound. */
  String text(long address, long bound) {
    return text(address, bound, MAX_TEXT);
  }

  String text(long address, long bound, int atMost) {
    byte[] bytes = new byte[(int) Math.min(bound, atMost)];
    int length = 0;
    while (length < bytes.length && reader.cell(address + length) != 0) {
      bytes[length] = (byte) reader.cell(address + length);
      length++;
    }
    return Quoting.quote(Arrays.copyOf(bytes, length)) + (length == bytes.length ? "…" : "");
  }

  private static boolean isString(Shape shape) {
    return shape instanceof Shape.Array array && array.element() == Shape.Scalar.CHARACTER;
  }

  /** All indices below a length, or the first and the last ones with a {@link #GAP} between. */
  static List<Integer> ends(int length, int most) {
    if (length <= most) {
      return IntStream.range(0, length).boxed().toList();
    }
    int last = Math.max(1, most / 4);
    List<Integer> indices = new ArrayList<>(ends(most - last - 1, most));
    indices.add(GAP);
    IntStream.range(length - last, length).forEach(indices::add);
    return indices;
  }
}
