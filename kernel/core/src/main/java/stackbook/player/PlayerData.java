package stackbook.player;

import java.util.ArrayList;
import java.util.List;
import stackbook.code.Code;
import stackbook.code.Listing;
import stackbook.execution.Run;
import stackbook.machine.Step;
import stackbook.picture.AltText;
import stackbook.picture.RegisterBar;
import stackbook.snapshot.Snapshot;
import stackbook.text.Problem;

/** All that player.js knows of a run. */
final class PlayerData {
  /** The width of a notebook's output on a laptop, in pixels. */
  private static final int WIDTH = 900;

  private static final int LEAST_SIDE = 220;
  private static final int MOST_SIDE = 300;
  private static final int CHARACTER = 7;
  private static final int GUTTER = 56;

  /** The characters kept of what was printed before the first frame. */
  private static final int EARLIER_OUTPUT = 2000;

  private PlayerData() {}

  static Json of(Run run, Recording recording) {
    Numbering<Step> steps = new Numbering<>();
    recording.moments().forEach(moment -> steps.number(moment.next()));
    Code code = run.compilation().code();
    List<Listing.Row> listing = code == null ? List.of() : code.listing().rows();
    SourcePane sourcePane = new SourcePane(run.source(), listing, steps.values());
    int side = Math.max(LEAST_SIDE, Math.min(MOST_SIDE, GUTTER + CHARACTER * sourcePane.columns()));

    List<Snapshot> states = recording.states();
    // The player may shrink the picture a little.
    Layouts layouts = new Layouts(states, (WIDTH - side) * 9 / 8);
    Json memory = Animation.of(states.size(), layouts::draw);
    int skipped = Math.max(0, recording.moments().get(0).printed() - EARLIER_OUTPUT);
    List<Json> frames = new ArrayList<>();
    for (Recording.Moment moment : recording.moments()) {
      frames.add(
          new Json()
              .with("action", steps.number(moment.next())) // the index of the next step, or -1
              .with("depth", moment.callDepth())
              .with("thread", moment.thread())
              .with("interruption", moment.interruption())
              .with("printed", moment.printed() - skipped) // how much of the output there is
              .with("focus", layouts.focus(frames.size())) // what to keep in sight
              .with("summary", AltText.of(moment.state()))
              .with("omissions", String.join(" ", moment.state().omissions())));
    }
    Problem problem = recording.last() == recording.total() ? run.problem() : null;
    String ending =
        problem == null ? ending(recording) : problem.kind().errorName() + ": " + problem.message();
    return new Json()
        .with("first", recording.first()) // how many steps lie before the first frame
        .with("total", recording.total())
        .with("opening", run.at() == null ? 0 : recording.indexOf(run.at()))
        .with("sideWidth", side) // the pixels for the source and the code
        .with("ending", ending) // what the last frame says in place of the next step
        .with("failed", problem != null)
        .with("output", recording.output().substring(skipped))
        .with("lines", sourcePane.lines.stream().map(SourcePane.Line::json).toList())
        .with("rows", sourcePane.rows.stream().map(SourcePane.Row::json).toList())
        .with("actions", steps.values().stream().map(sourcePane::action).toList())
        .with("frames", frames)
        .with("registers", Animation.of(states.size(), new RegisterBar(states, WIDTH - side)::draw))
        .with("memory", memory);
  }

  private static String ending(Recording recording) {
    return recording.last() == recording.total()
        ? "The machine has halted."
        : "The recording ends here. Go on with --at " + recording.last() + ".";
  }
}
