package stackbook.show;

import java.util.List;
import stackbook.html.Html;
import stackbook.html.Table;
import stackbook.html.Table.Entry;
import stackbook.machine.Searching;
import stackbook.release.Internal;
import stackbook.view.Display;

/**
 * The answers of the queries before a cell's last. A cell that has such queries always shows them.
 */
@Internal
public final class AnswersView {
  public static final String NAME = "answers";

  private AnswersView() {}

  public static Display of(List<Searching.Answered> queries) {
    Table table = new Table().column("query").column("answer");
    for (Searching.Answered each : queries) {
      table.add(
          List.of(Entry.muted("?- " + each.query()), Entry.of(each.answer())),
          each.answer().equals("no") ? Html.RED : "",
          "");
    }
    return new Display(table.text(), Html.display(Html.scrolling(480, table.html())), null);
  }
}
