package stackbook.notebook;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stackbook.cell.CellOptions;
import stackbook.cell.IdleOptions;
import stackbook.cell.MagicTable;
import stackbook.cell.MagicTable.Call;
import stackbook.cell.NotebookState;
import stackbook.cell.ProgramCell;
import stackbook.check.Check;
import stackbook.completion.Draft;
import stackbook.definitions.UnkeptDefinitions;
import stackbook.exercise.Exercises;
import stackbook.help.DefinitionList;
import stackbook.help.Help;
import stackbook.host.Host;
import stackbook.html.Display;
import stackbook.judge.Verdict;
import stackbook.language.Language;
import stackbook.language.Options;
import stackbook.magic.CellText;
import stackbook.magic.Magic;
import stackbook.magic.Markers;
import stackbook.magic.OptionParser;
import stackbook.magic.RunOptions;
import stackbook.output.Screen;
import stackbook.registry.Languages;
import stackbook.task.TaskDisplay;
import stackbook.text.Directory;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/** Reads the magics at the top of a cell and does what each stands for. */
final class Dispatcher {
  final MagicTable magics = Magics.of(this);
  private NotebookState state;

  Dispatcher(Host host) {
    this.state = new NotebookState(host);
  }

  NotebookState state() {
    return state;
  }

  Draft draft(Source cell) {
    return new Draft(magics, state, cell);
  }

  /**
   * @param cellId what the client calls the cell. If it does not say, the same text is the same
   *     cell, whatever it shows.
   */
  void execute(Source cell, @Nullable String cellId, Screen screen) {
    state.course.lookAgain();
    state.ledger.begin(
        cellId != null ? cellId : cell.text().replaceFirst(" +--show[ =]+\\S+", "").strip(),
        cell.name());
    try {
      state.host.shield().accept(() -> read(cell, screen));
      state.ledger.commit();
    } catch (Problem problem) {
      if (problem.kind() == Problem.Kind.CHECK_FAILED) {
        state.ledger.commit();
      }
      throw state.ledger.explain(problem, draft(cell).language().map(Language::name).orElse(""));
    } finally {
      state.ledger.end();
    }
  }

  private void read(Source cell, Screen screen) {
    Optional<String> open = state.exercises.open(cell, magics.last(new CellText(cell)));
    if (open.isPresent()) {
      screen.show("exercise", TaskDisplay.remark(open.get()));
      return;
    }
    CellText text = new CellText(Markers.remove(cell));
    for (Optional<Magic> next = magics.next(text); next.isPresent(); next = magics.next(text)) {
      Magic magic = next.get();
      text.take(magic);
      try {
        List<String> words = magic.forCell() ? Exercises.otherWords(magic) : magic.words();
        MagicTable.Entry entry =
            magics.written(magic.written()).orElseThrow(() -> magics.unknown(magic));
        entry.action().accept(new Call(magic, words, text, screen));
        if (magic.forCell()) {
          return;
        }
      } catch (Problem problem) {
        throw problem.kind() == Problem.Kind.USAGE ? problem.at(magic.line()) : problem;
      }
    }
    text.skipLinesOfTools();
    text.peek()
        .filter(line -> !text.isAllComment(state.defaultLanguage() != null))
        .ifPresent(line -> withoutMagic(text, line, screen));
  }

  /** Runs a file, behind which no cell will come. */
  void file(Language language, List<String> words, Screen screen) {
    ProgramCell.execute(
        new ProgramCell.Request(
            language,
            CellOptions.parse(language, words),
            Source.ofCell("", "", state.host.files()),
            false),
        state,
        screen);
  }

  /** Runs a program as {@code %%LANGUAGE words} would. */
  void program(Language language, List<String> words, CellText text, Screen screen) {
    Options options;
    try {
      options = CellOptions.parse(language, words);
    } catch (Problem problem) {
      throw UnkeptDefinitions.told(problem, state.workspace(language), text.body(), Options.NONE);
    }
    Optional<List<String>> more = language.searches() ? asksForMore(text) : Optional.empty();
    if (more.isPresent()) {
      more(options.overriddenBy(viewing(more.get())), screen);
    } else if ((options.has(CellOptions.COMPARE) || options.has(CellOptions.PREDICT))
        && Markers.hidesAll(text.body())) {
      screen.conclude(Verdict.ofHidden(options));
    } else {
      text.skipLinesOfTools();
      ProgramCell.execute(
          new ProgramCell.Request(language, options, text.body(), true), state, screen);
    }
  }

  /** The options of a {@code %more} that is all of the program. Prolog's toplevel has {@code ;}. */
  private static Optional<List<String>> asksForMore(CellText text) {
    String body = Typography.plain(text.body().text()).strip();
    if (body.equals(";")) {
      return Optional.of(List.of());
    }
    return text.peek()
        .flatMap(Magic::on)
        .filter(magic -> magic.written().equals("%more") && !body.contains("\n"))
        .map(Magic::words)
        .filter(words -> words.isEmpty() || words.get(0).startsWith("-"));
  }

  private void withoutMagic(CellText text, Span firstLine, Screen screen) {
    Source body = text.body();
    for (int number = body.firstLine(); number <= body.lastLine(); number++) {
      Optional<Magic> late = Magic.on(body.line(number));
      if (late.isPresent()
          && late.get().forCell()
          && magics.written(late.get().written()).isPresent()) {
        throw Problem.usage("`" + late.get().written() + "` is not at the top of the cell")
            .at(late.get().line())
            .hint("Move it up. Only comments may stand above it.");
      }
    }
    Language language = state.defaultLanguage();
    if (language == null) {
      String word = Typography.plain(firstLine.text()).replaceFirst("^[%\\s]*", "").split(" ")[0];
      String example = Languages.find(word).map(Language::name).orElse("puf");
      throw Problem.usage(
              "this cell has no magic that names its language, and there is no `%default`")
          .at(firstLine)
          .hint("Start it with a line such as `%%" + example + "`, without a blank.")
          .hint("Or set a language for all cells with `%default " + example + "`. See `%help`.");
    }
    program(language, List.of(), text, screen);
  }

  void check(Call call) {
    Language language = languageIn(call);
    List<String> words = call.words();
    Source body = call.text().body();
    OptionParser parser = new OptionParser("%%check", CellOptions.ofCheck(language));
    Options own = parser.parse(words.subList(1, words.size()));
    Options options = state.forJudging(language, own, body);
    new IdleOptions(language, own, state.host.grading()).refuseInCheck();
    UnaryOperator<Problem> explainer =
        it ->
            state.ledger.explain(state.extensions.explain(it, language, options), language.name());
    Check check = new Check(language, state.links, options, state.host, explainer);
    call.screen().conclude(check.run(body));
  }

  void extend(Call call) {
    call.screen().frontend().result(state.extensions.define(call.words(), call.text().body()));
  }

  void answer(Call call) {
    state.tasks.answer(call.words(), call.text().body(), call.screen());
  }

  void task(Call call) {
    if (call.words().isEmpty()) {
      call.screen().show("help", Display.plain(Help.tasks()));
    } else {
      // A derivation sees neither the notebook's definitions nor the course's options.
      state
          .tasks
          .task(call.words(), call.screen())
          .ifPresent(
              cell -> new Dispatcher(state.host.withoutFiles()).execute(cell, null, call.screen()));
    }
  }

  void help(Call call) {
    call.screen().show("help", Help.on(magics, state, call.words()));
  }

  void defs(Call call) {
    call.screen().show("defs", Display.plain(DefinitionList.of(state, call.words())));
  }

  void setDefault(Call call) {
    Language language = languageIn(call);
    OptionParser parser = new OptionParser("%default", CellOptions.ofDefault(language));
    Options options = parser.parse(call.words().subList(1, call.words().size()));
    // This refuses a bad number now, and not in every later cell.
    RunOptions.limits(options, state.host);
    Directory folder = call.text().body().directory();
    state.setDefault(language, state.extensions.resolved(language, options, folder));
  }

  private static Options viewing(List<String> words) {
    return new OptionParser("%more", CellOptions.VIEWING).parse(words);
  }

  void more(Call call) {
    more(viewing(call.words()), call.screen());
  }

  private void more(Options viewing, Screen screen) {
    if (state.paused == null) {
      throw Problem.usage("there is no query to resume")
          .hint("`%more` belongs behind a %%proll or %%wim cell that has found a solution.");
    }
    state.paused.more(viewing, screen);
  }

  void reset(Call call) {
    if (!call.words().isEmpty() && !call.words().equals(List.of("-f"))) { // IPython's habit
      throw Problem.usage("%reset takes no arguments").hint("It forgets everything at once.");
    }
    state = new NotebookState(state.host);
  }

  private static Language languageIn(Call call) {
    List<String> words = call.words();
    if (words.isEmpty() || words.get(0).startsWith("-")) {
      throw Problem.usage(call.magic().written() + " needs a language")
          .hint("For example: `" + call.magic().written() + " puf`.");
    }
    return Languages.named(words.get(0));
  }
}
