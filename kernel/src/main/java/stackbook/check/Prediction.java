package stackbook.check;

import java.util.List;
import java.util.Objects;
import stackbook.execution.Console;
import stackbook.execution.Execution;
import stackbook.execution.Execution.Outcome;
import stackbook.language.Language;
import stackbook.language.Options;
import stackbook.machine.Launcher;
import stackbook.magic.RunOptions;
import stackbook.release.Internal;
import stackbook.text.Problem;
import stackbook.text.Source;

/** {@code --predict}: holds a reply against the result of a cell, and does not give that away. */
@Internal
public final class Prediction {
  private Prediction() {}

  /** As in a comparison, the notebook's definitions do not count. */
  public static Marking judge(Source reply, Language language, Source program, Options options) {
    Launcher launcher = language.newWorkspace().translate(program, options).launcher();
    if (launcher == null) {
      throw Problem.usage("--predict needs a cell that runs");
    }
    Console console =
        new Console(Objects.requireNonNullElse(RunOptions.input(options), List.of()), text -> {});
    Outcome outcome = new Execution(launcher, RunOptions.limits(options), console).finish(false);
    Problem problem = outcome.problem();
    if (problem != null && problem.kind() != Problem.Kind.MACHINE) {
      throw problem;
    }
    String expected = reply.text().strip().replaceAll("\\s*;?\\s*\n\\s*", " ; ");
    boolean holds =
        expected.equals("error")
            ? problem != null
            : outcome.result() != null && language.sameValue(expected, outcome.result());
    return Marking.whole(
        reply.text().strip(),
        problem != null ? "error" : String.valueOf(outcome.result()),
        () -> {
          if (!holds) {
            throw new Problem(Problem.Kind.CHECK_FAILED, "the run ends otherwise than predicted")
                .hint(
                    "Write the whole result as the cell would show it, or `error` for a MachineError.");
          }
        });
  }
}
