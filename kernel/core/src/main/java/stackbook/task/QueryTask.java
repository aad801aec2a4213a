package stackbook.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import stackbook.judge.Judge;
import stackbook.judge.Marking;
import stackbook.text.Problem;
import stackbook.text.Texts;

/** Asks for the answers of a query, in the order in which the WiM finds them. */
final class QueryTask {
  private static final String FORM =
      "Write each answer on a line, as in `X = a, Y = b`, and as often as it is found.";

  private final Cell cell;
  private final List<String> answers;

  private QueryTask(Cell cell) {
    this.cell = cell;
    this.answers = Texts.lines(cell.result()).toList();
  }

  static Task draw(Dice dice, int level) {
    while (true) {
      QueryTask task = new QueryTask(new Cell("proll", "--solutions all", program(dice, level)));
      if (task.answers.size() <= 5 && Set.copyOf(task.answers).size() >= 2 && task.needsItsCut()) {
        return task.task();
      }
    }
  }

  private boolean needsItsCut() {
    String without = cell.text().replace("!", "true");
    return without.equals(cell.text())
        || !new Cell(cell.magic(), cell.options(), without).result().equals(cell.result());
  }

  private static String program(Dice dice, int level) {
    List<String> theme =
        List.of(
            dice.pick(
                    "edge path red a b c d e",
                    "parent ancestor tall ann bob eve joe kim",
                    "flight trip sunny ams ber lis osl rom")
                .split(" "));
    List<String> nodes = dice.shuffled(theme.subList(3, theme.size()));
    // Each pair leads forwards in the row of nodes, so that every search ends.
    List<String> pairs = new ArrayList<>();
    for (int from = 0; from < nodes.size(); from++) {
      for (int to = from + 1; to < nodes.size(); to++) {
        pairs.add("<e>(" + nodes.get(from) + ", " + nodes.get(to) + ").");
      }
    }
    String facts = String.join("\n", dice.shuffled(pairs).subList(0, 5)) + "\n";
    String marked =
        dice.shuffled(nodes).subList(0, 3).stream()
            .map(node -> "<m>(" + node + ").\n")
            .collect(Collectors.joining());
    String rules =
        switch (level) {
          case 1 ->
              dice.pick(
                  "p(X, Y) :- <e>(X, Z), <e>(Z, Y).\n?- p(X, Y).",
                  marked + "p(X, Y) :- <m>(X), <e>(X, Y).\n?- p(X, Y).",
                  marked + "p(X) :- <e>(_, X), <m>(X).\n?- p(X).");
          case 2 ->
              dice.pick(
                      "<p>(X, Y) :- <e>(X, Y).\n<p>(X, Y) :- <e>(X, Z), <p>(Z, Y).\n",
                      "<p>(X, Y) :- <e>(X, Z), <p>(Z, Y).\n<p>(X, Y) :- <e>(X, Y).\n")
                  + dice.pick("?- <p>(<first>, Y).", "?- <p>(X, <last>).");
          default ->
              marked
                  + dice.pick(
                      "p(X, Y) :- <m>(X), !, <e>(X, Y).\np(X, X) :- <m>(X).\n?- p(X, Y).",
                      "q(X, Y) :- <e>(X, Y), <m>(Y), !.\nq(X, X).\n?- <m>(X), q(X, Y).",
                      "q(X) :- <m>(X), !, fail.\nq(_).\n?- <e>(X, Y), q(Y).",
                      "<p>(X, X) :- <m>(X), !.\n<p>(X, Y) :- <e>(X, Z), <p>(Z, Y).\n?- <e>(X, _), <p>(X, Y).");
        };
    return dice.form(
        name ->
            switch (name) {
              case "first" -> nodes.get(0);
              case "last" -> nodes.get(nodes.size() - 1);
              default -> theme.get("epm".indexOf(name));
            },
        facts + rules);
  }

  private Task task() {
    return new Task(
        "Give all answers of the query, in the order in which the WiM finds them.",
        cell.text(),
        FORM,
        cell.result(),
        cell.showing("search"),
        reply -> cell.judge().mark(reply, cell.judge().found(cell.result()), this::told));
  }

  private Problem told(Judge.Difference first) {
    int number = first.index() + 1;
    if (first.mark() == Marking.Mark.MISSING) {
      return Problem.wrong(
              number == 1
                  ? "the query does have answers"
                  : "the answers are right so far, but there are more")
          .hint("Go back to the newest goal that has a clause left.");
    } else if (first.mark() == Marking.Mark.EXTRA) {
      return Problem.wrong("the search ends before answer " + number)
          .at(first.span())
          .hint(whyNot());
    }
    return Problem.wrong("the answers first go wrong at number " + number)
        .at(first.span())
        .hint(
            first.comesLater()
                ? "Another one comes before it: clauses are tried from the top, and goals from the left."
                : whyNot());
  }

  private String whyNot() {
    return "Each answer names all variables of the query, and needs a proof of its own."
        + (cell.text().contains("!")
            ? " A cut drops the later clauses, and the choices of the goals to its left."
            : "");
  }
}
