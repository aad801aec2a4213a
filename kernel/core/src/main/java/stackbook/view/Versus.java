package stackbook.view;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stackbook.code.Code;
import stackbook.code.Listing;
import stackbook.execution.Run;
import stackbook.html.Display;
import stackbook.html.Html;
import stackbook.html.Table;
import stackbook.html.Table.Entry;
import stackbook.text.Problem;
import stackbook.text.Typography;

/** {@code --versus}: two translations of a cell side by side, with their differences and costs. */
public final class Versus {
  private static final int MAX_ROWS = 1000;
  private static final int MAX_TEXT = 44;

  /** Labels are renumbered when code is added, and that is no difference worth showing. */
  private static final Pattern LOCAL_LABEL = Pattern.compile(" [A-Z][0-9]*$");

  private Versus() {}

  public static Display render(Run left, Run right) {
    Table costs = new Table().column("").numbers(left.title()).numbers(right.title());
    Map<String, String> ours = figures(left);
    Map<String, String> theirs = figures(right);
    Set<String> names = new LinkedHashSet<>(ours.keySet());
    names.addAll(theirs.keySet());
    for (String name : names) {
      String one = ours.getOrDefault(name, "");
      String other = theirs.getOrDefault(name, "");
      Function<String, Entry> entry = one.equals(other) ? Entry::of : Entry::bold;
      costs.add(List.of(Entry.of(name), entry.apply(one), entry.apply(other)));
    }
    Table code = differences(left, right);
    boolean isCut = Math.max(rows(left).size(), rows(right).size()) > MAX_ROWS;
    String cut = ". The first " + Typography.counted(MAX_ROWS, "instruction") + " are compared.";
    String legend = "− only on the left, + only on the right" + (isCut ? cut : "");
    String scrolling = "<div style=\"max-height:560px;overflow:auto\">" + code.html() + "</div>";
    return Display.of(
        costs.text() + "\n\n" + legend + "\n" + code.text(),
        costs.html() + Html.caption(legend) + scrolling);
  }

  private static Map<String, String> figures(Run run) {
    Map<String, String> figures = new LinkedHashMap<>();
    Problem problem = run.problem();
    String result = problem == null ? run.result() : problem.message();
    if (result != null) {
      figures.put("result", Typography.shorten(result.replace("\n", "; "), MAX_TEXT));
    }
    long length = rows(run).stream().filter(row -> !row.text().isEmpty()).count();
    figures.put("instructions", Typography.grouped(length));
    if (run.ending() != null) {
      Costs.of(run.ending()).readings().forEach(each -> figures.put(each.name(), each.value()));
    }
    return figures;
  }

  private static List<Listing.Row> rows(Run run) {
    Code code = run.compilation().code();
    return code == null ? List.of() : code.listing().rows();
  }

  private static Table differences(Run left, Run right) {
    List<Listing.Row> ours = rows(left).stream().limit(MAX_ROWS).toList();
    List<Listing.Row> theirs = rows(right).stream().limit(MAX_ROWS).toList();
    Table table = new Table();
    for (Run run : List.of(left, right)) {
      table.column("").numbers("").numbers("").column(run.title());
    }
    int i = 0;
    int j = 0;
    for (AbstractDelta<String> delta : DiffUtils.diff(keys(ours), keys(theirs)).getDeltas()) {
      while (i < delta.getSource().getPosition()) {
        add(table, ours.get(i++), theirs.get(j++), false);
      }
      int removed = delta.getSource().size();
      int added = delta.getTarget().size();
      for (int k = 0; k < Math.max(removed, added); k++) {
        add(table, k < removed ? ours.get(i++) : null, k < added ? theirs.get(j++) : null, true);
      }
    }
    while (i < ours.size()) {
      add(table, ours.get(i++), theirs.get(j++), false);
    }
    return table;
  }

  private static List<String> keys(List<Listing.Row> rows) {
    return rows.stream().map(row -> LOCAL_LABEL.matcher(row.text()).replaceFirst("")).toList();
  }

  private static void add(
      Table table, Listing.@Nullable Row left, Listing.@Nullable Row right, boolean differs) {
    List<Entry> entries = new ArrayList<>(side(left, differs ? "−" : ""));
    entries.addAll(side(right, differs ? "+" : ""));
    String tint = right == null ? Html.RED : left == null ? Html.GREEN : Html.AMBER;
    table.add(entries, differs ? tint : "", "");
  }

  private static List<Entry> side(Listing.@Nullable Row row, String mark) {
    return row == null
        ? Collections.nCopies(4, Entry.of(""))
        : List.of(
            Entry.bold(mark),
            Entry.muted(row.distance()),
            Entry.bold(row.labelText()),
            Entry.of(Typography.shorten(row.text(), MAX_TEXT)));
  }
}
