package stackbook.cell;

import java.util.List;
import java.util.stream.Stream;
import stackbook.language.Options;
import stackbook.text.Grading;
import stackbook.text.Problem;

/**
 * Refuses the options that would have no effect on a judgement. A lecturer who gives one believes
 * that it counts, and marks by that belief. Where the points count they are passed over: the test
 * is out by then, and an error would cost every student its points.
 */
public final class IdleOptions {
  private static final String VIEWING = "--show --detail --window --versus";
  private static final String KEEPING = "--name --add --keep --no-keep";
  private static final String FRAGMENTS = "--scheme --env --sd";
  private static final String RUNNING =
      "--at --steps --stack --heap --no-jit --input --args --strict --free --solutions --any-order"
          + " --stacks --seed --preempt --schedule --explore --search --states";
  private static final String NO_VIEW = "A cell that judges shows no view, and ";

  private IdleOptions() {}

  public static void refuseInCheck(Options options, Grading grading) {
    if (grading == Grading.AUTOGRADE) {
      return;
    }
    refuse(options, KEEPING, "a check", "A check keeps nothing.");
    refuse(options, FRAGMENTS, "a check", "A check runs whole programs. See `--compare`.");
    refuseInRun(options, "a check");
  }

  private static void refuseInPrediction(Options options) {
    String what = "a prediction";
    refuse(options, VIEWING + " " + KEEPING, what, NO_VIEW + "keeps nothing.");
    refuse(options, "--no-run --distances " + FRAGMENTS, what, "What is predicted is a run.");
    refuseInRun(options, what);
  }

  private static void refuseInComparison(Options options) {
    String what = "a comparison";
    refuse(options, "--predict", what, "Give the prediction a cell of its own.");
    refuse(options, VIEWING + " " + KEEPING, what, NO_VIEW + "keeps nothing.");
    refuse(options, RUNNING + " --no-run", what, "A comparison runs no code.");
  }

  static void refuseInCell(Options options, Grading grading) {
    if (grading == Grading.AUTOGRADE) {
      return;
    } else if (options.has(CellOptions.COMPARE)) {
      refuseInComparison(options);
    } else if (options.has(CellOptions.PREDICT)) {
      refuseInPrediction(options);
    } else {
      refuse(options, "--any-order", "a run", "It belongs to `%%check` and `--predict`.");
    }
  }

  private static void refuseInRun(Options options, String what) {
    if (!options.names().contains("--explore")) {
      refuse(options, "--search --states", what + " without --explore", "Add `--explore`.");
    } else if (options.names().contains("--schedule")) {
      refuse(options, "--explore", what + " with --schedule", "Give only one of the two.");
    } else {
      refuse(options, "--seed --preempt", what + " with --explore", "All schedules are tried.");
    }
  }

  private static void refuse(Options options, String idle, String what, String reason) {
    List<String> given = Stream.of(idle.split(" ")).filter(options.names()::contains).toList();
    if (!given.isEmpty()) {
      throw Problem.usage(given.get(0) + " has no effect on " + what).hint(reason);
    }
  }
}
