package stackbook.cell;

import static stackbook.cell.CellOptions.AT;

import stackbook.check.Prediction;
import stackbook.execution.Execution.Outcome;
import stackbook.execution.Replay;
import stackbook.execution.Run;
import stackbook.host.Host;
import stackbook.judge.Marking;
import stackbook.language.Compilation;
import stackbook.language.Language;
import stackbook.language.Options;
import stackbook.registry.Languages;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Typography;
import stackbook.value.ValueReader;

/** A cell with {@code --predict}. As in a comparison, the notebook's definitions do not count. */
final class PredictedCell {
  private PredictedCell() {}

  static Marking mark(Source reply, Language language, Source program, Options written, Host host) {
    Options options = Prediction.asking(reply, language, written);
    Compilation compilation = language.newWorkspace().compile(program, options);
    if (compilation.launcher() == null) {
      throw Problem.usage("--predict needs a cell that runs");
    }
    StopPoint stop = new StopPoint(options, compilation, program);
    ValueReader reader = language.reader(program, options);
    if (options.has(AT) && reader.shape() == ValueReader.Shape.OUTCOMES) {
      throw Problem.usage("--at has no effect on a prediction of all schedules")
          .hint("Give one `--schedule` in place of `--explore`.");
    }
    Prediction prediction = new Prediction(reply, options);
    Outcome outcome = prediction.run(compilation.launcher(), host, options.has(AT));
    if (!options.has(AT) || outcome.ending() == null) {
      return prediction.ofEnd(outcome, reader);
    }
    return prediction.ofStack(stack(stop, outcome.ending()), Languages.readerOfStacks());
  }

  private static String stack(StopPoint stop, Run.Ending ending) {
    Long step = stop.in(ending).step();
    if (step == null || step > ending.steps()) {
      throw Problem.usage("the run never comes to the place that --at names")
          .hint("It ends after " + Typography.counted(ending.steps(), "step") + ".");
    }
    Replay replay = ending.replay();
    replay.runTo(step);
    String stack = replay.machine().stackOfNumbers();
    if (stack == null) {
      throw Problem.usage("with --at the stack is predicted, and this one holds more than numbers")
          .hint("Leave out `--at` to have the result predicted.");
    }
    return stack;
  }
}
