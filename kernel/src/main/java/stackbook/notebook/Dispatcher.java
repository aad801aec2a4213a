package stackbook.notebook;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stackbook.check.Check;
import stackbook.check.Verdict;
import stackbook.disk.DiskDirectory;
import stackbook.language.Language;
import stackbook.language.Options;
import stackbook.magic.CellText;
import stackbook.magic.Magic;
import stackbook.magic.Markers;
import stackbook.magic.OptionParser;
import stackbook.magic.RunOptions;
import stackbook.task.TaskDisplay;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;
import stackbook.view.Display;

/** Reads the magics at the top of a cell and does what each stands for. */
final class Dispatcher {
  private Memory memory = new Memory();

  Memory memory() {
    return memory;
  }

  /**
   * @param cellId what the client calls the cell. If it does not say, the same text is the same
   *     cell, whatever it shows.
   */
  void execute(Source cell, @Nullable String cellId, Screen screen) {
    memory.ledger.begin(
        cellId != null ? cellId : cell.text().replaceFirst(" +--show[ =]+\\S+", "").strip(),
        cell.name());
    try {
      read(cell, screen);
      memory.ledger.commit();
    } catch (Problem problem) {
      if (problem.kind() == Problem.Kind.CHECK_FAILED) {
        memory.ledger.commit();
      }
      throw memory.ledger.explain(
          problem, new Draft(memory, cell).language().map(Language::name).orElse(""));
    } finally {
      memory.ledger.end();
    }
  }

  private void read(Source cell, Screen screen) {
    Optional<String> open = memory.exercises.open(cell);
    if (open.isPresent()) {
      screen.show("exercise", TaskDisplay.remark(open.get()));
      return;
    }
    CellText text = new CellText(Markers.remove(cell));
    for (Optional<Magic> next = Magics.next(text); next.isPresent(); next = Magics.next(text)) {
      Magic magic = next.get();
      text.take(magic);
      try {
        if (magic.forCell()) {
          cellMagic(magic, text, screen);
          return;
        }
        lineMagic(magic, screen);
      } catch (Problem problem) {
        throw problem.kind() == Problem.Kind.USAGE ? problem.at(magic.line()) : problem;
      }
    }
    text.skipLinesOfTools();
    text.peek()
        .filter(line -> !text.isAllComment(memory.defaultLanguage() != null))
        .ifPresent(line -> withoutMagic(text, line, screen));
  }

  /** Runs a file, behind which no cell will come. */
  void file(Language language, List<String> words, Screen screen) {
    ProgramCell.execute(
        new ProgramCell.Request(
            language,
            options(language, words),
            Source.ofCell("", "", DiskDirectory.WORKING),
            false),
        memory,
        screen);
  }

  static Options options(Language language, List<String> words) {
    return new OptionParser("%%" + language.name(), CellOptions.ofCell(language)).parse(words);
  }

  /** Runs a program as {@code %%LANGUAGE words} would. */
  private void program(Language language, List<String> words, CellText text, Screen screen) {
    Options options;
    try {
      options = options(language, words);
    } catch (Problem problem) {
      throw Losses.told(problem, memory.workspace(language), text.body(), Options.NONE);
    }
    Optional<List<String>> more = language.searches() ? asksForMore(text) : Optional.empty();
    if (more.isPresent()) {
      Options viewing = viewing(more.get());
      more(options.overriddenBy(viewing), screen);
    } else if ((options.has(CellOptions.COMPARE) || options.has(CellOptions.PREDICT))
        && Markers.hidesAll(text.body())) {
      screen.conclude(Verdict.ofHidden(options));
    } else {
      text.skipLinesOfTools();
      ProgramCell.execute(
          new ProgramCell.Request(language, options, text.body(), true), memory, screen);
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
          && Magics.names().contains(late.get().written())) {
        throw Problem.usage("`" + late.get().written() + "` is not at the top of the cell")
            .at(late.get().line())
            .hint("Move it up. Only comments may stand above it.");
      }
    }
    Language language = memory.defaultLanguage();
    if (language == null) {
      String word = Typography.plain(firstLine.text()).replaceFirst("^[%\\s]*", "").split(" ")[0];
      String example = Magics.find(word).map(Language::name).orElse("puf");
      throw Problem.usage(
              "this cell has no magic that names its language, and there is no `%default`")
          .at(firstLine)
          .hint("Start it with a line such as `%%" + example + "`, without a blank.")
          .hint("Or set a language for all cells with `%default " + example + "`. See `%help`.");
    }
    program(language, List.of(), text, screen);
  }

  private void cellMagic(Magic magic, CellText text, Screen screen) {
    List<String> words = Exercises.otherWords(magic);
    if (magic.name().equals(Magics.CHECK)) {
      check(magic, words, text.body(), screen);
    } else if (magic.name().equals(Magics.ANSWER)) {
      memory.practice.answer(words, text.body(), screen);
    } else if (magic.name().equals(Magics.EXTEND)) {
      screen.frontend().result(memory.extensions.define(words, text.body(), memory));
    } else {
      Language language = Magics.find(magic.name()).orElseThrow(() -> Magics.unknown(magic));
      program(language, words, text, screen);
    }
  }

  private void check(Magic magic, List<String> words, Source body, Screen screen) {
    Language language = languageIn(magic, words);
    OptionParser parser = new OptionParser("%%check", CellOptions.ofCheck(language));
    Options options =
        memory.extensions.resolved(
            language, parser.parse(words.subList(1, words.size())), body.directory());
    IdleOptions.refuseInCheck(options);
    screen.conclude(
        new Check(language, memory.workspace(language), memory.named(), options)
            .explaining(
                problem ->
                    memory.ledger.explain(
                        memory.extensions.explain(problem, language, options), language.name()))
            .run(body));
  }

  private void lineMagic(Magic magic, Screen screen) {
    List<String> words = magic.words();
    switch (magic.name()) {
      case "help" ->
          screen.show(
              "help",
              new ExtensionHelp(memory.extensions)
                  .on(String.join(" ", words))
                  .orElseGet(() -> Help.on(String.join(" ", words))));
      case "defs" -> screen.show("defs", Display.plain(DefinitionList.of(memory, words)));
      case "default" -> setDefault(magic, words);
      case "more" -> more(viewing(words), screen);
      case Magics.TASK -> memory.practice.task(words, screen);
      case "reset" -> reset(words);
      default -> throw Magics.unknown(magic);
    }
  }

  private void setDefault(Magic magic, List<String> words) {
    Language language = languageIn(magic, words);
    OptionParser parser = new OptionParser("%default", CellOptions.ofDefault(language));
    Options options = parser.parse(words.subList(1, words.size()));
    RunOptions.limits(options); // refuses a bad number now, and not in every later cell
    memory.setDefault(
        language, memory.extensions.resolved(language, options, magic.line().source().directory()));
  }

  private static Options viewing(List<String> words) {
    return new OptionParser("%more", CellOptions.VIEWING).parse(words);
  }

  private void more(Options viewing, Screen screen) {
    if (memory.paused == null) {
      throw Problem.usage("there is no query to resume")
          .hint("`%more` belongs behind a %%proll or %%wim cell that has found a solution.");
    }
    memory.paused.more(viewing, screen);
  }

  private void reset(List<String> words) {
    if (!words.isEmpty() && !words.equals(List.of("-f"))) { // IPython's habit
      throw Problem.usage("%reset takes no arguments").hint("It forgets everything at once.");
    }
    memory = new Memory();
  }

  private static Language languageIn(Magic magic, List<String> words) {
    if (words.isEmpty() || words.get(0).startsWith("-")) {
      throw Problem.usage(magic.written() + " needs a language")
          .hint("For example: `" + magic.written() + " puf`.");
    }
    return Magics.language(words.get(0));
  }
}
