package stackbook.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import stackbook.check.SchemeCheck;
import stackbook.comparison.Links;
import stackbook.definitions.Extensions;
import stackbook.exercise.Exercises;
import stackbook.judge.Judge;
import stackbook.judge.Verdict;
import stackbook.language.CommonOptions;
import stackbook.language.CourseEdition;
import stackbook.language.Examiner;
import stackbook.language.Language;
import stackbook.language.MachineCode;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.magic.OptionParser;
import stackbook.magic.RunOptions;
import stackbook.view.View;

/** The options that the notebook itself handles, and the tables of options of each magic. */
public final class CellOptions {
  static final Option SHOW =
      Option.someOf(
          "--show",
          "VIEW,…",
          Stream.concat(View.ALL.stream().map(View::name), Stream.of("none")).toList(),
          "The views to show, or none (default code,state).");
  static final Option AT =
      Option.value(
          "--at",
          "STEP",
          "Show the state after this step, or at deepest, line:3, a function or a label; fac:2 is its second visit.");
  static final Option DETAIL =
      Option.oneOf(
          "--detail",
          List.of("compact", "exact"),
          "Draw the structure, or every cell and object with its address.");
  static final Option WINDOW =
      Option.value("--window", "N", "How many steps the player and the trace record.");
  static final Option VERSUS =
      Option.value("--versus", "\"OPTIONS\"", "Show beside it the cell with these options added.");
  static final Option FILE = Option.value("--file", "PATH", "Take the program from a file.");
  public static final Option COMPARE =
      Option.value("--compare", "NAME", "Compare the named code with this cell's translation.");

  static final Option DISTANCES =
      Option.flag("--distances", "With --compare, demand the stack distances.");

  static final Option LISTING =
      Option.flag(
          "--listing", "With --compare: this cell holds the code, and the named one its source.");
  public static final Option PREDICT =
      Option.value("--predict", "NAME", "Compare the named %%answer with this cell's result.");

  public static final Option ASK =
      Option.value(
          "--ask",
          "PART,…",
          "Have stack, frame, heap, trail, a register, rho, q or free predicted; alone, show the right reply.");

  public static final List<Option> VIEWING = List.of(SHOW, AT, DETAIL, WINDOW);

  public static final List<Option> OF_CHECKS =
      List.of(Verdict.POINTS, Judge.ANY_ORDER, Examiner.WITHOUT, SchemeCheck.BY_SCHEME);

  /** What every language takes. */
  public static final List<Option> COMMON =
      join(
          VIEWING,
          List.of(
              VERSUS,
              FILE,
              CommonOptions.NO_RUN,
              CommonOptions.GIVEN,
              PREDICT,
              ASK,
              Judge.ANY_ORDER,
              Exercises.EXERCISE),
          RunOptions.ALL);

  private CellOptions() {}

  public static List<Option> own(Language language) {
    List<Option> with = language.instructionSet() == null ? List.of() : List.of(Extensions.WITH);
    return join(language.options(), List.of(CourseEdition.OPTION), with).stream()
        .distinct()
        .toList();
  }

  /** What a language takes beyond the common options. */
  public static List<Option> special(Language language) {
    return join(
        own(language),
        language instanceof MachineCode ? List.of() : links(language),
        language instanceof MachineCode
            ? List.of(CommonOptions.NAME)
            : language.instructionSet() == null
                ? List.of(COMPARE, DISTANCES)
                : List.of(CommonOptions.NAME, COMPARE, DISTANCES, LISTING));
  }

  private static List<Option> links(Language language) {
    return Links.serve(language) ? List.of(Links.LINK) : List.of();
  }

  public static List<Option> ofCell(Language language) {
    return join(special(language), COMMON, List.of(Verdict.POINTS));
  }

  public static List<Option> ofDefault(Language language) {
    return join(own(language), VIEWING, RunOptions.ALL);
  }

  /** A language's own options, less those that could keep a cell from defining what it says. */
  static List<Option> harmless(Language language) {
    List<Option.Concern> diverting = List.of(Option.Concern.FRAGMENT, Option.Concern.DEFINITIONS);
    return own(language).stream().filter(it -> !diverting.contains(it.concern())).toList();
  }

  static List<Option> ofCourse(Language language) {
    return join(harmless(language), VIEWING, RunOptions.ALL);
  }

  public static List<Option> ofCheck(Language language) {
    return join(OF_CHECKS, links(language), own(language), RunOptions.ALL);
  }

  /** What may differ between the two sides of {@code --versus}. */
  static List<Option> ofVersus(Language language) {
    return join(own(language), RunOptions.ALL);
  }

  static List<View> views(Options options) {
    List<String> usual = options.has(VERSUS) ? List.of() : List.of("code", "state");
    return (options.has(SHOW) ? options.list(SHOW) : usual)
        .stream().flatMap(name -> View.named(name).stream()).toList();
  }

  @SafeVarargs
  static List<Option> join(List<Option>... tables) {
    List<Option> all = new ArrayList<>();
    for (List<Option> table : tables) {
      all.addAll(table);
    }
    return List.copyOf(all);
  }

  public static Options parse(Language language, List<String> words) {
    return new OptionParser("%%" + language.name(), ofCell(language)).parse(words);
  }
}
