package stackbook.puf;

import java.util.ArrayList;
import java.util.List;
import stackbook.language.Compilation;
import stackbook.language.Options;
import stackbook.machine.Limits;
import stackbook.machine.Machine;
import stackbook.machine.Terminal;
import stackbook.puf.generation.Settings;
import stackbook.text.Problem;
import stackbook.text.Source;

/** Compiles and runs programs for the tests. */
final class Runs {
  static final Options CBV = Options.NONE.with(Settings.CBV);

  private Runs() {}

  /** The base options with each subset of the optimizations. */
  static List<Options> everyOptimization(Options base) {
    List<String> names = Settings.OPT.choices();
    List<Options> all = new ArrayList<>();
    for (int subset = 0; subset < 1 << names.size(); subset++) {
      int bits = subset;
      List<String> chosen =
          names.stream().filter(name -> (bits >> names.indexOf(name) & 1) == 1).toList();
      all.add(base.with(Settings.OPT, String.join(",", chosen)));
    }
    return all;
  }

  static Compilation compile(String program, Options options) {
    return new Puf().newWorkspace().compile(Source.of("test", program), options);
  }

  static Compilation assemble(String code) {
    return new MamaCode().newWorkspace().compile(Source.of("test", code), Options.NONE);
  }

  static Machine start(Compilation compilation, Limits limits) {
    return compilation.launcher().start(limits, Terminal.NONE);
  }

  /** The result, or {@link Evaluator#ERROR} for a fault of the machine. */
  static String finish(Machine machine) {
    try {
      machine.run();
      return machine.result();
    } catch (Problem problem) {
      if (problem.kind() != Problem.Kind.MACHINE) {
        throw problem;
      }
      return Evaluator.ERROR;
    }
  }
}
