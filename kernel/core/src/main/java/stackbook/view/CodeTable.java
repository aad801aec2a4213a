package stackbook.view;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.code.Instruction;
import stackbook.code.Listing;
import stackbook.code.Program;
import stackbook.execution.Run;
import stackbook.html.Html;
import stackbook.html.Table;
import stackbook.html.Table.Entry;
import stackbook.text.Span;
import stackbook.text.Typography;

/** Rows of a listing as a table, each instruction beside the source that it was made from. */
final class CodeTable {
  /** The text form has all rows, so that it can be pasted. */
  static final int MAX_ROWS = 1200;

  private CodeTable() {}

  static boolean hasFailed(Run run, int row) {
    Run.Ending ending = run.ending();
    return ending != null
        && ending.failed() != null
        && ending.failed().row() == row
        && (run.at() == null || run.at() >= ending.steps());
  }

  static String heading(Listing listing, int failed) {
    List<Listing.Row> rows = listing.rows();
    long length = rows.stream().filter(row -> !row.text().isEmpty()).count();
    boolean terms = rows.stream().allMatch(row -> row.instruction() == null);
    String size = Typography.counted(length, terms ? "line" : "instruction");
    String cut =
        rows.size() > MAX_ROWS ? ", the first " + Typography.grouped(MAX_ROWS) + " shown" : "";
    boolean isBeyond = rows.stream().anyMatch(Listing.Row::beyondLecture);
    String stop = failed >= 0 ? " · ▶ the run stopped at " + failed : "";
    String dagger = isBeyond ? " · † beyond the lecture" : "";
    return Html.caption(listing.machine() + " code, " + size + cut + dagger + stop);
  }

  /**
   * @param marked the row that has failed or is next, or -1
   * @param excerpt how many characters of source a row has
   */
  static Table of(Run run, List<Listing.Row> rows, int first, int end, int marked, int excerpt) {
    boolean distances = rows.stream().limit(MAX_ROWS).anyMatch(row -> !row.distance().isEmpty());
    boolean compiled =
        excerpt > 0
            && (run.compilation().tree() != null || !run.compilation().derivations().isEmpty());
    Table table = new Table().numbers("").numbers(distances ? "sd" : "").numbers("");
    table
        .column(rows.get(first).instruction() == null ? "term" : "instruction")
        .column(compiled ? "source" : "");
    for (int address = first; address < end; address++) {
      Listing.Row row = rows.get(address);
      boolean continues = address > first && coincide(row.span(), rows.get(address - 1).span());
      Entry number = Entry.muted((address == marked ? "▶" : "") + address);
      Entry origin = Entry.muted(compiled && !continues ? origin(row, excerpt) : "");
      String plain = row.labels().isEmpty() ? "" : Html.GREY;
      table.add(
          List.of(number, distance(row), Entry.bold(row.labelText()), instruction(row), origin),
          address != marked ? plain : hasFailed(run, marked) ? Html.RED : Html.AMBER,
          effect(run, row));
    }
    return table;
  }

  private static boolean coincide(@Nullable Span one, @Nullable Span other) {
    return (one == null || other == null)
        ? one == null && other == null
        : one.source() == other.source()
            && one.start() == other.start()
            && one.end() == other.end();
  }

  private static Entry distance(Listing.Row row) {
    String text = row.distance();
    String chip = "<span style=\"padding:0 4px;background:" + Html.BLUE + "\">" + text + "</span>";
    return new Entry(text, text.isEmpty() ? "" : chip);
  }

  private static Entry instruction(Listing.Row row) {
    return Entry.of(Typography.shorten(row.text(), 400) + (row.beyondLecture() ? " †" : ""));
  }

  private static String origin(Listing.Row row, int excerpt) {
    Span span = row.span();
    return span == null ? Typography.shorten(row.note(), excerpt) : span.piece(excerpt);
  }

  private static String effect(Run run, Listing.Row row) {
    Instruction instruction = row.instruction();
    if (instruction == null || !(run.compilation().code() instanceof Program program)) {
      return row.note();
    }
    String effect =
        program.meaning(instruction)
            + "\n"
            + program.instructionSet().meant(instruction.opcode()).row().effect();
    return Typography.shorten((effect + "\n" + row.note()).strip(), 600);
  }
}
