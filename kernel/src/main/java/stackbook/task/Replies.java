package stackbook.task;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/** What the judges share. */
final class Replies {
  private Replies() {}

  static Problem wrong(String message) {
    return new Problem(Problem.Kind.CHECK_FAILED, message);
  }

  /** The lines that are neither blank nor comments. */
  static List<Span> lines(Source reply) {
    return IntStream.rangeClosed(reply.firstLine(), reply.lastLine())
        .mapToObj(reply::line)
        .filter(line -> !Typography.plain(line.text()).matches("\\s*((//|%|# ).*)?"))
        .toList();
  }

  /**
   * The items of a reply, between which only blanks, arrows and punctuation may stand.
   *
   * @param item has at least one group
   * @param form says how an item is written
   */
  static List<Item> items(Source reply, Pattern item, String form) {
    Pattern word = Pattern.compile(item + "|->|[→⇒]|(?<other>[^\\s,;.\\[\\]{}]+)");
    List<Item> items = new ArrayList<>();
    for (Span line : lines(reply)) {
      Matcher matcher = word.matcher(Typography.plain(line.text()));
      while (matcher.find()) {
        Span span = reply.span(line.start() + matcher.start(), line.start() + matcher.end());
        if (matcher.group("other") != null) {
          throw Problem.syntax("`" + span.excerpt(40) + "` cannot be read as a part of the answer")
              .at(span)
              .hint(form);
        } else if (matcher.group(1) != null) {
          items.add(new Item(matcher.toMatchResult(), span));
        }
      }
    }
    return items;
  }

  record Item(MatchResult match, Span span) {
    String group(int number) {
      return match.group(number);
    }
  }
}
