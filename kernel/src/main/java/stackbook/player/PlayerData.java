package stackbook.player;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.code.Code;
import stackbook.code.Listing;
import stackbook.machine.Step;
import stackbook.picture.RegisterBar;
import stackbook.picture.StateDisplay;
import stackbook.snapshot.Snapshot;
import stackbook.svg.Box;
import stackbook.text.Problem;
import stackbook.view.Run;

/**
 * All that player.js knows of a run. It gets this record as JSON.
 *
 * @param first how many steps lie before the first frame
 * @param total how many steps the whole run made
 * @param opening the frame to show first
 * @param sideWidth the pixels for the source and the code
 * @param ending what to say in the last frame, in place of the next step
 * @param failed whether the run ends there in an error
 * @param output the output, or its part that the frames show
 */
record PlayerData(
    long first,
    long total,
    int opening,
    int sideWidth,
    String ending,
    boolean failed,
    String output,
    List<SourcePane.Line> lines,
    List<SourcePane.Row> rows,
    List<SourcePane.Action> actions,
    List<Frame> frames,
    Animation registers,
    Animation memory) {
  /** The width of a notebook's output on a laptop, in pixels. */
  private static final int WIDTH = 900;

  private static final int LEAST_SIDE = 220;
  private static final int MOST_SIDE = 300;
  private static final int CHARACTER = 7;
  private static final int GUTTER = 56;

  /** The characters kept of what was printed before the first frame. */
  private static final int EARLIER_OUTPUT = 2000;

  /**
   * One moment.
   *
   * @param action the index of the next step among the actions, or -1
   * @param printed how much of the output there is
   * @param focus what to keep in sight if the picture is too large
   * @param summary the picture in words
   * @param omissions what the picture leaves out
   */
  record Frame(
      int action, int depth, int printed, @Nullable Box focus, String summary, String omissions) {}

  static PlayerData of(Run run, Recording recording) {
    Table<Step> steps = new Table<>();
    recording.moments().forEach(moment -> steps.number(moment.next()));
    Code code = run.compilation().code();
    List<Listing.Row> listing = code == null ? List.of() : code.listing().rows();
    SourcePane sourcePane = new SourcePane(run.source(), listing, steps.values());
    int side = Math.max(LEAST_SIDE, Math.min(MOST_SIDE, GUTTER + CHARACTER * sourcePane.columns()));

    List<Snapshot> states = recording.states();
    // The player may shrink the picture a little.
    Layouts layouts = new Layouts(states, (WIDTH - side) * 9 / 8);
    Animation memory = Animation.of(states.size(), layouts::draw);
    int skipped = Math.max(0, recording.moments().get(0).printed() - EARLIER_OUTPUT);
    List<Frame> frames = new ArrayList<>();
    for (Recording.Moment moment : recording.moments()) {
      frames.add(
          new Frame(
              steps.number(moment.next()),
              moment.callDepth(),
              moment.printed() - skipped,
              layouts.focus(frames.size()),
              StateDisplay.summary(moment.state()),
              String.join(" ", moment.state().omissions())));
    }
    Problem problem = recording.last() == recording.total() ? run.problem() : null;
    return new PlayerData(
        recording.first(),
        recording.total(),
        run.at() == null ? 0 : recording.indexOf(run.at()),
        side,
        problem == null ? ending(recording) : problem.kind().errorName() + ": " + problem.message(),
        problem != null,
        recording.output().substring(skipped),
        sourcePane.lines,
        sourcePane.rows,
        steps.values().stream().map(sourcePane::action).toList(),
        frames,
        Animation.of(states.size(), new RegisterBar(states, WIDTH - side)::draw),
        memory);
  }

  private static String ending(Recording recording) {
    return recording.last() == recording.total()
        ? "The machine has halted."
        : "The recording ends here. Go on with --at " + recording.last() + ".";
  }
}
