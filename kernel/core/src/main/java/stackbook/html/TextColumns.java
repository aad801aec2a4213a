package stackbook.html;

import java.util.List;
import stackbook.text.Texts;

/** Sets rows of text in indented columns. */
public final class TextColumns {
  private TextColumns() {}

  public static String of(List<List<String>> rows) {
    Table table = new Table();
    rows.stream().findFirst().ifPresent(row -> row.forEach(entry -> table.column("")));
    rows.forEach(row -> table.add(row.stream().map(Table.Entry::of).toList()));
    return Texts.indented(table.text(), 2);
  }
}
