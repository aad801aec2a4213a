package stackbook.check;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Terminal;
import stackbook.magic.RunOptions;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * One line of a check.
 *
 * <pre>line = PROGRAM "==&gt;" [RESULT | "error"] ["prints" STRING]</pre>
 *
 * @param expected all that stands behind the arrow
 * @param result the result or {@code error}; empty if only the output matters
 * @param output what the program must print, or null if that is free
 */
record CheckLine(
    Span span, Source program, String expected, String result, @Nullable String output) {
  private static final String ARROW = "==>";
  private static final Pattern PRINTS =
      Pattern.compile("(?<=[\\s>])prints\\s*+\"((?:[^\"\\\\]++|\\\\.)*+)\"\\s*+$");

  static List<CheckLine> parse(Source cell) {
    List<CheckLine> lines = new ArrayList<>();
    for (int number = cell.firstLine(); number <= cell.lastLine(); number++) {
      String text = Typography.plain(cell.line(number).text()).strip();
      if (!text.isEmpty() && !isComment(text)) {
        lines.add(parse(cell.line(number)));
      }
    }
    return lines;
  }

  /** With an arrow, a line such as {@code #0 p ==> 1} is a check. */
  private static boolean isComment(String line) {
    return line.startsWith("//")
        || line.startsWith("%")
        || (line.startsWith("#") && !line.contains(ARROW) && line.matches("#+( .*)?|#\\|.*"));
  }

  private static CheckLine parse(Span span) {
    String text = span.text();
    String plain = Typography.plain(text);
    Matcher prints = PRINTS.matcher(plain);
    boolean hasOutput = prints.find();
    int end = hasOutput ? prints.start() : text.length();
    int arrow = plain.lastIndexOf(ARROW, end - ARROW.length());
    if (arrow < 0
        || plain.substring(0, arrow).isBlank()
        || plain.substring(arrow + ARROW.length()).isBlank()) {
      throw Problem.usage("a check has the form `PROGRAM ==> EXPECTED`")
          .at(span)
          .hint("Write each check on one line. A comment starts with `//`.")
          .hint("Definitions of the check's own stand above a line `---`.");
    }
    Source cell = span.source();
    return new CheckLine(
        span,
        cell.part(text.substring(0, arrow), span.line()),
        stripped(text, plain, arrow + ARROW.length(), text.length()),
        stripped(text, plain, arrow + ARROW.length(), end),
        hasOutput ? RunOptions.unescape(text.substring(prints.start(1), prints.end(1))) : null);
  }

  /** A part of the text without the blanks of any kind at its ends. */
  private static String stripped(String text, String plain, int start, int end) {
    String part = plain.substring(start, end);
    int first = end - part.stripLeading().length();
    return text.substring(first, first + part.strip().length());
  }

  boolean expectsError() {
    return result.equals("error");
  }

  /** Under {@code --explore}, a line may also name the output as a part of the result. */
  Terminal.Purpose purposeOfOutput() {
    if (result.matches("(?s).*printed\\s*\".*")) {
      return Terminal.Purpose.SHOWN;
    }
    return output == null ? Terminal.Purpose.IGNORED : Terminal.Purpose.COMPARED;
  }
}
