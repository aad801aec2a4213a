package stackbook.cli;

import stackbook.code.Listing;

/** A listing as a table for LaTeX. It needs no package. */
final class LatexTable {
  private LatexTable() {}

  static String of(Listing listing) {
    boolean distances = listing.rows().stream().anyMatch(row -> !row.distance().isEmpty());
    StringBuilder table =
        new StringBuilder("{\\ttfamily\\begin{tabular}{" + (distances ? "rrl" : "rl") + "}\n");
    for (Listing.Row row : listing.rows()) {
      table.append(distances ? row.distance() + " & " : "");
      table.append(escape(row.labelText())).append(" & ").append(escape(row.text()));
      table.append(row.beyondLecture() ? " \\dag" : "").append(" \\\\\n");
    }
    return table.append("\\end{tabular}}\n").toString();
  }

  /** A bracket at the start of a row would be taken for an argument of the row above. */
  private static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if ("\\{}$&#^_%~[*".indexOf(c) >= 0) {
        escaped.append("{\\char").append((int) c).append('}');
      } else {
        escaped.append(c);
      }
    }
    return escaped.toString();
  }
}
