package stackbook.view;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import stackbook.execution.Replay;
import stackbook.execution.Run;
import stackbook.html.Display;
import stackbook.html.Html;
import stackbook.html.Table;
import stackbook.inspection.Inspectors;
import stackbook.machine.SearchRecording;

/** {@code --show ports}: the trace of Prolog's debuggers, beside the machine's steps. */
final class PortsView {
  private static final int DEFAULT_ROWS = 200;
  private static final int MAX_ROWS = 2000;
  private static final int MAX_INDENTATION = 20;
  private static final Map<String, String> TINTS =
      Map.of("Exit", Html.GREEN, "Fail", Html.RED, "Redo", Html.AMBER);

  private PortsView() {}

  static Display render(Run run, Run.Ending ending) {
    Replay replay = ending.replay();
    if (!(Inspectors.of(replay.machine()) instanceof SearchRecording recording)) {
      return Display.plain("This machine does not backtrack. The `ports` view is for %%proll.");
    }
    int most = Math.min(MAX_ROWS, Objects.requireNonNullElse(run.window(), DEFAULT_ROWS));
    List<SearchRecording.Port> ports = recording.recordPorts(most);
    replay.runTo(Objects.requireNonNullElse(run.at(), ending.steps()));
    Table table = new Table().numbers("step").numbers("depth").column("port");
    for (SearchRecording.Port port : ports) {
      int indentation = Math.min(port.depth() - 1, MAX_INDENTATION);
      String text = port.name() + ": " + port.goal();
      String bars = Html.muted("│ ".repeat(indentation));
      String html = bars + Html.bold(port.name()) + ": " + Html.escape(port.goal());
      Table.Entry entry = new Table.Entry("  ".repeat(indentation) + text, html);
      Table.Entry step = Table.Entry.muted(Long.toString(port.step()));
      Table.Entry level = Table.Entry.muted(Integer.toString(port.depth()));
      table.add(List.of(step, level, entry), TINTS.getOrDefault(port.name(), ""), "");
    }
    String cut =
        ports.size() < most ? "" : " These are the first " + most + "; --window N shows more.";
    String heading = "The ports of each goal. `--at STEP` shows the machine there." + cut;
    return new Display(
        heading + "\n" + table.text(),
        Html.display(Html.caption(heading.replace("`", "")) + Html.scrolling(480, table.html())),
        null);
  }
}
