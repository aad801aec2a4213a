package stackbook.view;

import java.util.List;
import stackbook.execution.Run;
import stackbook.html.Display;
import stackbook.html.Html;
import stackbook.html.Table;
import stackbook.machine.Reading;
import stackbook.svg.Svg;

/** {@code --show stats}: what the run cost, and a plot of stack and heap over time. */
final class StatsView {

  private StatsView() {}

  static Display render(Run run, Run.Ending ending) {
    Costs costs = Costs.of(ending);
    Table table = new Table().column("").numbers("");
    for (Reading reading : costs.readings()) {
      table.add(List.of(Table.Entry.of(reading.name()), Table.Entry.bold(reading.value())));
    }
    Svg plot = Plot.of(costs);
    String description = Plot.description(costs);
    String html =
        Html.beside(plot.image(Plot.WIDTH, Plot.HEIGHT, description)) + Html.beside(table.html());
    return new Display(
        table.text(), Html.display(html), plot.file(Plot.WIDTH, Plot.HEIGHT, description));
  }
}
