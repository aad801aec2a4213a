package stackbook.task;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.judge.Judge;
import stackbook.judge.Marking;
import stackbook.judge.OtherEdition;
import stackbook.judge.Replies;
import stackbook.language.CourseEdition;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Typography;

/** Asks for a schedule under which an assertion fails. Any such schedule is right. */
record ScheduleTask(TwoThreads program, String order) {
  private static final Pattern STATEMENT = Pattern.compile("([ABab])[_.]?([1-9₁-₉])(?!\\d)");
  private static final Pattern TURNS =
      Pattern.compile("\\s*(?:--schedule[\\s=]+)?(\\d+:\\d+(?:,\\s*\\d+:\\d+)*+)[\\s,.]*");
  private static final String FILLER = "(?i:then|and|schedule\\s*+[:=]?)(?!\\w)";
  private static final String FORM =
      "Write the marked statements in the order in which they run, as in `A1 B1 B2 A2`.";

  /** Draws an order, and claims what is false in it but true if one thread runs after the other. */
  static Task draw(Dice dice, int level, CourseEdition edition) {
    while (true) {
      String a =
          switch (level) {
            case 1 -> "s = x;|x = s <op> <n>;";
            case 2 ->
                dice.pick(
                    "s = x;|x = s <op> <n>;|s = x;|x = s <op> <n>;",
                    "x = <n>;|s = x;|x = s <op> <n>;");
            default ->
                dice.pick(
                    "lock(m);|s = x;|unlock(m);|lock(m);|x = s <op> <n>;|unlock(m);",
                    "s = x;|lock(m);|x = s <op> <n>;|unlock(m);",
                    "lock(m);|s = x;|unlock(m);|x = s <op> <n>;");
          };
      String b =
          level == 3
              ? "lock(m);|t = x;|x = t <op> <n>;|unlock(m);"
              : dice.pick("t = x;|x = t <op> <n>;", "t = x;|t = t <op> <n>;|x = t;");
      TwoThreads program =
          new TwoThreads(dice.between(1, 12), statements(dice, a), statements(dice, b), "");
      String order = "";
      while (!program.isComplete(order)) {
        order = dice.pick(program.continuations(order));
      }
      String value = program.value(order);
      String first = program.value("A".repeat(program.a().size()) + "B".repeat(program.b().size()));
      String second =
          program.value("B".repeat(program.b().size()) + "A".repeat(program.a().size()));
      if (!List.of("", first, second).contains(value)) {
        String claim =
            level == 2
                ? "x != " + value
                : "x == " + first + (first.equals(second) ? "" : " || x == " + second);
        return new ScheduleTask(program.claiming(claim), order).task(edition);
      }
    }
  }

  private static List<String> statements(Dice dice, String form) {
    UnaryOperator<String> parts =
        part -> part.equals("op") ? dice.word("+ - *") : Integer.toString(dice.between(2, 9));
    return List.of(dice.form(parts, form).split("\\|"));
  }

  private Task task(CourseEdition edition) {
    return new Task(
        "Find a schedule under which the assertion fails. Threads may be switched between any two statements.",
        program.text(),
        FORM,
        solution(),
        program.telling(order).in(edition).showing("none"),
        reply -> mark(reply, edition));
  }

  private String solution() {
    return String.join(" ", names(order));
  }

  private static List<String> names(String order) {
    List<String> names = new ArrayList<>();
    for (int at = 0; at < order.length(); at++) {
      char thread = order.charAt(at);
      names.add(thread + Integer.toString(TwoThreads.count(order.substring(0, at + 1), thread)));
    }
    return names;
  }

  private Marking mark(Source reply, CourseEdition edition) {
    Matcher turns = TURNS.matcher(Typography.plain(Replies.bare(reply).text()));
    if (turns.matches()) {
      String written = turns.group(1).replaceAll("\\s", "");
      return OtherEdition.told(
          edition, it -> Marking.whole(written, solution(), () -> judgeTurns(written, it)));
    }
    List<Replies.Item> items = Replies.items(reply, STATEMENT, FILLER, FORM);
    List<String> given =
        items.stream().map(it -> it.group(1).toUpperCase(Locale.ROOT) + number(it)).toList();
    String written = String.join(" ", given);
    Marking whole = Marking.whole(written, written, () -> judge(items));
    if (whole.failure() == null) {
      return whole;
    }
    // One thread after the other is near every schedule, and shows nothing.
    String threads = written.replaceAll("[^AB]", "");
    if (threads.matches("A*B*|B*A*")) {
      Marking.Row row =
          new Marking.Row(written, solution(), Marking.Mark.WRONG, "the threads do not interleave");
      return Marking.of(List.of(row), 1, whole.failure());
    }
    return breaking("").stream()
        .map(right -> Judge.rows(given, names(right)))
        .map(rows -> Marking.of(rows, order.length(), whole.failure()))
        .min(Comparator.comparingInt(Marking::mistakes))
        .orElseThrow();
  }

  /** All orders that begin so and break the assertion. */
  private List<String> breaking(String start) {
    if (!program.canBreak(start)) {
      return List.of();
    }
    return program.isComplete(start)
        ? List.of(start)
        : program.continuations(start).stream().flatMap(it -> breaking(it).stream()).toList();
  }

  private static int number(Replies.Item item) {
    return Integer.parseInt(Typography.name(item.group(2)));
  }

  private void judge(List<Replies.Item> items) {
    String given = "";
    for (Replies.Item item : items) {
      given = followed(given, item);
    }
    if (!program.canBreak(given)) {
      int good = given.length() - 1;
      while (!program.canBreak(given.substring(0, good))) {
        good--;
      }
      boolean blocks = program.ending(given.substring(0, good + 1)) == TwoThreads.Ending.BLOCKS;
      throw Problem.wrong("the schedule first goes wrong at `%s`", items.get(good).span().text())
          .at(items.get(good).span())
          .hint(
              blocks
                  ? "`lock` waits while the other thread holds the mutex."
                  : "From there on the assertion holds, however the threads go on. A thread writes what it has computed from the value that it read.");
    } else if (!program.isComplete(given)) {
      throw Problem.wrong("the schedule is good so far, but both threads must come to their ends");
    }
  }

  private String followed(String given, Replies.Item item) {
    char thread = Character.toUpperCase(item.group(1).charAt(0));
    int number = number(item);
    if (number > program.statements(thread).size()) {
      throw Problem.wrong("there is no statement `" + item.span().text() + "`").at(item.span());
    } else if (number != TwoThreads.count(given, thread) + 1) {
      throw Problem.wrong("`" + item.span().text() + "` is out of turn")
          .at(item.span())
          .hint("A thread runs each of its statements once, in their order.");
    }
    return given + thread;
  }

  /** A schedule in instructions, as {@code --explore} reports one. */
  private void judgeTurns(String turns, CourseEdition edition) {
    Problem problem =
        new Cell("threadedc", "--schedule " + turns, program.text()).in(edition).run().problem();
    if (TwoThreads.ending(problem) != TwoThreads.Ending.BREAKS) {
      throw Problem.wrong(
              problem == null ? "the assertion holds under this schedule" : problem.message())
          .hint(FORM);
    }
  }
}
