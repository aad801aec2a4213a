package stackbook.check;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.text.Source;
import stackbook.text.Typography;

/** The body of a {@code %%check} cell: definitions, if a line {@code ---} ends them, and checks. */
record CheckText(Source definitions, Source lines) {
  private static final Pattern RULE = Pattern.compile("^[ \\t]*-{3,}[ \\t]*$", Pattern.MULTILINE);

  static CheckText of(Source cell) {
    Matcher rule = RULE.matcher(Typography.plain(cell.text()));
    boolean found = rule.find();
    return new CheckText(
        part(cell, 0, found ? rule.start() : 0),
        part(cell, found ? rule.end() : 0, cell.text().length()));
  }

  private static Source part(Source cell, int start, int end) {
    return cell.part(cell.text().substring(start, end), cell.lineOf(start));
  }
}
