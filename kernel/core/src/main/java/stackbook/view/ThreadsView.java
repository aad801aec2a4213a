package stackbook.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import stackbook.execution.Replay;
import stackbook.execution.Run;
import stackbook.html.Display;
import stackbook.html.Html;
import stackbook.html.Table;
import stackbook.html.Table.Entry;
import stackbook.machine.Threaded;
import stackbook.text.Typography;

/** {@code --show threads}: a timeline with a lane for each thread. */
final class ThreadsView {
  private static final int MAX_LANES = 12;
  private static final int MAX_PHASES = 96;
  private static final int DEFAULT_WINDOW = 100_000;

  private ThreadsView() {}

  static Display render(Run run, Run.Ending ending) {
    Replay replay = ending.replay();
    if (!(replay.machine() instanceof Threaded machine)) {
      return Display.plain("This machine has no threads. The `threads` view is for %%threadedc.");
    }
    replay.runTo(Objects.requireNonNullElse(run.at(), 0L));
    long end = replay.machine().steps() + Objects.requireNonNullElse(run.window(), DEFAULT_WINDOW);
    List<Timeline.Phase> phases = new ArrayList<>();
    while (true) {
      List<Threaded.ThreadState> threads = machine.threads(MAX_LANES);
      if (phases.isEmpty() || !phases.get(phases.size() - 1).threads().equals(threads)) {
        phases.add(new Timeline.Phase(replay.machine().steps(), threads));
      }
      if (replay.ended() || phases.size() == MAX_PHASES || replay.machine().steps() >= end) {
        break;
      }
      replay.step();
    }
    String heading = "Threads over time. A column begins with each step that changes one.";
    if (!replay.ended()) {
      heading += " The run goes on: --at " + replay.machine().steps() + " shows what follows.";
    }
    if (machine.threadCount() > MAX_LANES) {
      heading +=
          " Of " + Typography.grouped(machine.threadCount()) + " threads, the first are shown.";
    }
    Timeline timeline = new Timeline(phases);
    String text = table(phases).text();
    String description = heading + "\n" + Typography.shorten(text, 1500);
    return new Display(
        heading + "\n" + text,
        Html.display(Html.caption(heading) + timeline.image(description)),
        timeline.file(description));
  }

  private static Table table(List<Timeline.Phase> phases) {
    List<Threaded.ThreadState> lanes = phases.get(phases.size() - 1).threads();
    Table table = new Table().numbers("step");
    lanes.forEach(lane -> table.column(lane.tid() + " " + lane.name()));
    for (Timeline.Phase phase : phases) {
      List<Entry> entries = new ArrayList<>(List.of(Entry.of(Long.toString(phase.step()))));
      for (Threaded.ThreadState thread : phase.threads()) {
        String status = thread.status().name().toLowerCase(Locale.ROOT);
        entries.add(Entry.of(thread.reason().isEmpty() ? status : status + ": " + thread.reason()));
      }
      entries.addAll(Collections.nCopies(lanes.size() - phase.threads().size(), Entry.of("")));
      table.add(entries);
    }
    return table;
  }
}
