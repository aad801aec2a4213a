package stackbook.cell;

import static stackbook.cell.CellOptions.AT;

import stackbook.check.Prediction;
import stackbook.host.Host;
import stackbook.judge.Marking;
import stackbook.language.Compilation;
import stackbook.language.Language;
import stackbook.language.Options;
import stackbook.machine.Launcher;
import stackbook.text.Problem;
import stackbook.text.Source;

/** A cell with {@code --predict}. As in a comparison, the notebook's definitions do not count. */
final class PredictedCell {
  private PredictedCell() {}

  static Marking mark(Source reply, Language language, Source program, Options written, Host host) {
    if (written.has(CellOptions.ASK) || written.has(AT)) {
      return AskedCell.question(language, program, written, host).mark(reply);
    }
    Options options = Prediction.asking(reply, language, written);
    Launcher launcher = launcher(language.newWorkspace().compile(program, options));
    Prediction prediction = new Prediction(reply, options);
    return prediction.ofEnd(
        prediction.run(launcher, host, false), language.reader(program, options));
  }

  static Launcher launcher(Compilation compilation) {
    if (compilation.launcher() == null) {
      throw Problem.usage("--predict needs a cell that runs");
    }
    return compilation.launcher();
  }
}
