package stackbook.view;

import static stackbook.text.Typography.counted;
import static stackbook.text.Typography.grouped;

import org.jspecify.annotations.Nullable;
import stackbook.execution.Replay;
import stackbook.execution.Run;
import stackbook.inspection.Inspectors;
import stackbook.machine.Machine;
import stackbook.machine.Step;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Snapshot;

/**
 * The state that a view shows: at the end of the run, or where {@code --at} says.
 *
 * @param live each live cell and object, which is what the text of a display has
 * @param row the row of the listing that is next or has failed, or -1
 */
record Moment(String heading, Snapshot live, Snapshot compact, Snapshot exact, int row) {
  static Moment of(Run run, Run.Ending ending) {
    Long at = run.at();
    if (at == null || at >= ending.steps()) {
      Step failed = ending.failed();
      return new Moment(
          atTheEnd(ending, at),
          ending.state(),
          ending.state(Detail.COMPACT),
          ending.state(Detail.EXACT),
          failed == null ? -1 : failed.row());
    }
    Replay replay = ending.replay();
    replay.runTo(at);
    Machine machine = replay.machine();
    Step next = machine.next();
    String heading =
        (run.visit().isEmpty() ? "" : run.visit() + ". ")
            + (at == 0 ? "Before the first" : "After step " + grouped(at))
            + " of "
            + grouped(ending.steps())
            + (at == 0 ? " steps" : "")
            + naming(", next: ", next);
    return new Moment(
        heading,
        Inspectors.of(machine).snapshot(Detail.LIVE),
        Inspectors.of(machine).snapshot(Detail.COMPACT),
        Inspectors.of(machine).snapshot(Detail.EXACT),
        next == null ? -1 : next.row());
  }

  private static String atTheEnd(Run.Ending ending, @Nullable Long at) {
    String steps = counted(ending.steps(), "step");
    String moment =
        ending.failed() == null
            ? "At the end, after " + steps
            : "Stopped after " + steps + naming(" at ", ending.failed());
    return at != null && at > ending.steps()
        ? moment + " (there is no step " + grouped(at) + ")"
        : moment;
  }

  private static String naming(String lead, @Nullable Step step) {
    return step == null ? "" : lead + step.text();
  }
}
