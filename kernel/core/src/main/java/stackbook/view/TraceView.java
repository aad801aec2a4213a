package stackbook.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import stackbook.execution.Replay;
import stackbook.execution.Run;
import stackbook.html.Display;
import stackbook.html.Html;
import stackbook.html.Table;
import stackbook.html.Table.Entry;
import stackbook.inspection.Inspectors;
import stackbook.machine.Machine;
import stackbook.machine.Reading;
import stackbook.machine.Step;
import stackbook.machine.Threaded;
import stackbook.text.Typography;

/** {@code --show trace}: a row for each step, with the state before it. */
final class TraceView {
  private static final int DEFAULT_ROWS = 200;
  private static final int MAX_ROWS = 2000;
  private static final int MAX_TEXT = 200;
  private static final String FORCED = "forced switch";

  private TraceView() {}

  static Display render(Run run, Run.Ending ending) {
    int window = Math.min(MAX_ROWS, Objects.requireNonNullElse(run.window(), DEFAULT_ROWS));
    Replay replay = ending.replay();
    replay.runTo(Objects.requireNonNullElse(run.at(), 0L));
    Machine machine = replay.machine();
    long first = machine.steps();
    Table table = new Table().numbers("after").column("next");
    Inspectors.of(machine).summary().forEach(reading -> table.column(reading.name()));
    if (machine instanceof Threaded) {
      table.column("");
    }
    for (int rows = 0; rows < window && !replay.ended(); rows++) {
      add(table, machine, rows % 2 == 0 ? "" : Html.GREY);
      replay.step();
    }
    if (replay.ended()) {
      add(table, machine, ending.failed() == null ? Html.GREEN : Html.RED);
    }
    String heading =
        "Each row shows the state after some steps, and what comes next."
            + (first == 0 && replay.ended() ? "" : extent(first, machine.steps(), ending.steps()));
    String scrolling = "<div style=\"max-height:480px;overflow:auto\">" + table.html() + "</div>";
    return Display.of(heading + "\n" + table.text(), Html.caption(heading) + scrolling);
  }

  private static void add(Table table, Machine machine, String tint) {
    Step next = machine.next();
    List<Entry> entries = new ArrayList<>(List.of(Entry.muted(Long.toString(machine.steps()))));
    entries.add(Entry.bold(next == null ? "" : Typography.shorten(next.text(), MAX_TEXT)));
    for (Reading reading : Inspectors.of(machine).summary()) {
      entries.add(Entry.of(Typography.shorten(reading.value(), MAX_TEXT)));
    }
    if (machine instanceof Threaded) {
      entries.add(Entry.muted(Inspectors.of(machine).interruption().isEmpty() ? "" : FORCED));
    }
    table.add(entries, tint, next == null ? "" : Typography.shorten(next.meaning(), MAX_TEXT));
  }

  private static String extent(long first, long last, long total) {
    return " These are steps %s to %s of %s: --at STEP and --window N choose others."
        .formatted(Typography.grouped(first), Typography.grouped(last), Typography.grouped(total));
  }
}
