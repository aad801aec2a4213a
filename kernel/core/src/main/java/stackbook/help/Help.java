package stackbook.help;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stackbook.cell.CellOptions;
import stackbook.cell.Course;
import stackbook.cell.MagicTable;
import stackbook.cell.NotebookState;
import stackbook.definitions.Extensions;
import stackbook.exercise.TaskMagics;
import stackbook.html.Display;
import stackbook.html.Html;
import stackbook.html.Table;
import stackbook.language.CourseEdition;
import stackbook.language.Language;
import stackbook.language.MachineCode;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.magic.OptionParser;
import stackbook.registry.Languages;
import stackbook.task.Kind;
import stackbook.text.Problem;
import stackbook.view.View;

/**
 * {@code %help}, put together from the tables of languages, options, views and instructions.
 *
 * @param edition if none is named, the instructions of both are explained
 */
public record Help(MagicTable magics, Optional<CourseEdition> edition) {
  private static final String OVERVIEW =
      """
      Stackbook compiles a cell by the lecture's schemes, runs it on the lecture's machine,
      and shows its code, stack and heap. The first line names the language. Try:

        %%puf --cbv
        letrec fac = fn x => if x <= 1 then 1 else x * fac (x - 1) in fac 7

      Definitions stay for later cells. `--show steps` lets you step through the run.
      """;

  private static final String TOPICS =
      """
      More: %help LANGUAGE, %help options, %help views, %help INSTRUCTION,
      %help LANGUAGE WORD, %help check, %help predict, %help extend, %help task, %help course, %help debugger.
      Tab completes a word, and Shift+Tab explains it.""";

  private static final String DEBUGGER =
      """
      The debugger: press the bug in JupyterLab's toolbar, click beside a line, and run the cell.
      It stops at that breakpoint, and at a fault. This works in C, C++, ThreadedC, PuF, Proll
      and machine code, also in the definitions of earlier cells.

      The panel on the right has the calls, the variables and the registers. Its buttons go on,
      step over, into or out of a call, and step back. The magnifying glass draws a variable.

      For lambda terms, and without JupyterLab, `--show steps` lets you step through a run.""";

  private static final String COURSE =
      """
      A file stackbook.toml, in the notebook's folder or above it, holds a course's standing options.
      A key is an option of %default without its dashes. A cell's own options win.

        edition = 2010            # at the top: for all languages, tasks and the help

        [puf]                     # for one language, and for its checks
        cbv = true
        with = ["refs.extend"]    # from the folder of this file

      %defs shows what it sets. In grading, only the lecturer's file counts.""";

  private static final String CHECKS =
      """
      %%check LANGUAGE [options] tests the notebook's definitions, one check a line:

        %%check puf --cbv --steps 100000
        fac 5 ==> 120
        1 / 0 ==> error

      Behind the arrow stands a result, or `error` for a MachineError; for Proll, all solutions
      with `;` between them. `prints "text\\n"` at the end of a line checks the output.
      For machine code, the program is NAME or NAME(start values), after a cell with --name NAME.
      In C, --link NAME takes the function f from the label _f of that code.
      For other exercises, see `%help predict`, `%help --compare` and `%help --listing`.
      Definitions above a line `---` are the check's own, and win over the notebook's.
      A check takes its language's options and the limits, which hold for each line, and:
      """;

  private static final String PREDICTIONS =
      """
      %%answer --name NAME keeps a reply. A cell with --predict NAME holds it against its result,
      or with --ask PART,… against its state at --at PLACE. --ask alone shows a right reply.
        stack, frame   [?, 11, 4, ret, 3]   from the bottom; ? is not set, ret a return address
                       [B 3, C, F] on the MaMa, and addresses or terms on the WiM
        heap           a: B 3; v: V a       0: A a; 1: S f/1 0       p: {7, NULL}
        trail          [0, 2]
        SP, x, S[7]    SP = 10              any register, variable or cell; or all `registers`
        S, E, C, D     E = x←1              D = [3:f, 5:2]
        rho            x -> (L, 1)          at --at line:N, or in --at FUNCTION
        q              enter 7              of --at FUNCTION, or f = 7 for each
        free           {a, b}               of an expression of PuF, or a lambda term""";

  private static final String TASKS =
      """
      %task KIND [options] sets a task as in an exam. Reply in a cell with %%answer.
      A wrong answer is told where it first goes wrong. The kinds:
      """;

  public Help(MagicTable magics) {
    this(magics, Optional.empty());
  }

  /** In the edition of the course for a language, or else of its C. A faulty file stops no help. */
  public static Help inCourse(MagicTable magics, Course course, Optional<Language> language) {
    try {
      Options options = course.options(language.orElseGet(() -> Languages.named("c")));
      return new Help(magics, CourseEdition.named(options));
    } catch (Problem faulty) {
      return new Help(magics);
    }
  }

  /** What {@code %help} says to these words, among which may be an edition. */
  public static Display on(MagicTable magics, NotebookState state, List<String> words) {
    String last = words.isEmpty() ? "" : words.get(words.size() - 1);
    OptionParser.Parsed line =
        last.equals(CourseEdition.OPTION.name())
            ? new OptionParser.Parsed(Options.NONE, words)
            : new OptionParser("%help", List.of(CourseEdition.OPTION)).pick(words);
    Optional<Language> language = line.others().stream().findFirst().flatMap(Languages::find);
    Help help =
        line.options().has(CourseEdition.OPTION)
            ? new Help(magics, CourseEdition.named(line.options()))
            : inCourse(magics, state.course, language);
    return help.on(String.join(" ", line.others()), state.extensions);
  }

  /** The help on a topic, below what an extension has to say. An instruction has its figures. */
  public Display on(String topic, Extensions extensions) {
    Optional<Language> language = languageOf(topic);
    // Options of the language may stand before the word, as in `cma --threads lock`.
    String word = language.isPresent() ? topic.strip().replaceFirst(".*\\s", "") : topic.strip();
    ExtensionHelp own = new ExtensionHelp(extensions);
    Optional<String> invented = own.text(word);
    if (invented.isPresent()) {
      return illustrated(
          invented.get() + find(word).map("\n\n"::concat).orElse(""), own.figures(word));
    }
    String text = language.map(it -> text(it, word)).orElseGet(() -> text(word));
    List<Language> languages = language.map(List::of).orElse(Languages.ALL);
    List<InstructionFigure> figures =
        instructions().text(word, languages).isEmpty()
            ? List.of()
            : instructions().figures(word, languages);
    return figures.isEmpty() ? Display.plain(text) : illustrated(text, figures);
  }

  private static Display illustrated(String text, List<InstructionFigure> figures) {
    String html =
        figures.stream()
            .map(it -> "<div>" + it.draw().html() + "</div>")
            .collect(Collectors.joining());
    return Display.of(text, Html.preformatted(text) + html);
  }

  /** The language with which a topic of several words begins. */
  private static Optional<Language> languageOf(String topic) {
    List<String> words = List.of(topic.strip().split("\\s+"));
    return Languages.find(words.get(0)).filter(it -> words.size() > 1);
  }

  private String text(String topic) {
    return find(topic.strip())
        .orElseThrow(
            () ->
                Problem.usage("there is no help on `" + topic + "`")
                    .suggest(topic, topics())
                    .hint("`%help` lists the topics."));
  }

  /** The help on a word within one language, as in {@code %help cma call}. */
  private String text(Language language, String word) {
    Stream<Optional<String>> entries =
        Stream.of(
            language.describe(word),
            instructions().text(word, List.of(language)),
            option(word, CellOptions.ofCell(language)),
            ExtensionHelp.builtIn(word, List.of(language), chosen()));
    return joined(entries.flatMap(Optional::stream))
        .or(() -> word.equals("options") ? Optional.of(language(language)) : Optional.empty())
        .orElseThrow(
            () ->
                Problem.usage("there is no help on `" + word + "` in %%" + language.name())
                    .suggest(word, language.words())
                    .hint("`%help " + language.name() + "` gives an overview."));
  }

  /** Paragraphs as one text, if there are any. */
  static Optional<String> joined(Stream<String> paragraphs) {
    String text = paragraphs.collect(Collectors.joining("\n\n"));
    return Optional.of(text).filter(found -> !found.isEmpty());
  }

  /** A name in each library that has it. ThreadedC's includes that of C. */
  private static Optional<String> inLibraries(String name) {
    return joined(Languages.ALL.stream().flatMap(it -> it.describe(name).stream()).distinct());
  }

  public List<String> topics() {
    Stream<String> general =
        Stream.of("options", "views", "schemes", "course", "debugger", "predict");
    return Stream.concat(general, magics.entries().stream().map(MagicTable.Entry::name)).toList();
  }

  public Optional<String> find(String topic) {
    String name = topic.replaceFirst("^%+", "").toLowerCase(Locale.ROOT);
    return switch (name) {
      case "", "help", "magics" -> Optional.of(overview());
      case "options" -> Optional.of(commonOptions());
      case "predict", "predictions", "ask" -> Optional.of(PREDICTIONS);
      case "views" -> Optional.of(views());
      case "course", "stackbook.toml" -> Optional.of(COURSE);
      case "debugger", "debug" -> Optional.of(DEBUGGER);

      default -> {
        Stream<Optional<String>> entries =
            Stream.of(
                magics.named(name).map(this::manual),
                view(name),
                option(topic, allOptions()),
                instructions().text(name, Languages.ALL),
                ExtensionHelp.builtIn(name, Languages.ALL, chosen()));
        yield joined(entries.flatMap(Optional::stream)).or(() -> inLibraries(topic));
      }
    };
  }

  /** The help of a shell command that takes its own options and those of all languages. */
  public static String forCommand(String usage, List<Option> own) {
    StringBuilder text = new StringBuilder("Usage: " + usage + "\n" + options(own));
    text.append("\n\n").append(commonOptions());
    for (Language language : Languages.ALL) {
      text.append("\n\n").append(language.name());
      language.extensions().forEach(extension -> text.append(" *.").append(extension));
      text.append('\n').append(options(CellOptions.own(language)));
    }
    return text.append("\n\n").append(views()).toString();
  }

  private String manual(MagicTable.Entry magic) {
    return Languages.find(magic.name()).map(this::language).orElseGet(magic.manual());
  }

  private CourseEdition chosen() {
    return edition.orElse(CourseEdition.LECTURE);
  }

  private String overview() {
    List<List<String>> rows =
        magics.entries().stream().map(it -> List.of(it.form(), it.summary())).toList();
    String overview = Languages.named("puf").written(OVERVIEW, chosen());
    return overview + "\n" + Table.columns(rows) + "\n\n" + TOPICS;
  }

  public static String checks() {
    return CHECKS + options(CellOptions.OF_CHECKS);
  }

  public static String tasks() {
    return TASKS
        + Table.columns(
            Stream.of(Kind.values()).map(it -> List.of(it.word(), it.summary())).toList())
        + "\n\nOptions of %task:\n"
        + options(TaskMagics.OF_TASK)
        + "\n\n%%answer replies to the task above it (outside JupyterLab, to the last one),\nor to the one that KIND and these options name:\n"
        + options(TaskMagics.OF_ANSWER);
  }

  private static String commonOptions() {
    return "Options of every language:\n" + options(CellOptions.COMMON);
  }

  private static String views() {
    return "Views for --show:\n"
        + Table.columns(View.ALL.stream().map(view -> List.of(view.name(), view.help())).toList());
  }

  private String language(Language language) {
    StringBuilder help = new StringBuilder("%%" + language.name() + ": " + language.summary());
    help.append("\n\n").append(language.help(chosen()).strip());
    help.append("\n\nOptions, besides those under `%help options`:\n");
    help.append(options(CellOptions.special(language)));
    if (language instanceof MachineCode) {
      help.append(instructions().list(language));
    }
    return help.toString();
  }

  public InstructionHelp instructions() {
    return new InstructionHelp(edition);
  }

  private static Optional<String> view(String name) {
    return View.named(name).map(view -> "--show " + name + "\n  " + view.help());
  }

  public static Optional<String> option(String name, List<Option> table) {
    List<Option> rows =
        table.stream()
            .filter(option -> option.name().equals(name) || option.name().equals("--" + name))
            .distinct()
            .toList();
    return rows.isEmpty() ? Optional.empty() : Optional.of(options(rows));
  }

  private static String options(List<Option> table) {
    return Table.columns(
        table.stream()
            .map(option -> List.of(option.name() + " " + option.parameter(), option.help()))
            .toList());
  }

  private static List<Option> allOptions() {
    return Stream.concat(
            CellOptions.OF_CHECKS.stream(),
            Languages.ALL.stream().flatMap(language -> CellOptions.ofCell(language).stream()))
        .toList();
  }
}
