package stackbook.player;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.execution.Replay;
import stackbook.execution.Run;
import stackbook.inspection.Inspectors;
import stackbook.machine.Inspector;
import stackbook.machine.Machine;
import stackbook.machine.Step;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Snapshot;

/**
 * A stretch of a run, replayed and looked at after every step.
 *
 * @param first how many steps lie before the first moment
 * @param total how many steps the whole run made
 * @param output what the program has printed up to the last moment
 */
public record Recording(long first, long total, List<Moment> moments, String output) {
  static final int DEFAULT_WINDOW = 1000;
  public static final int MAX_WINDOW = 5000;

  /**
   * The machine between two steps.
   *
   * @param next the step to come, or the one that failed; null after a halt
   * @param printed the length of the output so far
   * @param thread the one that makes the next step
   * @param interruption see {@link Inspector#interruption}
   */
  record Moment(
      Snapshot state,
      @Nullable Step next,
      int callDepth,
      int printed,
      long heapCells,
      int thread,
      String interruption,
      Intention intention) {}

  /** Records from {@code --at} on, or from earlier if the window would reach past the end. */
  public static Recording of(Run run, Run.Ending ending) {
    int window = Math.min(MAX_WINDOW, run.window() == null ? DEFAULT_WINDOW : run.window());
    long first = Math.max(0, Math.min(run.at() == null ? 0 : run.at(), ending.steps() - window));
    Replay replay = ending.replay();
    replay.runTo(first);
    first = replay.machine().steps();
    List<Moment> moments = new ArrayList<>(List.of(look(replay, run)));
    while (moments.size() <= window && !replay.ended()) {
      replay.step();
      // A halt at the end of the code, or a limit, is no step of its own.
      if (replay.machine().steps() < first + moments.size()) {
        moments.remove(moments.size() - 1);
      }
      moments.add(look(replay, run));
    }
    long total = replay.ended() ? replay.machine().steps() : ending.steps();
    return new Recording(first, total, moments, replay.output().toString());
  }

  private static Moment look(Replay replay, Run run) {
    Machine machine = replay.machine();
    Inspector inspector = Inspectors.of(machine);
    Snapshot state = inspector.snapshot(run.isExact() ? Detail.LIVE : Detail.COMPACT);
    return new Moment(
        state,
        machine.next(),
        inspector.callDepth(),
        replay.output().length(),
        machine.heapCells(),
        inspector.thread(),
        inspector.interruption(),
        Intention.of(machine, inspector, state));
  }

  public long last() {
    return first + moments.size() - 1;
  }

  public List<Snapshot> states() {
    return moments.stream().map(Moment::state).toList();
  }

  /** The index of the moment that is nearest to a step. */
  public int indexOf(long step) {
    return (int) (Math.max(first, Math.min(step, last())) - first);
  }
}
