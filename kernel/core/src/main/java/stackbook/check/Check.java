package stackbook.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.comparison.Links;
import stackbook.comparison.NamedCode;
import stackbook.execution.Console;
import stackbook.execution.Execution;
import stackbook.host.Host;
import stackbook.judge.Judge;
import stackbook.judge.Marking;
import stackbook.judge.Verdict;
import stackbook.language.Compilation;
import stackbook.language.Examiner;
import stackbook.language.Language;
import stackbook.language.MachineCode;
import stackbook.language.Options;
import stackbook.language.Workspace;
import stackbook.machine.Launcher;
import stackbook.magic.Markers;
import stackbook.magic.RunOptions;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;
import stackbook.value.ValueReader;
import stackbook.value.Written;

/**
 * A {@code %%check} cell. Each line runs on a machine of its own, with the options of this cell
 * alone, and keeps no definition.
 */
public final class Check {
  private static final Pattern CALL = Pattern.compile("\\s*+([^\\s(]++)\\s*+(?:\\((.*)\\))?\\s*");
  private static final int SHOWN = 300;

  private final Host host;
  private final Language language;
  private final Workspace workspace;
  private final Links links;
  private final Options options;

  private final SchemeCheck schemeCheck;
  private final UnaryOperator<Problem> explainer;

  /**
   * @param explainer lets the notebook add to the problem of a line
   */
  public Check(
      Language language,
      Links links,
      Options options,
      Host host,
      UnaryOperator<Problem> explainer) {
    this.explainer = explainer;
    this.host = host;
    this.language = language;
    this.workspace = links.workspace(language, options);
    this.links = links;
    this.options = options;
    RunOptions.limits(options, host); // refuses a bad number before any line runs

    this.schemeCheck = new SchemeCheck(options);
  }

  public Verdict run(Source cell) {
    CheckText text = CheckText.of(cell);
    Examiner examiner = workspace.examiner(new Examiner.Rules(text.definitions(), options));
    List<CheckLine> lines = CheckLine.parse(text.lines());
    if (lines.isEmpty() && Markers.hidesAll(cell)) {
      return Verdict.ofHidden(options);
    } else if (lines.isEmpty()) {
      throw Problem.usage("this cell holds no check")
          .hint("Write lines of the form `PROGRAM ==> EXPECTED` below the magic.");
    }
    schemeCheck.requireKnownWords(cell, language.notation().keywords());
    schemeCheck.survey(lines, line -> examiner.question(line.program(), line.expected()));
    List<String> failures = new ArrayList<>();
    for (CheckLine line : lines) {
      LineClock.timing(host.lineSeconds(), () -> mismatch(line, examiner))
          .ifPresent(came -> failures.add(describe(line, came)));
    }
    int passed = lines.size() - failures.size();
    String summary = passed + " of " + lines.size() + " checks passed";
    Problem failure =
        failures.isEmpty() ? null : Problem.wrong(summary + "\n" + String.join("\n", failures));
    Marking marking = new Marking(List.of(), lines.size(), failures.size(), failure);
    return Verdict.of(marking, summary, options);
  }

  /** What came, if it is not what the line expects. */
  private Optional<String> mismatch(CheckLine line, Examiner examiner) {
    ValueReader reader;
    try {
      reader = examiner.reader(language, line.program(), options);
    } catch (Problem problem) {
      return Optional.of(explained(problem));
    }
    Judge judge = new Judge(reader, options);
    Claim claim = Claim.of(line.expected(), reader.operators());
    List<Written> expected;
    try {
      expected = claim.hasValue() ? judge.expectation(claim.result()) : List.of();
    } catch (Problem problem) {
      throw line.placed(problem);
    }
    try {
      return mismatch(launcher(line, examiner), claim, judge, expected);
    } catch (Problem problem) {
      return Optional.of(explained(problem));
    }
  }

  private Optional<String> mismatch(
      Launcher launcher, Claim claim, Judge judge, List<Written> expected) {
    StringBuilder output = new StringBuilder();
    List<String> input = Objects.requireNonNullElse(RunOptions.input(options), List.of());
    // A value has no more parts than its text has characters.
    Console console =
        new Console(input, output::append)
            .serving(claim.purposeOfOutput(), claim.bare().length() + 1);
    Execution execution = new Execution(launcher, RunOptions.limits(options, host), console);
    Execution.Outcome outcome = execution.watchedOn(host.spareCores().get()).finish(false);
    Problem problem = outcome.problem();
    String result = outcome.result();
    boolean holds;
    if (problem != null || claim.isError()) {
      holds = claim.isError() && problem != null && problem.kind() == Problem.Kind.MACHINE;
    } else if (result == null) {
      holds =
          !claim.hasValue()
              || (claim.bare().equals("_") && judge.shape() == ValueReader.Shape.VALUE);
    } else {
      holds = !claim.hasValue() || judge.holds(expected, judge.found(result));
    }
    if (holds && (claim.output() == null || claim.output().contentEquals(output))) {
      return Optional.empty();
    }
    String printed = claim.output() == null ? "" : " prints " + quoted(output.toString());
    if (problem != null || result == null) {
      return Optional.of((problem == null ? "no result" : describe(problem)) + printed);
    }
    String shown = Typography.shorten(result.replace("\n", " ; "), SHOWN);
    boolean isHidden = !holds && claim.hasValue() && result.length() > SHOWN;
    String place = isHidden ? judge.whereDifferent(expected, judge.found(result)) : "";
    return Optional.of(
        shown + printed + (place.isEmpty() ? "" : "\n  they first differ at " + place));
  }

  private String explained(Problem problem) {
    problem.passInterrupt();
    int known = problem.hints().size();
    List<String> hints = links.explain(explainer.apply(problem), language, options).hints();
    return String.join(" ", describe(problem), String.join(" ", hints.subList(known, hints.size())))
        .strip();
  }

  private Launcher launcher(CheckLine line, Examiner examiner) {
    Compilation compilation =
        language instanceof MachineCode machine
            ? namedCode(machine, line.program())
            : examiner.question(line.program(), line.expected());
    if (compilation.launcher() == null) {
      throw Problem.usage("there is nothing to run before the arrow");
    }
    schemeCheck.require(compilation);
    return compilation.launcher();
  }

  /** For machine code, a program is {@code NAME} or {@code NAME(start values)}. */
  private Compilation namedCode(MachineCode machine, Source program) {
    Matcher call = CALL.matcher(Typography.plain(program.text()));
    if (!call.matches()) {
      throw Problem.usage("write the name of the code, with its start values as in `name(1, 2)`");
    }
    NamedCode.Entry entry = links.named().in(machine, call.group(1));
    String start = Objects.requireNonNullElse(call.group(2), "");
    return links.ofCheck(
        machine,
        machine.assemble(entry.source(), options, /* isAnswer= */ true),
        forAllSolutions(machine, options),
        start);
  }

  public static Options forAllSolutions(Language language, Options options) {
    return language.options().stream()
        .filter(it -> it.name().equals("--solutions") && !options.has(it))
        .findFirst()
        .map(it -> options.with(it, "all"))
        .orElse(options);
  }

  private static String describe(CheckLine line, String came) {
    String program = line.program().whole().excerpt(SHOWN);
    String expected = line.expected().text().strip().replaceAll("\\s*\n\\s*", " ");
    return "line %s: %s\n  expected  %s\n  but got   %s"
        .formatted(line.span().line(), program, Typography.shorten(expected, SHOWN), came);
  }

  private static String describe(Problem problem) {
    Span span = problem.span();
    String place = span == null ? "" : " (" + span.source().name() + ", line " + span.line() + ")";
    String message = Typography.shorten(problem.message().replace("\n", " "), SHOWN);
    boolean isVerdict = problem.kind() == Problem.Kind.CHECK_FAILED;
    return (isVerdict ? "" : problem.kind().errorName() + ": ") + message + place;
  }

  private static String quoted(String output) {
    String text = Typography.shorten(output, SHOWN).replace("\\", "\\\\").replace("\"", "\\\"");
    return '"' + text.replace("\n", "\\n").replace("\t", "\\t") + '"';
  }
}
