package stackbook.view;

import static stackbook.text.Typography.counted;
import static stackbook.text.Typography.grouped;

import stackbook.execution.Replay;
import stackbook.execution.Run;
import stackbook.html.Display;
import stackbook.inspection.Inspectors;
import stackbook.machine.Collecting;
import stackbook.picture.StateDisplay;

/** {@code --show gc}: one real garbage collection, with a picture for each of its phases. */
final class GcView {
  /** Steps between two looks at the number of collections. */
  private static final int STRIDE = 4096;

  private GcView() {}

  static Display render(Run run, Run.Ending ending) {
    Replay replay = ending.replay();
    if (!(Inspectors.of(replay.machine()) instanceof Collecting collecting)) {
      return Display.plain(
          "This machine has no garbage collector. The `gc` view is for the MaMa and the WiM.");
    }
    Long at = run.at();
    long step = at != null ? Math.min(at, ending.steps()) : beforeFirstCollection(ending);
    replay.runTo(step);
    String heading;
    if (at != null) {
      heading = "A collection made after step " + grouped(step) + ", as --at asks.";
    } else if (step < ending.steps()) {
      heading = "The first collection: the heap is too full for step " + grouped(step + 1) + ".";
    } else {
      heading =
          "The heap never filled up, so this collection is made at the end, after "
              + counted(step, "step")
              + ". Try a small --heap, or --at STEP.";
    }
    return StateDisplay.ofPhases(heading, collecting.collectInPhases(), !run.isExact());
  }

  /**
   * The steps before the one that collects first, or all of them. Strides find it, steps pin it.
   */
  private static long beforeFirstCollection(Run.Ending ending) {
    long near = lastStopWithoutCollection(ending.replay(), 0, STRIDE);
    return near == ending.steps() ? near : lastStopWithoutCollection(ending.replay(), near, 1);
  }

  private static long lastStopWithoutCollection(Replay replay, long start, int stride) {
    long stop = start;
    replay.runTo(start);
    while (((Collecting) Inspectors.of(replay.machine())).collections() == 0) {
      stop = replay.machine().steps();
      if (replay.ended()) {
        break;
      }
      replay.runTo(stop + stride);
    }
    return stop;
  }
}
