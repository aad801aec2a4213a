package stackbook.cell;

import static stackbook.cell.CellOptions.ASK;
import static stackbook.cell.CellOptions.AT;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import stackbook.check.Check;
import stackbook.check.Prediction;
import stackbook.code.Program;
import stackbook.execution.Execution.Outcome;
import stackbook.execution.Replay;
import stackbook.execution.Run;
import stackbook.host.Host;
import stackbook.inspection.Inspectors;
import stackbook.language.Compilation;
import stackbook.language.Language;
import stackbook.language.MachineCode;
import stackbook.language.Options;
import stackbook.question.EnterQuestion;
import stackbook.question.FreeQuestion;
import stackbook.question.Question;
import stackbook.question.Sites;
import stackbook.question.StateQuestion;
import stackbook.snapshot.Area;
import stackbook.snapshot.WholeState;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Typography;
import stackbook.value.ValueReader;

/**
 * A cell that asks for a part of a state, or for what the compiler knows, and not for its result.
 */
final class AskedCell {
  private static final String RHO = "rho";
  private static final List<String> OF_COMPILER = List.of(RHO, "q", "free");

  /** So many steps before the moment are followed, to see which cells they write. */
  private static final long FOLLOWED = 200_000;

  private final Language language;
  private final Source source;
  private final Options options;
  private final Host host;

  private AskedCell(Language language, Source source, Options options, Host host) {
    this.language = language;
    this.source = source;
    this.options = options;
    this.host = host;
  }

  /** With {@code --at} alone, the stack is asked for. */
  static Question question(Language language, Source source, Options options, Host host) {
    AskedCell cell = new AskedCell(language, source, options, host);
    List<String> words = options.has(ASK) ? words(options) : List.of(Area.STACK);
    if (words.isEmpty()) {
      throw Problem.usage("--ask needs a part, such as `stack` or `SP`")
          .hint("See `%help predict`.");
    } else if (!asksCompiler(options)) {
      return cell.ofState(words);
    } else if (words.size() > 1) {
      throw Problem.usage("`rho`, `q` and `free` each stand alone behind --ask")
          .hint("Give each question a cell of its own.");
    }
    return switch (words.get(0)) {
      case RHO -> cell.ofEnvironment();
      case "q" -> cell.ofEnter();
      default -> cell.ofFreeVariables();
    };
  }

  private static List<String> words(Options options) {
    return options.list(ASK).stream().map(it -> it.matches("[ρϱ]") ? RHO : it).toList();
  }

  /** Then nothing runs. */
  static boolean asksCompiler(Options options) {
    return words(options).stream().anyMatch(OF_COMPILER::contains);
  }

  private Compilation compile(Source text, Options chosen) {
    return language.newWorkspace().compile(text, chosen);
  }

  private Question ofEnvironment() {
    Compilation compilation = compile(source, options);
    if (compilation.code() == null) {
      // Declarations alone have no code. A statement behind them sees them all.
      compilation = compile(source.part(source.text() + "\n0;", source.firstLine()), options);
    }
    Sites sites = new Sites(source, compilation.derivations());
    Optional<Integer> line = StopPoint.line(options);
    if (line.isPresent()) {
      return sites.atLine(line.get());
    }
    Program program = program(compilation);
    return entry(compilation).map(program::at).map(sites::within).orElseGet(sites::innermost);
  }

  private Question ofEnter() {
    Compilation compilation = compile(source, options);
    return EnterQuestion.of(program(compilation), source, entry(compilation));
  }

  private Program program(Compilation compilation) {
    if (language instanceof MachineCode || !(compilation.code() instanceof Program program)) {
      throw Problem.usage(
          "--ask " + words(options).get(0) + " needs a cell that is translated by schemes");
    }
    return program;
  }

  /** The address of the function that {@code --at} names. */
  private Optional<Integer> entry(Compilation compilation) {
    return options.has(AT)
        ? Optional.of(new StopPoint(options, compilation, source).address())
        : Optional.empty();
  }

  private Question ofFreeVariables() {
    if (options.has(AT)) {
      throw Problem.usage("--at has no effect on `--ask free`").hint("Write the expression alone.");
    }
    return new FreeQuestion(language.newWorkspace().freeVariables(source, options));
  }

  /** A place may lie behind the first solution of a query. */
  private Question ofState(List<String> words) {
    ValueReader reader = language.reader(source, options);
    if (reader.shape() == ValueReader.Shape.OUTCOMES) {
      throw Problem.usage(
              (options.has(AT) ? AT : ASK).name()
                  + " has no effect on a prediction of all schedules")
          .hint("Give one `--schedule` in place of `--explore`.");
    }
    long steps = 0;
    for (Options chosen :
        new LinkedHashSet<>(List.of(options, Check.forAllSolutions(language, options)))) {
      Compilation compilation = compile(source, chosen);
      StopPoint stop = new StopPoint(chosen, compilation, source);
      Run.Ending ending = run(compilation, chosen);
      Long step = options.has(AT) ? stop.in(ending).step() : Long.valueOf(ending.steps());
      steps = ending.steps();
      if (step != null && step <= steps) {
        Replay replay = ending.replay();
        WholeState state = stateAfter(step, replay);
        return new StateQuestion(
            replay.machine(), state, words, reader, !(language instanceof MachineCode));
      }
    }
    throw Problem.usage("the run never comes to the place that --at names")
        .hint("It ends after " + Typography.counted(steps, "step") + ".");
  }

  private Run.Ending run(Compilation compilation, Options chosen) {
    Outcome outcome =
        new Prediction(Source.of("", ""), chosen)
            .run(PredictedCell.launcher(compilation), host, true);
    Problem problem = outcome.problem();
    if (problem != null
        && (outcome.ending() == null
            || !options.has(AT)
            || problem.kind() == Problem.Kind.INTERRUPT)) {
      throw problem;
    }
    return Objects.requireNonNull(outcome.ending());
  }

  private static WholeState stateAfter(long step, Replay replay) {
    replay.runTo(step - FOLLOWED);
    return Inspectors.of(replay.machine())
        .wholeAfter(
            () -> {
              boolean goesOn = !replay.ended() && replay.machine().steps() < step;
              replay.runTo(Math.min(step, replay.machine().steps() + 1));
              return goesOn;
            });
  }
}
