package stackbook.check;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;
import stackbook.value.Remarks;

/**
 * One line of a check. What it expects may go on in the lines below.
 *
 * <pre>line = PROGRAM "==&gt;" claim</pre>
 *
 * @param expected the lines with all blanked that stands before the claim
 */
record CheckLine(Span span, Source program, Source expected) {
  private static final String ARROW = "==>";
  private static final Pattern PRINTS = Pattern.compile("prints\\s*+\"(?:[^\"\\\\]++|\\\\.)*+\"");

  static List<CheckLine> parse(Source cell) {
    List<Span> checks = new ArrayList<>();
    boolean inComment = false;
    for (int number = cell.firstLine(); number <= cell.lastLine(); number++) {
      Span line = cell.line(number);
      String text = Typography.plain(line.text()).strip();
      int last = checks.size() - 1;
      if (inComment || (text.startsWith("/*") && !text.matches(".*\\*/.+"))) {
        inComment = !text.contains("*/");
      } else if (last >= 0 && !isComment(text) && continues(checks.get(last), text)) {
        checks.set(last, checks.get(last).to(line));
      } else if (!isComment(text)) {
        checks.add(line);
      }
    }
    return checks.stream().map(CheckLine::parse).toList();
  }

  /** With an arrow, a line such as {@code #0 p ==> 1} is a check. */
  private static boolean isComment(String line) {
    return line.isEmpty()
        || line.startsWith("//")
        || line.startsWith("%")
        || (!line.contains(ARROW)
            && line.matches("(#+|--)( .*)?|#\\|.*|\\(\\*.*\\*\\)|\\{-.*-\\}"));
  }

  /** A line without an arrow is a mistake, unless it or the check above shows that they are one. */
  private static boolean continues(Span check, String line) {
    if (line.contains(ARROW)) {
      return false;
    }
    String text = check.source().text();
    String end =
        text.substring(
            Math.max(check.start(), text.lastIndexOf('\n', check.end() - 1)), check.end());
    String before = Typography.plain(Remarks.withoutComments(end, Remarks.NO_OPERATORS)).strip();
    return before.matches("(?s).*[,;(\\[{=>:|]") || line.matches("([,;)\\]}]|prints\\s*\").*");
  }

  private static CheckLine parse(Span span) {
    String text = span.text();
    String plain = Typography.plain(text);
    int first = plain.indexOf(ARROW);
    Matcher prints = PRINTS.matcher(plain);
    int end = first >= 0 && prints.find(first) ? prints.start() : text.length();
    int arrow = plain.lastIndexOf(ARROW, end - ARROW.length());
    int claim = arrow + ARROW.length();
    if (arrow < 0
        || plain.substring(0, arrow).isBlank()
        || Remarks.withoutComments(plain.substring(claim), Remarks.NO_OPERATORS).isBlank()) {
      throw Problem.usage("a check has the form `PROGRAM ==> EXPECTED`")
          .at(span)
          .hint("Write each program on one line. A comment starts with `//`.")
          .hint("Definitions of the check's own stand above a line `---`.");
    }
    StringBuilder expected = new StringBuilder(text);
    Remarks.blank(expected, 0, claim);
    Source cell = span.source();
    return new CheckLine(
        span,
        cell.part(text.substring(0, arrow), span.line()),
        cell.part(expected.toString(), span.line()));
  }

  /** The same problem, shown in the line as it was written. */
  Problem placed(Problem problem) {
    Span place = problem.span();
    Problem placed = new Problem(problem.kind(), problem.message());
    problem.hints().forEach(placed::hint);
    return placed.at(
        place == null
            ? span
            : span.source().span(span.start() + place.start(), span.start() + place.end()));
  }
}
