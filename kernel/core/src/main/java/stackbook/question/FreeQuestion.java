package stackbook.question;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import stackbook.judge.Marking;
import stackbook.judge.Marking.Mark;
import stackbook.judge.Marking.Row;
import stackbook.judge.Replies;
import stackbook.judge.UnreadParts;
import stackbook.text.Problem;
import stackbook.text.Regex;
import stackbook.text.Source;
import stackbook.text.Typography;
import stackbook.value.Remarks;

/** Asks for the free variables of an expression. They are a set, and each is one share. */
public record FreeQuestion(List<String> free) implements Question {
  private static final String FORM =
      "Write the variables as in `{a, b}`, or `{}` if there are none.";
  private static final Pattern LEAD = Pattern.compile("^[^={]*+=|(?i)^\\s*+free(?: variables)?:");
  private static final String NONE =
      "[∅⌀]|[Øø](?![" + Regex.WORD + "])|\\{\\s*+\\}|\\[\\s*+\\]|(?i:none|empty)\\b";
  private static final Pattern ITEM =
      Pattern.compile("((" + NONE + ")|(?!and\\b)[\\p{L}_][" + Regex.WORD + "']*+)");

  @Override
  public String solution() {
    return "{" + String.join(", ", free) + "}";
  }

  @Override
  public Marking mark(Source reply) {
    return UnreadParts.leftOut(reply, this::markAll);
  }

  private Marking markAll(Source reply) {
    StringBuilder text = new StringBuilder(Replies.bare(reply).text());
    Regex.matches(LEAD, text.toString()).limit(1).forEach(it -> Remarks.blank(text, 0, it.end()));
    List<Row> rows = new ArrayList<>();
    Set<String> named = new HashSet<>();
    Problem failure = null;
    for (Replies.Item it :
        Replies.items(reply.part(text.toString(), reply.firstLine()), ITEM, "and\\b", FORM)) {
      String name = Typography.name(it.group(1));
      if ((it.group(2) == null || free.contains(name)) && named.add(name)) {
        boolean holds = free.contains(name);
        rows.add(new Row(name, holds ? name : "", holds ? Mark.RIGHT : Mark.EXTRA, ""));
        if (!holds && failure == null) {
          failure = Problem.wrong("`" + name + "` is not free in this expression").at(it.span());
        }
      }
    }
    free.stream()
        .filter(it -> !named.contains(it))
        .forEach(it -> rows.add(new Row("", it, Mark.MISSING, "")));
    if (failure == null && !named.containsAll(free)) {
      failure =
          Problem.wrong("there are more free variables")
              .hint("A name may be bound in one place, and free in another.");
    }
    return Marking.of(rows, free.size(), failure);
  }
}
