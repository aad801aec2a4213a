package stackbook.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import stackbook.code.Program;
import stackbook.language.MachineCode;
import stackbook.language.Options;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;

/**
 * Machine code by hand, as far as it can be read. So one slip of the pen does not cost all points.
 *
 * @param program without what could not be read
 */
public record WrittenCode(MachineCode machine, Program program, List<Unread> unread) {
  private static final int MAX_UNREAD = 50;

  /** An instruction or a label that could not be read, and why. */
  public record Unread(Span span, Problem problem) {}

  /** Fails only if next to nothing can be read. */
  public static WrittenCode read(MachineCode machine, Source source, Options options) {
    List<Unread> unread = new ArrayList<>();
    StringBuilder rest = new StringBuilder(source.text());
    while (true) {
      try {
        Source readable = source.part(rest.toString(), source.firstLine());
        return new WrittenCode(
            machine,
            machine.assemble(readable, options, /* isAnswer= */ true),
            List.copyOf(unread));
      } catch (Problem problem) {
        Optional<Span> piece = Optional.ofNullable(problem.span()).map(WrittenCode::around);
        if (piece.isEmpty() || piece.get().text().isBlank() || unread.size() == MAX_UNREAD) {
          throw unread.isEmpty() ? problem : unread.get(0).problem;
        }
        Span span = source.span(piece.get().start(), piece.get().end());
        unread.add(new Unread(span, problem));
        // A dot stands for no code, and keeps a `;` behind it from beginning a comment.
        String filler = span.text().endsWith(":") ? " " : ".";
        rest.replace(span.start(), span.end(), filler + " ".repeat(span.text().length() - 1));
      }
    }
  }

  /** The label at a place, or else the instruction with its stack distance. */
  private static Span around(Span place) {
    String text = place.source().text();
    Span line = place.source().line(place.line());
    int start = place.start();
    int end = Math.min(place.end(), line.end());
    if (text.startsWith(":", end) || place.text().equals(":")) {
      return place.source().span(start, text.startsWith(":", end) ? end + 1 : end);
    }
    while (start > line.start() && ";:".indexOf(text.charAt(start - 1)) < 0) {
      start--;
    }
    while (start < place.start() && Character.isWhitespace(text.charAt(start))) {
      start++;
    }
    while (end < line.end() && text.charAt(end) != ';') {
      end++;
    }
    return place.source().span(start, end);
  }
}
