package stackbook.task;

import static stackbook.judge.Alignment.GAP;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stackbook.judge.Alignment;
import stackbook.judge.Marking;
import stackbook.judge.Marking.Mark;
import stackbook.judge.Marking.Row;
import stackbook.language.ClassLayout;
import stackbook.language.ClassLayout.Table;
import stackbook.task.LayoutReply.Count;
import stackbook.task.LayoutReply.Entry;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * Marks a reply on a layout. Each size, offset and entry is a share. A mistake costs once, also
 * where it moves later numbers, or where a derived class inherits it.
 */
final class LayoutMarks {
  private final LayoutReply reply;
  private final List<ClassLayout> layouts;
  private final ClassLayout last;
  private final List<Row> rows = new ArrayList<>();
  private @Nullable Problem failure;

  /** By how much the numbers were off that have cost a share. */
  private final Set<Integer> shifts = new HashSet<>();

  /** The wrong entries that have cost a share, each with the right one. */
  private final Set<List<String>> blamed = new HashSet<>();

  private LayoutMarks(LayoutReply reply, List<ClassLayout> layouts) {
    this.reply = reply;
    this.layouts = layouts;
    this.last = layouts.get(layouts.size() - 1);
  }

  static Marking of(LayoutReply reply, List<ClassLayout> layouts) {
    LayoutMarks marks = new LayoutMarks(reply, layouts);
    layouts.forEach(marks::markSize);
    marks.last.attributes().forEach(marks::markOffset);
    layouts.forEach(layout -> layout.tables().forEach(table -> marks.markTable(layout, table)));
    marks.markTheRest();
    int parts = (int) marks.rows.stream().filter(row -> !row.model().isEmpty()).count();
    return Marking.of(marks.rows, parts, marks.failure);
  }

  static String size(ClassLayout layout) {
    return "|" + layout.name() + "| = " + layout.size();
  }

  static String name(ClassLayout.Entry entry) {
    return entry.owner() + "::" + entry.method();
  }

  static String title(ClassLayout layout, Table table) {
    return "table of " + (table.offset() == 0 ? "" : table.part() + " in ") + layout.name();
  }

  private void markSize(ClassLayout layout) {
    markNumber(
        take(layout, ""),
        layout.size(),
        size(layout),
        "the size of `" + layout.name() + "`",
        "Count the cells of its bases and attributes, and the one for its table. Methods and static members take none.");
  }

  /** What is said only under the heading of a base class holds for the last class too. */
  private void markOffset(String attribute, int offset) {
    Count given = take(last, attribute);
    for (int at = layouts.size() - 2; given == null && at >= 0; at--) {
      given = take(layouts.get(at), attribute);
    }
    markNumber(
        given,
        offset,
        attribute + " -> " + offset,
        "the offset of `" + attribute + "`",
        "It counts from the start of the whole `"
            + last.name()
            + "`, and lies behind all cells of what comes before it.");
  }

  /** Removes from the reply what it first says about a size or an offset. */
  private @Nullable Count take(ClassLayout layout, String attribute) {
    for (Count count : reply.counts) {
      if (count.attribute().equals(attribute) && layout.equals(about(count.type()))) {
        reply.counts.remove(count);
        return count;
      }
    }
    return null;
  }

  private @Nullable ClassLayout about(String type) {
    return type.isEmpty()
        ? last
        : layouts.stream().filter(it -> it.name().equals(type)).findAny().orElse(null);
  }

  private void markNumber(
      @Nullable Count given, int right, String model, String what, String rule) {
    if (given == null) {
      charge("", model, Mark.MISSING, Problem.wrong(what + " is missing").hint(LayoutReply.FORM));
    } else if (given.value() == right) {
      rows.add(new Row(given.span().text(), model, Mark.RIGHT, ""));
    } else if (shifts.add(given.value() - right)) {
      charge(given.span().text(), model, Mark.WRONG, wrongAt(what, given.span()).hint(rule));
    } else {
      rows.add(new Row(given.span().text(), model, Mark.EXCUSED, "follows from a number above"));
    }
  }

  private void markTable(ClassLayout layout, Table table) {
    List<Entry> given = takeEntries(layout, table);
    List<ClassLayout.Entry> right = table.entries();
    String title = title(layout, table).replaceAll("\\b[A-Z]\\b", "`$0`");
    Alignment.Costs costs = (a, m) -> cost(given.get(a), right.get(m));
    for (Alignment.Pair pair : Alignment.of(given.size(), right.size(), costs)) {
      Entry mine = pair.answer() == GAP ? null : given.get(pair.answer());
      ClassLayout.Entry theirs = pair.model() == GAP ? null : right.get(pair.model());
      String answer = mine == null ? "" : mine.span().text();
      String model = theirs == null ? "" : title(layout, table) + ": " + name(theirs);
      List<String> mistake =
          List.of(mine == null ? "" : mine.method(), theirs == null ? "" : name(theirs));
      if (mine != null && theirs != null && cost(mine, theirs) == 0) {
        int index = mine.index() - (given.get(0).index() == 1 ? 1 : 0);
        if (index == pair.answer() || mine.index() == pair.model() || !blamed.add(List.of(title))) {
          rows.add(new Row(answer, model, Mark.RIGHT, ""));
        } else {
          Problem problem = wrongAt("entry " + pair.model() + " of the " + title, mine.span());
          charge(answer, model, Mark.WRONG, problem.hint("Each table counts its entries from 0."));
        }
      } else if (given.isEmpty()) {
        charge(
            "",
            model,
            Mark.MISSING,
            Problem.wrong("the " + title + " is missing").hint(LayoutReply.FORM));
      } else if (blamed.add(mistake)) {
        Mark mark = mine == null ? Mark.MISSING : theirs == null ? Mark.EXTRA : Mark.WRONG;
        charge(answer, model, mark, told(title, pair, mine, theirs));
      } else {
        rows.add(new Row(answer, model, Mark.EXCUSED, "the same mistake"));
      }
    }
  }

  /** A table may go by any class whose part begins where its address lies. */
  private List<Entry> takeEntries(ClassLayout layout, Table table) {
    for (LayoutReply.Heading heading : reply.tables.keySet()) {
      if (heading.type().equals(layout.name())
          && layout.parts().getOrDefault(heading.part(), -1) == table.offset()) {
        return Objects.requireNonNull(reply.tables.remove(heading));
      }
    }
    return List.of();
  }

  private static int cost(Entry mine, ClassLayout.Entry theirs) {
    if (mine.method().equals(name(theirs)) || (mine.method().isEmpty() && theirs.isPure())) {
      return 0;
    }
    return mine.method().endsWith("::" + theirs.method()) ? Alignment.UNLIKE / 2 : Alignment.UNLIKE;
  }

  private static Problem told(
      String title, Alignment.Pair pair, @Nullable Entry mine, ClassLayout.@Nullable Entry theirs) {
    String which =
        "A method that overrides a virtual one is virtual too, with or without the word.";
    if (mine == null) {
      return Problem.wrong("the " + title + " first goes wrong at entry " + pair.model())
          .hint("A method is missing there. " + which);
    }
    Problem problem = wrongAt("entry " + pair.answer() + " of the " + title, mine.span());
    return theirs != null && cost(mine, theirs) < Alignment.UNLIKE
        ? problem.hint(
            "The method is right, but not its class: the last one that overrides it counts.")
        : problem.hint(
            "Only virtual methods have entries. An inherited entry keeps its place, also if its method is overridden.");
  }

  /** What was not asked for, or is said twice, costs nothing if it is true. */
  private void markTheRest() {
    for (Count count : reply.counts) {
      ClassLayout layout = about(count.type());
      Integer right =
          layout == null
              ? null
              : count.attribute().isEmpty()
                  ? Integer.valueOf(layout.size())
                  : layout.attributes().get(count.attribute());
      if (right == null) {
        String what = layout == null ? "class `" + count.type() : "cell for `" + count.attribute();
        extra(
            count.span(),
            "there is no " + what + "`" + (layout == null ? "" : " in a `" + layout.name() + "`"));
      } else if (right != count.value() && !shifts.contains(count.value() - right)) {
        extra(
            count.span(),
            "`"
                + count.span().excerpt(40)
                + "` does not hold for `"
                + Objects.requireNonNull(layout).name()
                + "`");
      }
    }
    for (Count pointer : reply.pointers) {
      ClassLayout layout = about(pointer.type());
      if (layout == null
          || layout.tables().stream().noneMatch(it -> it.offset() == pointer.value())) {
        extra(pointer.span(), "this cell does not hold the address of a table");
      }
    }
    reply.tables.forEach(
        (heading, entries) ->
            extra(entries.get(0).span(), "there is no such table, or it is given twice"));
  }

  private void extra(Span span, String message) {
    charge(span.text(), "", Mark.EXTRA, Problem.wrong(message).at(span));
  }

  private static Problem wrongAt(String what, Span span) {
    return Problem.wrong("the answer first goes wrong at " + what).at(span);
  }

  private void charge(String answer, String model, Mark mark, Problem problem) {
    rows.add(new Row(answer, model, mark, ""));
    failure = failure == null ? problem : failure;
  }
}
