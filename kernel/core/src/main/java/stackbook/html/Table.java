package stackbook.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import stackbook.text.Interrupt;
import stackbook.text.Texts;

/** A table in both forms of a display: aligned text, and HTML. */
public final class Table {
  /** A longer entry pushes the rest of its own row aside, and not that of all rows. */
  private static final int MAX_WIDTH = 30;

  /** An entry as text, and as markup in which that text is escaped. */
  public record Entry(String text, String html) {
    public static Entry of(String text) {
      return new Entry(text, Html.escape(text));
    }

    public static Entry muted(String text) {
      return new Entry(text, Html.muted(text));
    }

    public static Entry bold(String text) {
      return new Entry(text, Html.bold(text));
    }
  }

  private record Row(List<Entry> entries, String tint, String tooltip) {}

  private final List<String> headings = new ArrayList<>();
  private final BitSet numeric = new BitSet();
  private final List<Row> rows = new ArrayList<>();

  private boolean dense;

  /** Sets the table in smaller type, with less room around its entries and no line breaks. */
  public Table dense() {
    dense = true;
    return this;
  }

  /** About how many pixels a dense table is wide. */
  public int denseWidth() {
    int characters = 0;
    for (int i = 0; i < headings.size(); i++) {
      int column = i;
      characters +=
          rows.stream()
              .mapToInt(row -> row.entries.get(column).text.length())
              .reduce(headings.get(i).length(), Math::max);
    }
    return (int) Math.ceil(7.3 * characters) + 8 * (headings.size() + 1);
  }

  public Table column(String heading) {
    headings.add(heading);
    return this;
  }

  /** Adds a column that is aligned at its right. */
  public Table numbers(String heading) {
    numeric.set(headings.size());
    return column(heading);
  }

  public void add(List<Entry> entries) {
    add(entries, "", "");
  }

  /**
   * @param tint a background of {@link Html}, or empty
   * @param tooltip what the row says when it is pointed at, or empty
   */
  public void add(List<Entry> entries, String tint, String tooltip) {
    Interrupt.check();
    rows.add(new Row(entries, tint, tooltip));
  }

  public String text() {
    List<List<String>> lines = new ArrayList<>(List.of(headings));
    rows.forEach(row -> lines.add(row.entries.stream().map(Entry::text).toList()));
    int[] widths = new int[headings.size()];
    for (List<String> line : lines) {
      Arrays.setAll(widths, i -> Math.max(widths[i], Math.min(MAX_WIDTH, line.get(i).length())));
    }
    return lines.stream()
        .map(line -> aligned(line, widths))
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  /** Sets rows of text in indented columns. */
  public static String columns(List<List<String>> rows) {
    Table table = new Table();
    rows.stream().findFirst().ifPresent(row -> row.forEach(entry -> table.column("")));
    rows.forEach(row -> table.add(row.stream().map(Entry::of).toList()));
    return Texts.indented(table.text(), 2);
  }

  private String aligned(List<String> entries, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      String gap = " ".repeat(Math.max(0, widths[i] - entries.get(i).length()));
      line.append(numeric.get(i) ? gap + entries.get(i) : entries.get(i) + gap).append("  ");
    }
    return line.toString().stripTrailing();
  }

  public String html() {
    StringBuilder html = new StringBuilder("<table style=\"" + Html.MONOSPACE);
    html.append(dense ? "font-size:12px;line-height:17px;white-space:nowrap;" : "font-size:13px;");
    html.append("border-collapse:collapse;margin:0;table-layout:auto\">");
    if (headings.stream().anyMatch(heading -> !heading.isEmpty())) {
      html.append("<thead><tr style=\"font-size:11px;opacity:0.7\">");
      for (int i = 0; i < headings.size(); i++) {
        cell(html, "th", i, Html.escape(headings.get(i)));
      }
      html.append("</tr></thead>");
    }
    html.append("<tbody>");
    for (Row row : rows) {
      html.append(html(row));
    }
    return html.append("</tbody></table>").toString();
  }

  private StringBuilder html(Row row) {
    StringBuilder html = new StringBuilder("<tr style=\"background:");
    html.append(row.tint.isEmpty() ? "transparent" : row.tint);
    html.append(row.tooltip.isEmpty() ? "" : "\" title=\"" + Html.escape(row.tooltip))
        .append("\">");
    for (int i = 0; i < headings.size(); i++) {
      cell(html, "td", i, row.entries.get(i).html);
    }
    return html.append("</tr>");
  }

  /** Jupyter's style sheet pads each cell and aligns it at the right, unless the cell objects. */
  private void cell(StringBuilder html, String tag, int column, String content) {
    html.append('<').append(tag).append(" style=\"padding:").append(dense ? "0 4px" : "1px 6px");
    if (!content.isEmpty()) {
      html.append(";text-align:").append(numeric.get(column) ? "right" : "left");
    }
    html.append("\">").append(content).append("</").append(tag).append('>');
  }
}
