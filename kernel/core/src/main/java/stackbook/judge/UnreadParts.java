package stackbook.judge;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.value.Remarks;

/** Marks a reply without the parts that cannot be read. Each is then missing, and costs a share. */
public final class UnreadParts {
  private static final int MAX_PARTS = 10;

  private UnreadParts() {}

  /** Throws the first SyntaxError if the rest earns nothing. */
  public static Marking leftOut(Source reply, Function<Source, Marking> judge) {
    StringBuilder rest = new StringBuilder(reply.text());
    List<Marking.Row> unread = new ArrayList<>();
    Problem first = null;
    while (true) {
      Marking marking;
      try {
        marking =
            judge.apply(first == null ? reply : reply.part(rest.toString(), reply.firstLine()));
      } catch (Problem problem) {
        Span place = problem.span();
        if (problem.kind() != Problem.Kind.SYNTAX) {
          throw problem;
        } else if (place == null || unread.size() == MAX_PARTS) {
          throw first == null ? problem : first;
        }
        Span part = around(place.start(), rest, reply);
        if (first != null && rest.substring(part.start(), part.end()).isBlank()) {
          throw first;
        }
        Remarks.blank(rest, part.start(), part.end());
        String text = part.excerpt(40).strip().replaceFirst("[,;]$", "");
        unread.add(new Marking.Row(text, "", Marking.Mark.UNREAD, ""));
        first =
            first == null
                ? problem
                : text.isEmpty() ? first : first.hint("Nor can `" + text + "` be read.");
        continue;
      }
      if (first == null) {
        return marking;
      }
      List<Marking.Row> rows = Stream.concat(marking.rows().stream(), unread.stream()).toList();
      Marking partial = new Marking(rows, marking.parts(), marking.mistakes(), first);
      if (partial.earned() == 0) {
        throw first;
      }
      return partial;
    }
  }

  /** The part at this offset, with the separator behind it. */
  private static Span around(int offset, CharSequence text, Source reply) {
    int start = offset;
    while (start > 0 && ",;\n([{".indexOf(text.charAt(start - 1)) < 0) {
      start--;
    }
    int end = offset;
    for (int depth = 0; end < text.length(); end++) {
      char next = text.charAt(end);
      depth += "([{".indexOf(next) >= 0 ? 1 : ")]}".indexOf(next) >= 0 ? -1 : 0;
      if (next == ';' || (next == ',' && depth == 0)) {
        return reply.span(start, end + 1);
      } else if (next == '\n' || depth < 0) {
        break;
      }
    }
    return reply.span(start, end);
  }
}
