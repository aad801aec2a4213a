package stackbook.judge;

import java.util.List;
import java.util.Locale;
import stackbook.html.Display;
import stackbook.html.Html;
import stackbook.html.Table;
import stackbook.text.Typography;

/** The tutor's display: an answer beside the model, with the differences marked. */
public final class SideBySide {
  private static final int MAX_ROWS = 500;
  private static final int MAX_PART = 1000;

  private SideBySide() {}

  public static Display of(Marking marking) {
    Table table = new Table().column("").column("answer").column("model").column("");
    for (Marking.Row row : marking.rows().stream().limit(MAX_ROWS).toList()) {
      Table.Entry cross = Table.Entry.bold(row.mark().costs() ? "✗" : "");
      Table.Entry remark = Table.Entry.muted(remark(row));
      table.add(
          List.of(cross, part(row.answer()), part(row.model()), remark), tint(row.mark()), "");
    }
    int hidden = marking.rows().size() - MAX_ROWS;
    String shares = marking.earned() + " of " + Typography.counted(marking.shares(), "share");
    String rest = hidden > 0 ? "; " + Typography.counted(hidden, "row") + " not shown" : "";
    String caption = "For the tutor: " + shares + " earned" + rest;
    return Display.of(caption + "\n" + table.text(), Html.caption(caption) + table.html());
  }

  private static Table.Entry part(String text) {
    String shown = Typography.shorten(text, MAX_PART);
    return new Table.Entry(
        shown.replace("\n", " ⏎ "),
        "<span style=\"white-space:pre-wrap\">" + Html.escape(shown) + "</span>");
  }

  private static String remark(Marking.Row row) {
    return row.remark().isEmpty() && row.mark().costs()
        ? row.mark().name().toLowerCase(Locale.ROOT)
        : row.remark();
  }

  private static String tint(Marking.Mark mark) {
    return switch (mark) {
      case RIGHT -> "";
      case EXCUSED -> Html.GREY;
      case UNREAD -> Html.AMBER;
      case WRONG, MISSING, EXTRA -> Html.RED;
    };
  }
}
