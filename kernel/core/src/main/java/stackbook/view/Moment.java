package stackbook.view;

import static stackbook.text.Typography.counted;
import static stackbook.text.Typography.grouped;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.execution.Replay;
import stackbook.execution.Run;
import stackbook.machine.Machine;
import stackbook.machine.Step;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Snapshot;

/**
 * The state that a view shows: at the end of the run, or where {@code --at} says.
 *
 * @param states in each detail; the live one is what the text of a display has
 * @param row the row of the listing that is next or has failed, or -1
 */
record Moment(String heading, Map<Detail, Snapshot> states, int row) {
  static Moment of(Run run, Run.Ending ending) {
    Long at = run.at();
    if (at == null || at >= ending.steps()) {
      Step failed = ending.failed();
      return new Moment(atTheEnd(ending, at), ending.states(), failed == null ? -1 : failed.row());
    }
    Replay replay = ending.replay();
    replay.runTo(at);
    Machine machine = replay.machine();
    Step next = machine.next();
    String visit = run.visit().isEmpty() ? "" : run.visit() + ". ";
    String all = grouped(ending.steps());
    String when =
        at == 0
            ? "Before the first of " + all + " steps"
            : "After step " + grouped(at) + " of " + all;
    String heading = visit + when + naming(", next: ", next);
    return new Moment(heading, Run.Ending.statesOf(machine), next == null ? -1 : next.row());
  }

  Snapshot state(Detail detail) {
    return Objects.requireNonNull(states.get(detail));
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
