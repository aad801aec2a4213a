package stackbook.output;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.host.Frontend;
import stackbook.text.Problem;
import stackbook.text.Regex;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/** Finds the places in cells that errors and notes are about. */
public final class EditorMarks {
  private static final Pattern LINE = Pattern.compile("Line ([0-9]{1,9})( of )?");
  private static final Pattern QUOTED =
      Pattern.compile("`([^`\n]+)`|([" + Regex.WORD + "]+)/[0-9]+");
  private static final int MAX_TEXT = 2000;

  private EditorMarks() {}

  /** The stop button and a limit end a run wherever it is, so that place is not at fault. */
  public static Optional<Frontend.Mark> of(Problem problem) {
    if (problem.kind() == Problem.Kind.INTERRUPT || problem.kind() == Problem.Kind.LIMIT) {
      return Optional.empty();
    }
    String text = problem.kind().errorName() + ": " + problem.explanation();
    return Optional.ofNullable(problem.span()).flatMap(span -> at(span, true, text));
  }

  /** The note for something that was wrong with a run and did not stop it. */
  static String note(Problem warning, Source cell) {
    Span span = warning.span();
    String file = span == null ? cell.name() : span.source().name();
    String where = file.equals(cell.name()) ? "" : " of " + file;
    String place = span == null ? "" : "Line " + span.line() + where + ": ";
    return place + warning.message() + ". " + String.join(" ", warning.hints());
  }

  static Optional<Frontend.Mark> ofWarning(Problem warning, Source cell) {
    return Optional.ofNullable(warning.span())
        .flatMap(span -> at(span, false, note(warning, cell)));
  }

  /**
   * A note is a sentence, which may begin with its line and quotes what it speaks of. In a line the
   * first quotation that is there counts, and in a whole cell the last.
   */
  static Optional<Frontend.Mark> of(String note, Source cell) {
    List<String> quoted =
        new ArrayList<>(
            Regex.matches(QUOTED, note).map(it -> it.group(it.group(1) != null ? 1 : 2)).toList());
    Matcher numbered = LINE.matcher(note);
    if (!numbered.lookingAt()) {
      Collections.reverse(quoted);
      return find(quoted, cell.whole()).flatMap(span -> at(span, false, note));
    }
    int number = Integer.parseInt(numbered.group(1));
    if (numbered.group(2) != null || number < cell.firstLine() || number > cell.lastLine()) {
      return Optional.empty();
    }
    Span line = cell.line(number);
    return find(quoted, line)
        .or(() -> find(List.of(line.text().strip()), line))
        .flatMap(span -> at(span, false, note));
  }

  private static Optional<Span> find(List<String> pieces, Span within) {
    for (String piece : pieces) {
      String word =
          (piece.matches("(?s)\\w.*") ? "(?<!\\w)" : "")
              + Pattern.quote(piece)
              + (piece.matches("(?s).*\\w") ? "(?!\\w)" : "");
      Matcher found = Pattern.compile(word).matcher(within.text());
      if (found.find()) {
        return Optional.of(
            within.source().span(within.start() + found.start(), within.start() + found.end()));
      }
    }
    return Optional.empty();
  }

  private static Optional<Frontend.Mark> at(Span span, boolean isError, String text) {
    Source source = span.source();
    Source.Origin origin = source.origin();
    if (origin == null || origin.file() != null) {
      return Optional.empty();
    }
    // The end of the text, where something is missing, is marked at its last sign.
    int last = source.text().stripTrailing().length();
    int start = Math.max(0, Math.min(span.start(), last - 1));
    int end = Math.min(last, Math.max(span.end(), start + 1));
    Span first = source.span(start, start);
    Span behind = source.span(end, end);
    return Optional.of(
        new Frontend.Mark(
            isError,
            Typography.shorten(text, MAX_TEXT),
            origin.text(),
            first.line(),
            first.column(),
            behind.line(),
            behind.column()));
  }
}
