package stackbook.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import stackbook.html.Display;
import stackbook.html.Html;
import stackbook.html.Table;
import stackbook.html.Table.Entry;
import stackbook.machine.Machine;
import stackbook.machine.Searching;

/** Answers as tables: those of the queries before a cell's last, and many solutions of that one. */
public final class AnswersView {

  private static final int MANY = 5;

  private AnswersView() {}

  public static Optional<Display> ofEarlierQueries(Machine machine) {
    if (!(machine instanceof Searching searching) || searching.earlierQueries().isEmpty()) {
      return Optional.empty();
    }
    Table table = new Table().column("query").column("answer");
    for (Searching.Answered each : searching.earlierQueries()) {
      table.add(
          List.of(Entry.muted("?- " + each.query()), Entry.of(each.answer())),
          each.answer().equals("no") ? Html.RED : "",
          "");
    }
    return Optional.of(Display.of(table.text(), Html.scrolling(480, table.html())));
  }

  /** A row for each solution and a column for each variable, if there are enough for a table. */
  public static Optional<String> ofSolutions(Machine machine) {
    List<Searching.Solution> solutions =
        machine instanceof Searching searching ? searching.solutions() : List.of();
    List<String> names =
        solutions.stream().flatMap(it -> it.values().keySet().stream()).distinct().toList();
    if (solutions.size() < MANY
        || names.isEmpty()
        || solutions.stream().anyMatch(it -> !it.conditions().isEmpty())) {
      return Optional.empty();
    }
    Table table = new Table().column("");
    names.forEach(table::column);
    for (int i = 0; i < solutions.size(); i++) {
      List<Entry> row = new ArrayList<>(List.of(Entry.muted(Integer.toString(i + 1))));
      for (String name : names) {
        row.add(Entry.of(solutions.get(i).values().getOrDefault(name, "")));
      }
      table.add(row, "", "");
    }
    return Optional.of(Html.display(Html.scrolling(480, table.html())));
  }
}
