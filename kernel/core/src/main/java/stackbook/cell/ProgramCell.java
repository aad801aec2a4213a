package stackbook.cell;

import static stackbook.cell.CellOptions.AT;
import static stackbook.cell.CellOptions.COMPARE;
import static stackbook.cell.CellOptions.DETAIL;
import static stackbook.cell.CellOptions.DISTANCES;
import static stackbook.cell.CellOptions.FILE;
import static stackbook.cell.CellOptions.SHOW;
import static stackbook.cell.CellOptions.VERSUS;
import static stackbook.cell.CellOptions.WINDOW;
import static stackbook.language.CommonOptions.NAME;
import static stackbook.language.CommonOptions.NO_RUN;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stackbook.code.Program;
import stackbook.comparison.Comparison;
import stackbook.comparison.NamedCode;
import stackbook.comparison.SourceComparison;
import stackbook.comparison.WrittenCode;
import stackbook.definitions.Ledger;
import stackbook.definitions.UnkeptDefinitions;
import stackbook.execution.Console;
import stackbook.execution.Execution;
import stackbook.execution.Execution.Outcome;
import stackbook.execution.Run;
import stackbook.judge.Marking;
import stackbook.judge.OtherEdition;
import stackbook.judge.Verdict;
import stackbook.language.Author;
import stackbook.language.CommonOptions;
import stackbook.language.Compilation;
import stackbook.language.Contribution;
import stackbook.language.Language;
import stackbook.language.MachineCode;
import stackbook.language.Options;
import stackbook.language.Workspace;
import stackbook.machine.Limits;
import stackbook.machine.Machine;
import stackbook.magic.Magic;
import stackbook.magic.Markers;
import stackbook.magic.OptionParser;
import stackbook.magic.RunOptions;
import stackbook.output.Screen;
import stackbook.snapshot.Detail;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Typography;
import stackbook.view.AnswersView;
import stackbook.view.Overview;
import stackbook.view.Versus;
import stackbook.view.View;

/** A cell in some language, on its one way: compile, run, show the views, send the result. */
public final class ProgramCell {
  private static final Outcome NOT_RUN = new Outcome(null, null, null);
  private static final int MAX_WINDOW = 100_000;

  private static final String MORE = "There may be more solutions: `%more` finds the next.";

  /**
   * What is to be run.
   *
   * @param options the cell's own
   * @param inNotebook false for a file from the shell, where notes on later cells would mislead
   */
  public record Request(Language language, Options options, Source body, boolean inNotebook) {}

  private final Request request;
  private final Language language;
  private final Source source;
  private final Options options;
  private final Limits limits;

  /** The cell alone, and with the compiled functions that it calls. */
  private final Compilation alone;

  private final Compilation compilation;
  private final NotebookState state;
  final String identity;
  private Ledger.@Nullable Entry entry;
  private @Nullable Execution execution;

  /** Compiles the cell. All that can be refused is refused here, before anything changes. */
  private ProgramCell(Request request, Source source, Options options, NotebookState state) {
    this.request = request;
    this.state = state;
    this.identity = state.ledger.runningCell();
    this.language = request.language;
    this.source = source;
    this.options = state.extensions.resolved(language, options, request.body.directory());
    this.limits = RunOptions.limits(options, state.host);
    Author author = state.ledger.author(language.name(), options.has(CommonOptions.GIVEN));
    this.alone = state.links.workspace(language, options).compile(source, this.options, author);
    this.compilation = state.links.ofCell(language, alone, this.options);
    view(NOT_RUN, options, new StopPoint(options, compilation, source).in(null));
  }

  public static void execute(Request request, NotebookState state, Screen screen) {
    Options own = request.options;
    Source source = own.text(FILE).map(file -> read(file, request.body)).orElse(request.body);
    new IdleOptions(request.language, own, state.host.grading()).refuseInCell();
    if (own.has(CellOptions.LISTING) && !own.has(COMPARE)) {
      throw Problem.usage("--listing belongs to --compare").hint("Add `--compare NAME`.");
    } else if (own.has(CellOptions.LISTING)) {
      String name = own.text(COMPARE).orElseThrow();
      Options options = state.forJudging(request.language, own, source);
      Source answer = state.named.sourceIn(request.language, name);
      Marking marking = SourceComparison.of(name, answer, request.language, source, options);
      screen.conclude(Verdict.of(marking, name + " matches", own));
    } else if (own.has(COMPARE)) {
      String name = own.text(COMPARE).orElseThrow();
      Marking marking =
          OtherEdition.told(
              request.language,
              state.forJudging(request.language, own, source),
              options -> compare(request.language, options, source, state));
      screen.conclude(Verdict.of(marking, name + " matches", own));
    } else if (own.has(CellOptions.PREDICT)) {
      Source reply = state.tasks.reply(own.text(CellOptions.PREDICT).orElseThrow());
      Marking marking =
          OtherEdition.told(
              request.language,
              state.forJudging(request.language, own, source),
              options -> PredictedCell.mark(reply, request.language, source, options, state.host));
      screen.conclude(Verdict.of(marking, "the prediction is right", own));
    } else if (own.has(Verdict.POINTS)) {
      throw Problem.usage("--points belongs to --compare and --predict")
          .hint("To give points for a program, test it in a `%%check` cell.");
    } else if (own.has(CellOptions.ASK)) {
      Options options = state.forJudging(request.language, own, source);
      screen
          .frontend()
          .result(AskedCell.question(request.language, source, options, state.host).solution());
    } else if (own.has(DISTANCES)) {
      throw Problem.usage("--distances belongs to --compare").hint("Add `--compare NAME`.");
    } else if (!Typography.plain(source.text()).isBlank() || own.has(NAME)) {
      Options options = asClientAsks(state.withStanding(request.language, own), screen);
      ProgramCell cell = null;
      Optional<ProgramCell> rival;
      try {
        cell = new ProgramCell(request, source, options, state);
        rival = options.text(VERSUS).map(cell::rival);
        cell.keep();
      } catch (Problem problem) {
        Workspace workspace = state.workspace(request.language);
        state.extensions.explain(problem, request.language, options);
        if (!(request.language instanceof MachineCode)) {
          state.links.explain(problem, request.language, options);
        }
        boolean isDraft =
            own.has(NAME)
                && request.language instanceof MachineCode machine
                && keepDraft(machine, source, options, state);
        Problem told =
            new MisspeltKeywords(request.language, text -> workspace.compile(text, options))
                .explain(problem, source);
        if (isDraft) {
          throw told.hint(
              "This code cannot run. `--compare %s --points N` marks the other lines."
                  .formatted(options.text(NAME).orElseThrow()));
        } else if (cell == null && keepAnswer(request, source, problem, state)) {
          String name = own.text(NAME).orElseThrow();
          told.hint("`--compare %s --listing` translates this text with its own options.", name);
          throw UnkeptDefinitions.told(told, workspace, source, options.without(NAME));
        }
        throw request.inNotebook ? UnkeptDefinitions.told(told, workspace, source, options) : told;
      }
      cell.execute(rival, screen);
    }
  }

  /** A client may name the views in the cell's place, as a page does for its player. */
  private static Options asClientAsks(Options options, Screen screen) {
    Optional<String> views = screen.frontend().told("stackbookShow");
    return views.isEmpty() ? options : options.without(VERSUS).with(SHOW, views.get());
  }

  /** One line that cannot be read is not to cost all the points of a comparison. */
  private static boolean keepDraft(
      MachineCode machine, Source source, Options options, NotebookState state) {
    try {
      Options resolved = state.extensions.resolved(machine, options, source.directory());
      WrittenCode draft = WrittenCode.read(machine, source, resolved);
      return state.named.keepDraft(options.text(NAME).orElseThrow(), draft);
    } catch (Problem unreadable) {
      return false; // The cell's own error says why.
    }
  }

  /** The options that an answer is judged by are not those under which it has failed. */
  private static boolean keepAnswer(
      Request request, Source source, Problem problem, NotebookState state) {
    boolean isAnswer =
        request.inNotebook
            && request.options.has(NAME)
            && !(request.language instanceof MachineCode)
            && List.of(Problem.Kind.SYNTAX, Problem.Kind.NAME, Problem.Kind.COMPILE)
                .contains(problem.kind());
    if (isAnswer) {
      keepSource(request.language, source, request.options, state);
      state.ledger.commit();
    }
    return isAnswer;
  }

  private static void keepSource(
      Language language, Source source, Options options, NotebookState state) {
    String name = options.text(NAME).orElseThrow();
    NamedCode.Text text = new NamedCode.Text(name, language, source);
    state.ledger.keep(Ledger.CODE, name, source, options, () -> state.named.keep(text));
  }

  private static Source read(String file, Source body) {
    if (!Typography.plain(body.text()).isBlank()) {
      throw Problem.usage("this cell has both --file and a program of its own")
          .hint("Load the file in one cell, and use its definitions in the next.");
    }
    Source source = body.directory().read(file);
    if (source.text().isBlank()) {
      throw Problem.usage("`" + file + "` is empty").hint("Was it saved?");
    }
    return Markers.remove(source);
  }

  /** Uses neither the notebook's definitions nor its defaults: a student controls both. */
  private static Marking compare(
      Language language, Options options, Source source, NotebookState state) {
    if (!(language.newWorkspace().compile(source, options).code() instanceof Program right)) {
      throw Problem.usage("this cell translates to no machine code to compare with");
    }
    String name = options.text(COMPARE).orElseThrow();
    WrittenCode answer = state.named.toCompare(name);
    return Comparison.of(name, answer, right, options.has(DISTANCES), address -> "");
  }

  private void keep() {
    entry =
        state.ledger.keep(language.name(), compilation.keep(), options.has(CommonOptions.GIVEN));
    if (options.has(NAME)
        && language instanceof MachineCode machine
        && alone.code() instanceof Program program) {
      String name = options.text(NAME).orElseThrow();
      NamedCode.Entry code = new NamedCode.Entry(name, machine, source, program);
      state.ledger.keep(Ledger.CODE, name, source, options, () -> state.named.keep(code));
    } else if (options.has(NAME)) {
      keepSource(language, source, options, state);
    }
    state.ledger.commit();
  }

  private void execute(Optional<ProgramCell> rival, Screen screen) {

    if (compilation.launcher() != null) {
      state.paused = null;
    }

    List<View> views = CellOptions.views(options);
    Console console = new Console(RunOptions.input(options), text -> {}).attach(screen.frontend());
    List<String> notes = new ArrayList<>();
    for (String name :
        compilation.code() == null ? List.<String>of() : compilation.code().freeNames()) {
      state.ledger.notesOnFree(language.name(), name).forEach(notes::add);
    }
    notes.addAll(compilation.notes());
    notes.addAll(Objects.requireNonNull(entry).notes);
    boolean isViewed = !views.isEmpty() || rival.isPresent();
    Function<Execution, Outcome> finish =
        it -> screen.debugger().finish(it.watchedOn(screen.host().spareCores().get()), isViewed);
    Run run = noting(notes, options, screen, () -> run(console, finish));
    if (execution != null && execution.isResumable()) {
      state.paused = this;
    }
    machine().flatMap(AnswersView::ofEarlierQueries).ifPresent(it -> screen.show("answers", it));
    show(views, options, run, screen);
    if (rival.isPresent()) {
      Console again = new Console(console.input(), text -> {});
      Outcome other = rival.get().run(again, started -> started.finish(true));
      Run versus = rival.get().view(other, options, new StopPoint.Found(null, "", ""));
      screen.show("versus", Versus.render(run, versus));
    }
    conclude(run, screen);
  }

  /** Runs, and shows in one display the notes of the compiler and those of the run. */
  private Run noting(
      List<String> known, Options viewing, Screen screen, Supplier<Outcome> running) {
    StopPoint stop = new StopPoint(viewing, compilation, source);
    List<String> notes = new ArrayList<>(known);
    List<String> asides = new ArrayList<>();
    try {
      Outcome outcome = running.get();
      if (execution != null && request.inNotebook) {
        Contribution.OfRun changes = compilation.changes().apply(execution.machine());
        notes.addAll(changes.notes());
        state.ledger.settle(Objects.requireNonNull(entry), changes);
        if (outcome.problem() == null && execution.mayFindMore()) {
          asides.add(MORE);
        }
      }
      StopPoint.Found found = stop.in(outcome.ending());
      if (!found.note().isEmpty()) {
        notes.add(found.note());
      }
      return view(outcome, viewing, found);
    } finally {
      screen.note(notes, execution == null ? List.of() : execution.warnings(), asides, source);
      if (execution != null) {
        execution.unwatched().ifPresent(line -> screen.quietly("watched", line));
      }
    }
  }

  /** The other side of {@code --versus}. */
  private ProgramCell rival(String words) {
    OptionParser parser = new OptionParser("%%" + language.name(), CellOptions.ofVersus(language));
    Options other = options.overriddenBy(parser.parse(Magic.split(words)));
    return new ProgramCell(request, source, other, state);
  }

  /** {@code %more}: goes on searching, with the views of the query but for its code. */
  public void more(Options given, Screen screen) {
    new StopPoint(given, compilation, source).in(null); // A wrong --at must not cost a solution.
    if (execution == null || !execution.isResumable() || !execution.resume()) {
      throw Problem.usage("the last query has no more solutions").hint("Ask a new query.");
    }
    Execution resumed = execution;
    resumed.console().attach(screen.frontend());
    Options viewing = given.only(CellOptions.VIEWING);
    boolean differs =
        CellOptions.ofVersus(language).stream()
            .anyMatch(
                option -> given.has(option) && !given.text(option).equals(options.text(option)));
    Options merged =
        asClientAsks(options.without(AT).without(VERSUS).overriddenBy(viewing), screen);
    List<View> views =
        CellOptions.views(merged).stream()
            .filter(view -> given.has(SHOW) || !view.name().equals("code"))
            .toList();
    List<String> notes =
        differs ? List.of("`%more` goes on with the options that the query had.") : List.of();
    Run run =
        noting(notes, merged, screen, () -> screen.debugger().finish(resumed, !views.isEmpty()));
    show(views, merged, run, screen);
    conclude(run, screen);
  }

  private Outcome run(Console console, Function<Execution, Outcome> finish) {
    if (compilation.launcher() == null || options.has(NO_RUN)) {
      return NOT_RUN;
    }
    execution = new Execution(compilation.launcher(), limits, console);
    return finish.apply(execution);
  }

  private Run view(Outcome outcome, Options viewing, StopPoint.Found stop) {
    Options shaping =
        options.without(SHOW).without(AT).without(DETAIL).without(WINDOW).without(VERSUS);
    String magic = ("%%" + language.name() + " " + shaping).strip();
    Integer window = viewing.number(WINDOW, 1, MAX_WINDOW).map(Long::intValue).orElse(null);
    Optional<String> detail = viewing.text(DETAIL).map(name -> name.toUpperCase(Locale.ROOT));
    return new Run(
        magic,
        source,
        compilation,
        outcome.ending(),
        outcome.result(),
        outcome.problem(),
        stop.step(),
        window,
        detail.map(Detail::valueOf).orElse(null),
        stop.visit());
  }

  private static void show(List<View> views, Options viewing, Run run, Screen screen) {
    if (viewing.has(SHOW)) {
      views.forEach(view -> screen.show(view.name(), view.render(run)));
    } else if (!views.isEmpty()) {
      Overview.of(run, views.get(0).name().equals("code")).forEach(screen::show);
    }
  }

  private Optional<Machine> machine() {
    return Optional.ofNullable(execution).map(Execution::machine);
  }

  private void conclude(Run run, Screen screen) {
    if (run.problem() != null) {
      throw run.problem();
    } else if (run.result() != null) {
      String result = run.result();
      machine()
          .flatMap(AnswersView::ofSolutions)
          .filter(html -> html.length() < Screen.MAX_DISPLAY)
          .ifPresentOrElse(
              html -> screen.frontend().result(result, html),
              () -> screen.frontend().result(result));
    }
  }
}
