package stackbook.judge;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;
import stackbook.value.Remarks;

/** Reads replies that are a row of like items. */
public final class Replies {
  private Replies() {}

  /** The reply with its comments and the numbers of its lines blanked. */
  public static Source bare(Source reply) {
    return Remarks.without(reply, Remarks.NO_OPERATORS);
  }

  /**
   * The items of a reply, between which only blanks, arrows and punctuation may stand.
   *
   * @param item has at least one group
   * @param filler the words that may stand between items too
   * @param form says how an item is written
   */
  public static List<Item> items(Source reply, Pattern item, String filler, String form) {
    Pattern word =
        Pattern.compile(item + "|" + filler + "|[-=]*>|[-<→⇒⟶↦]|(?<other>[^\\s,;.|()\\[\\]{}]+)");
    List<Item> items = new ArrayList<>();
    for (Matcher matcher = word.matcher(Typography.plain(bare(reply).text())); matcher.find(); ) {
      Span span = reply.span(matcher.start(), matcher.end());
      if (matcher.group("other") != null) {
        throw Problem.syntax("`" + span.excerpt(40) + "` cannot be read as a part of the answer")
            .at(span)
            .hint(form);
      } else if (matcher.group(1) != null) {
        items.add(new Item(matcher.toMatchResult(), span));
      }
    }
    if (items.isEmpty()) {
      throw Problem.syntax("nothing here can be read as an answer").at(reply.whole()).hint(form);
    }
    return items;
  }

  public record Item(MatchResult match, Span span) {
    public String group(int number) {
      return match.group(number);
    }
  }
}
