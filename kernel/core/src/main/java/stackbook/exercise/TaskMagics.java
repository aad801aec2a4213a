package stackbook.exercise;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import stackbook.definitions.Ledger;
import stackbook.exercise.TaskChoices.Choice;
import stackbook.judge.Verdict;
import stackbook.language.CommonOptions;
import stackbook.language.CourseEdition;
import stackbook.language.Language;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.magic.Magic;
import stackbook.magic.Markers;
import stackbook.magic.OptionParser;
import stackbook.output.Screen;
import stackbook.task.Kind;
import stackbook.task.Task;
import stackbook.task.TaskDisplay;
import stackbook.text.Directory;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Typography;

/** {@code %task} and {@code %%answer}, with what they remember from cell to cell. */
public final class TaskMagics {
  private static final int MAX_SEED = 999_999_999;
  private static final Option SEED =
      Option.value("--seed", "N", "Which task of its kind (default: one for this cell and you).");
  private static final Option LEVEL =
      Option.oneOf(
          "--level", List.of("1", "2", "3"), "From easy to the level of an exam (default 1).");
  private static final Option EDITION = CourseEdition.OPTION;
  private static final Option SOLUTION =
      Option.flag("--solution", "Show the solution, and how it comes about.");
  private static final Option NAME =
      Option.value("--name", "NAME", "Only keep the reply, for --grade or --predict.");
  private static final Option GRADE =
      Option.value(
          "--grade", "NAME", "Judge that reply by the task that the cell's next line names.");
  public static final List<Option> OF_TASK = List.of(SEED, LEVEL, EDITION, SOLUTION);
  public static final List<Option> OF_ANSWER =
      List.of(
          SEED,
          LEVEL,
          EDITION,
          NAME,
          CommonOptions.GIVEN,
          GRADE,
          Verdict.POINTS,
          Exercises.EXERCISE);

  private final Ledger ledger;
  private final Function<Language, Options> course;
  private final Map<String, Source> replies = new HashMap<>();
  private final TaskChoices choices = new TaskChoices();

  /**
   * @param course the course's options for a language
   */
  public TaskMagics(Ledger ledger, Function<Language, Options> course) {
    this.course = course;
    this.ledger = ledger;
  }

  public void forgetTasks(List<String> cells) {
    cells.forEach(choices::forget);
  }

  public void forgetReplies() {
    replies.clear();
  }

  public static List<String> firstWords(List<Option> options) {
    return Stream.concat(Kind.words().stream(), options.stream().map(Option::name)).toList();
  }

  /** Sets a task. With {@code --solution}, gives the cell that shows how that comes about. */
  public Optional<Source> task(List<String> words, Screen screen) {
    Options options = options("%task", OF_TASK, words);
    Choice choice = toSet(words, options, screen);
    Task task = choice.task();
    choices.set(choice, ledger.runningCell(), screen);
    if (namesKind(words)) {
      screen.show("task", TaskDisplay.question(task, choice.command()));
    }
    if (TaskChoices.lasts(screen)
        && namesKind(words)
        && !options.has(SEED)
        && !options.has(SOLUTION)) {
      screen.show(
          "seed",
          TaskDisplay.aside(
              "This cell keeps its task. For another, use a new cell, or add --seed with any number."));
    }
    if (options.has(SOLUTION)) {
      screen.show("solution", TaskDisplay.solution(task.solution()));
      return Optional.of(Source.ofCell("the task", task.derivation(), Directory.NONE));
    }
    return Optional.empty();
  }

  public void answer(List<String> words, Source body, Screen screen) {
    Options options = options("%%answer", OF_ANSWER, words);
    boolean namesTask = namesKind(words) || Stream.of(SEED, LEVEL, EDITION).anyMatch(options::has);
    if ((options.has(NAME) || options.has(GRADE))
        && (namesTask || (options.has(NAME) && options.has(GRADE)))) {
      throw Problem.usage("--name and --grade each stand alone behind %%answer")
          .hint("See `%help answer`.");
    } else if (options.has(Verdict.POINTS) && !options.has(GRADE)) {
      throw Problem.usage("--points belongs to --grade")
          .hint(
              "A student can edit this line. Give the points in the cell that grades the answer.");
    } else if (options.has(NAME)) {
      String name = options.text(NAME).orElseThrow();
      ledger.keep(Ledger.REPLIES, name, body, options, () -> replies.put(name, body));
    } else if (options.has(GRADE)) {
      screen.conclude(
          Markers.hidesAll(body) ? Verdict.ofHidden(options) : grade(options, body, screen));
    } else {
      Choice choice = toJudge(words, options, screen);
      screen.show("judged", TaskDisplay.aside("The answer to " + choice.command()));
      screen.conclude(judge(choice, body, options));
    }
  }

  private Verdict grade(Options options, Source body, Screen screen) {
    List<String> words = Magic.split(body.text().strip().replaceFirst("^%task\\b", ""));
    if (!namesKind(words)) {
      throw Problem.usage("--grade needs a task on the next line, such as `stack --seed 7`");
    }
    Options ofTask = options("%task", List.of(SEED, LEVEL, EDITION), words);
    // A task that a student has set must not choose the edition.
    Choice choice = seeded(words, ofTask).orElseGet(() -> toJudge(words, ofTask, screen));
    return judge(choice, reply(options.text(GRADE).orElseThrow()), options);
  }

  private static Verdict judge(Choice choice, Source reply, Options options) {
    return Verdict.of(choice.task().mark(given(reply)), "the answer is right", options);
  }

  /** The reply that a cell has kept with {@code --name}. */
  public Source reply(String name) {
    Source reply = replies.get(name);
    if (reply == null) {
      throw Problem.name("no answer has the name `" + name + "`")
          .suggest(name, replies.keySet())
          .hint("First run the cell that begins with `%%answer --name " + name + "`.");
    }
    return given(reply);
  }

  private static Source given(Source reply) {
    if (Typography.plain(reply.text()).isBlank()) {
      throw Problem.wrong("the answer is empty").hint("Write it below the line `%%answer`.");
    }
    return reply;
  }

  private static boolean namesKind(List<String> words) {
    return !words.isEmpty() && !words.get(0).startsWith("-");
  }

  private static Options options(String magic, List<Option> table, List<String> words) {
    if (namesKind(words)) {
      Kind.named(words.get(0)); // A kind of two words is misspelt, and no wrong option.
    }
    return new OptionParser(magic, table)
        .parse(words.subList(namesKind(words) ? 1 : 0, words.size()));
  }

  /** The task that the words name in full. */
  private Optional<Choice> seeded(List<String> words, Options options) {
    if (!namesKind(words) && (options.has(SEED) || options.has(LEVEL))) {
      throw Problem.usage("the kind of task must come first")
          .hint("For example: `stack --seed 7`.");
    }
    Optional<Integer> seed = options.number(SEED, 0, MAX_SEED).map(Long::intValue);
    if (seed.isEmpty()) {
      return Optional.empty();
    }
    Kind kind = Kind.named(words.get(0));
    return Optional.of(
        new Choice(kind, seed.get(), level(options).orElse(1), edition(kind, options)));
  }

  /** A task's own edition, or else the course's. That of %default does not count. */
  private Optional<CourseEdition> edition(Kind kind, Options options) {
    return kind.follows()
        .flatMap(it -> CourseEdition.named(course.apply(it).overriddenBy(options)));
  }

  /** The same task in the edition that the options name, if they do. */
  private Choice restated(Choice choice, Options options) {
    return options.has(EDITION)
        ? new Choice(choice.kind(), choice.seed(), choice.level(), edition(choice.kind(), options))
        : choice;
  }

  private static Optional<Integer> level(Options options) {
    return options.text(LEVEL).map(Integer::valueOf);
  }

  /** Whether a task has the kind and the level that the words name, if they do. */
  private static boolean fits(Choice choice, List<String> words, Options options) {
    return (!namesKind(words) || choice.kind() == Kind.named(words.get(0)))
        && level(options).orElse(choice.level()) == choice.level();
  }

  private Choice toSet(List<String> words, Options options, Screen screen) {
    boolean solves = options.has(SOLUTION) || !namesKind(words);
    Optional<Choice> choice = seeded(words, options);
    if (choice.isEmpty() && solves) {
      choice =
          choices
              .solved(screen)
              .filter(it -> fits(it, words, options))
              .map(it -> restated(it, options));
    }
    if (choice.isPresent()) {
      return choice.get();
    }
    if (!namesKind(words) || (solves && !TaskChoices.lasts(screen))) {
      throw whichTask(words);
    }
    Kind kind = Kind.named(words.get(0));
    return choices.draw(kind, level(options).orElse(1), edition(kind, options), screen);
  }

  /** An answer that repeats its task's seed need not repeat the edition. */
  private Choice toJudge(List<String> words, Options options, Screen screen) {
    return seeded(words, options)
        .map(named -> choices.known(screen).filter(named::differsAtMostInEdition).orElse(named))
        .or(() -> choices.meant(screen).filter(it -> fits(it, words, options)))
        .map(it -> restated(it, options))
        .orElseThrow(() -> whichTask(words));
  }

  private static Problem whichTask(List<String> words) {
    return namesKind(words)
        ? Problem.usage("which task of this kind is meant?")
            .hint("Add the `--seed` and the `--level` that stand below it.")
        : Problem.usage("no task has been set yet")
            .hint("Get one with `%task KIND`. `%task` lists the kinds.");
  }

  /** Students head their Prolog with comments such as {@code %task 3} or {@code %task one}. */
  public static boolean isAskedFor(Magic magic) {
    String rest = Typography.plain(magic.rest().text()).strip().toLowerCase(Locale.ROOT);
    boolean isAlone = magic.line().source().text().strip().equals(magic.line().text().strip());
    return rest.matches("([a-z-]+\\s+)?--?[a-z].*")
        || Kind.words().contains(rest)
        || (isAlone && rest.matches("[a-z -]*"));
  }
}
