package stackbook.output;

import java.util.ArrayList;
import java.util.List;
import stackbook.host.Interpreter.Failure;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * Writes a problem as Jupyter shows it.
 *
 * <pre>
 * NameError: `totl` is not defined
 *   2 | let total = 1 in totl + 1
 *     |                  ^^^^
 * Did you mean `total`?
 * </pre>
 */
public final class Traceback {
  private static final String BOLD = "\u001b[1m";
  private static final String RED = "\u001b[31m";
  private static final String PLAIN = "\u001b[0m";

  /** The most characters shown before the place, and from it on. */
  private static final int CONTEXT = 70;

  private static final int MAX_MESSAGE = 50_000;

  private Traceback() {}

  /**
   * @param cell the name of the cell that failed; a place in any other source is named
   */
  public static Failure of(Problem problem, String cell) {
    String name = problem.kind().errorName();
    List<String> lines = new ArrayList<>();
    String[] message = harmless(problem.message()).split("\n", 2);
    lines.add(BOLD + name + ": " + message[0] + PLAIN);
    if (message.length > 1) {
      lines.add(message[1]);
    }
    Span span = problem.span();
    if (span != null) {
      if (!span.source().name().equals(cell)) {
        lines.add("  in " + harmless(span.source().name()) + ":");
      }
      lines.addAll(excerpt(span));
    }
    problem.hints().forEach(hint -> lines.add(harmless(hint)));
    return new Failure(name, harmless(problem.explanation()), lines);
  }

  /** A problem that does not end its cell: without its kind, and without colours. */
  static String plain(Problem problem) {
    List<String> lines = new ArrayList<>(List.of(harmless(problem.message())));
    if (problem.span() != null) {
      excerpt(problem.span()).forEach(line -> lines.add(line.replace(RED, "").replace(PLAIN, "")));
    }
    problem.hints().forEach(hint -> lines.add(harmless(hint)));
    return String.join("\n", lines);
  }

  private static List<String> excerpt(Span span) {
    String text = span.source().text();
    int start = Math.min(span.start(), text.length());
    if (text.substring(start).isBlank()) { // the end of the text is shown behind its last word
      start = Math.min(start, text.stripTrailing().length());
    }
    Span line = span.source().line(span.source().lineOf(start));
    int first = Math.max(line.start(), start - CONTEXT);
    int last = Math.min(line.end(), start + CONTEXT);
    int end = Math.max(start, Math.min(span.end(), last));
    String before = (first > line.start() ? "…" : "") + visible(text.substring(first, start));
    String place = visible(text.substring(start, end));
    String after = visible(text.substring(end, last)) + (last < line.end() ? "…" : "");
    String gutter = "  " + line.line();
    String carets = RED + "^".repeat(Math.max(1, width(place))) + PLAIN;
    return List.of(
        gutter + " | " + before + place + after,
        " ".repeat(gutter.length()) + " | " + " ".repeat(width(before)) + carets);
  }

  private static String visible(String text) {
    return harmless(text.replace("\t", "    "));
  }

  /** Columns on the screen: none for an accent, two for a character of East Asian scripts. */
  private static int width(String text) {
    return text.codePoints()
        .map(c -> Character.getType(c) == Character.NON_SPACING_MARK ? 0 : isWide(c) ? 2 : 1)
        .sum();
  }

  private static boolean isWide(int c) {
    return (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xFF01 && c <= 0xFF60) || c >= 0x1F300;
  }

  /** The user's control characters would be commands to the terminal, so they become pictures. */
  private static String harmless(String text) {
    StringBuilder result = new StringBuilder();
    for (char c : Typography.shorten(text, MAX_MESSAGE).toCharArray()) {
      result.append(c < ' ' && c != '\n' && c != '\t' ? (char) ('␀' + c) : c);
    }
    return result.toString();
  }
}
