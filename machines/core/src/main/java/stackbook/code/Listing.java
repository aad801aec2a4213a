package stackbook.code;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.text.Interrupt;
import stackbook.text.Span;

/** Code as rows to be shown. A row's index is its address. */
public record Listing(String machine, List<Row> rows) {
  /** Labels up to this width get a column of their own. */
  private static final int LABEL_COLUMN = 16;

  /**
   * @param sd the stack distance, or {@link Instruction#NO_DISTANCE}
   * @param text an instruction or a term; empty for labels behind the last instruction
   */
  public record Row(
      int sd,
      List<String> labels,
      String text,
      String note,
      @Nullable Span span,
      @Nullable Instruction instruction) {
    public String distance() {
      return sd == Instruction.NO_DISTANCE ? "" : Integer.toString(sd);
    }

    public String labelText() {
      return labels.isEmpty() ? "" : String.join(": ", labels) + ":";
    }

    public boolean beyondLecture() {
      return instruction != null && instruction.opcode().row().beyondLecture();
    }
  }

  /** {@code [sd] [label:] instruction} a line: the form that the assembler reads back. */
  public String text() {
    int distances = 0;
    int labels = 0;
    for (Row row : rows) {
      distances = Math.max(distances, row.distance().length());
      labels = Math.max(labels, Math.min(LABEL_COLUMN, row.labelText().length()));
    }
    StringBuilder text = new StringBuilder();
    for (Row row : rows) {
      Interrupt.check();
      String line = column(row.distance(), distances) + column(row.labelText(), labels) + row.text;
      text.append(line.stripTrailing());
      text.append(row.beyondLecture() ? "  // beyond the lecture\n" : "\n");
    }
    return text.toString().stripTrailing();
  }

  private static String column(String text, int width) {
    return width == 0 ? "" : text + " ".repeat(Math.max(0, width - text.length()) + 1);
  }
}
