package stackbook.show;

import java.util.List;
import java.util.Objects;
import stackbook.code.Code;
import stackbook.code.Instruction;
import stackbook.code.Listing;
import stackbook.code.Program;
import stackbook.html.Html;
import stackbook.html.Table;
import stackbook.html.Table.Entry;
import stackbook.release.Internal;
import stackbook.text.Span;
import stackbook.text.Typography;
import stackbook.view.Display;
import stackbook.view.Run;
import stackbook.view.View;

/** {@code --show code}: the listing, each instruction beside the source that it was made from. */
@Internal
public final class CodeView implements View {
  /** Up to this length a listing is one column. A longer one is set in pages of two columns. */
  private static final int SHORT = 20;

  private static final int PAGE = 60;

  /** The text form has all rows, so that it can be pasted. */
  private static final int MAX_ROWS = 1200;

  private static final int EXCERPT = 26;

  @Override
  public String name() {
    return "code";
  }

  @Override
  public String help() {
    return "the machine code beside its source, with stack distances on the MaMa";
  }

  @Override
  public Display render(Run run) {
    Code code = run.translation().code();
    if (code == null) {
      return Display.plain("This cell has no code: it only declares names.");
    }
    Listing listing = code.listing();
    List<Listing.Row> rows = listing.rows();
    Run.Ending ending = run.ending();
    int failed = ending == null || ending.failed() == null ? -1 : ending.failed().row();
    int shown = Math.min(rows.size(), MAX_ROWS);
    String html = page(run, rows, 0, Math.min(shown, PAGE), failed);
    if (shown > PAGE) {
      StringBuilder rest = new StringBuilder();
      for (int first = PAGE; first < shown; first += PAGE) {
        rest.append(page(run, rows, first, Math.min(shown, first + PAGE), failed));
      }
      html += Html.folded("Addresses " + PAGE + " to " + (shown - 1), rest.toString());
    }
    return new Display(listing.text(), Html.display(heading(listing, failed) + html), null);
  }

  private static String heading(Listing listing, int failed) {
    List<Listing.Row> rows = listing.rows();
    long length = rows.stream().filter(row -> !row.text().isEmpty()).count();
    boolean terms = rows.stream().allMatch(row -> row.instruction() == null);
    return Html.caption(
        listing.machine()
            + " code, "
            + Typography.counted(length, terms ? "line" : "instruction")
            + (rows.size() > MAX_ROWS
                ? ", the first " + Typography.grouped(MAX_ROWS) + " shown"
                : "")
            + (rows.stream().anyMatch(Listing.Row::beyondLecture) ? " · † beyond the lecture" : "")
            + (failed >= 0 ? " · ▶ the run stopped at " + failed : ""));
  }

  private static String page(Run run, List<Listing.Row> rows, int first, int end, int failed) {
    if (first == end) {
      return "";
    }
    int middle = rows.size() <= SHORT ? end : (first + end + 1) / 2;
    return "<div>"
        + column(run, rows, first, middle, failed)
        + (middle < end ? column(run, rows, middle, end, failed) : "")
        + "</div>";
  }

  private static String column(Run run, List<Listing.Row> rows, int first, int end, int failed) {
    boolean distances = rows.stream().limit(MAX_ROWS).anyMatch(row -> !row.distance().isEmpty());
    boolean compiled =
        run.translation().tree() != null || !run.translation().derivations().isEmpty();
    Table table = new Table().numbers("").numbers(distances ? "sd" : "").numbers("");
    table
        .column(rows.get(first).instruction() == null ? "term" : "instruction")
        .column(compiled ? "source" : "");
    for (int address = first; address < end; address++) {
      Listing.Row row = rows.get(address);
      boolean continues =
          address > first && Objects.equals(row.span(), rows.get(address - 1).span());
      table.add(
          List.of(
              Entry.muted((address == failed ? "▶" : "") + address),
              distance(row),
              Entry.bold(row.labelText()),
              instruction(row),
              Entry.muted(compiled && !continues ? origin(row) : "")),
          address == failed ? Html.RED : row.labels().isEmpty() ? "" : Html.GREY,
          effect(run, row));
    }
    return Html.beside(table.html());
  }

  private static Entry distance(Listing.Row row) {
    String text = row.distance();
    String chip = "<span style=\"padding:0 4px;background:" + Html.BLUE + "\">" + text + "</span>";
    return new Entry(text, text.isEmpty() ? "" : chip);
  }

  private static Entry instruction(Listing.Row row) {
    return Entry.of(Typography.shorten(row.text(), 400) + (row.beyondLecture() ? " †" : ""));
  }

  private static String origin(Listing.Row row) {
    Span span = row.span();
    return span == null ? Typography.shorten(row.note(), EXCERPT) : span.excerpt(EXCERPT);
  }

  private static String effect(Run run, Listing.Row row) {
    Instruction instruction = row.instruction();
    if (instruction == null || !(run.translation().code() instanceof Program program)) {
      return row.note();
    }
    String effect = program.meaning(instruction) + "\n" + instruction.opcode().row().effect();
    return Typography.shorten((effect + "\n" + row.note()).strip(), 600);
  }
}
