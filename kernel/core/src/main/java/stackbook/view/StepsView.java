package stackbook.view;

import static stackbook.text.Typography.counted;
import static stackbook.text.Typography.grouped;

import java.util.List;
import stackbook.execution.Replay;
import stackbook.execution.Run;
import stackbook.html.Display;
import stackbook.inspection.Inspectors;
import stackbook.picture.Fitting;
import stackbook.picture.StateDisplay;
import stackbook.player.PlayerScript;
import stackbook.player.Recording;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Snapshot;

/**
 * {@code --show steps}: a player for the run. Its HTML is a still picture and a script that covers
 * the picture with the player. Where scripts are removed, the picture stays.
 */
final class StepsView {
  /** The pixels for the cells and objects of the still picture. */
  private static final int STILL_HEIGHT = 440;

  private StepsView() {}

  static Display render(Run run, Run.Ending ending) {
    Recording recording = Recording.of(run, ending);
    List<Snapshot> states = recording.states();
    int shown = run.at() == null ? fullest(states) : recording.indexOf(run.at());
    String heading =
        "After step " + grouped(recording.first() + shown) + " of " + grouped(recording.total());
    Display still =
        StateDisplay.of(heading, Fitting.of(states.get(shown), StatePane.WIDTH, STILL_HEIGHT));
    Replay replay = ending.replay();
    replay.runTo(recording.first() + shown);
    String text = StateDisplay.text(heading, Inspectors.of(replay.machine()).snapshot(Detail.LIVE));
    String extent = extent(recording);
    String html =
        "<div><div class=\"stackbook-player\">"
            + still.html()
            + "<p>This is a still picture. To step through the run, run the cell again or trust"
            + " the notebook (command palette: <i>Trust Notebook</i>).</p>"
            + PlayerScript.of(run, recording)
            + "</div>"
            + (extent.isEmpty() ? "" : "<p style=\"font-size:13px\">" + extent + "</p>")
            + "</div>";
    String advice = "The player needs a browser. In a console, use --show trace or --at STEP.";
    return new Display((extent + "\n" + text + "\n" + advice).strip(), html, still.svg());
  }

  /** The index of the state that has most to show. */
  private static int fullest(List<Snapshot> states) {
    int best = 0;
    for (int i = 1; i < states.size(); i++) {
      best = states.get(i).size() > states.get(best).size() ? i : best;
    }
    return best;
  }

  /** Says which part of the run is recorded, unless all is. */
  private static String extent(Recording recording) {
    if (recording.first() == 0 && recording.last() == recording.total()) {
      return "";
    }
    return "The run has "
        + counted(recording.total(), "step")
        + ", and the player holds steps "
        + grouped(recording.first())
        + " to "
        + grouped(recording.last())
        + ". --at STEP moves this window, and --window N sets its length (at most "
        + grouped(Recording.MAX_WINDOW)
        + ").";
  }
}
