package stackbook.notebook;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.check.Verdict;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.magic.Magic;
import stackbook.magic.Markers;
import stackbook.magic.OptionParser;
import stackbook.task.Kind;
import stackbook.task.Task;
import stackbook.task.TaskDisplay;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Typography;

/** {@code %task} and {@code %%answer}, with what they remember from cell to cell. */
final class Practice {
  private static final int MAX_SEED = 999_999_999;
  private static final Option SEED =
      Option.value("--seed", "N", "Which task of its kind (default: any).");
  private static final Option LEVEL =
      Option.oneOf(
          "--level", List.of("1", "2", "3"), "From easy to the level of an exam (default 1).");
  private static final Option SOLUTION =
      Option.flag("--solution", "Show the solution, and how it comes about.");
  private static final Option NAME =
      Option.value("--name", "NAME", "Only keep the reply, for --grade or --predict.");
  private static final Option GRADE =
      Option.value(
          "--grade", "NAME", "Judge that reply by the task that the cell's next line names.");
  static final List<Option> OF_TASK = List.of(SEED, LEVEL, SOLUTION);
  static final List<Option> OF_ANSWER =
      List.of(SEED, LEVEL, NAME, CellOptions.GIVEN, GRADE, Verdict.POINTS, Exercises.EXERCISE);

  private record Choice(Kind kind, int seed, int level) {
    Task task() {
      return kind.task(seed, level);
    }

    String command() {
      return "%%task %s --seed %d --level %d".formatted(kind.word(), seed, level);
    }
  }

  private final Memory memory;
  private final Map<String, Source> replies = new HashMap<>();
  private @Nullable Choice current;

  Practice(Memory memory) {
    this.memory = memory;
  }

  void forgetReplies() {
    replies.clear();
  }

  static String kinds() {
    return Columns.of(
        Stream.of(Kind.values()).map(kind -> List.of(kind.word(), kind.summary())).toList());
  }

  void task(List<String> words, Screen screen) {
    if (words.isEmpty()) {
      screen.show("help", Help.on(Magics.TASK));
      return;
    }
    Options options = options("%task", OF_TASK, words);
    Choice choice = choice(words, options, true);
    Task task = choice.task();
    current = choice;
    if (namesKind(words)) {
      screen.show("task", TaskDisplay.question(task.question(), choice.command()));
    }
    if (options.has(SOLUTION)) {
      screen.show("solution", TaskDisplay.solution(task.solution()));
      new Dispatcher().execute(Source.ofCell("the task", task.derivation()), null, screen);
    }
  }

  void answer(List<String> words, Source body, Screen screen) {
    Options options = options("%%answer", OF_ANSWER, words);
    if ((options.has(NAME) || options.has(GRADE))
        && (namesKind(words)
            || options.has(SEED)
            || options.has(LEVEL)
            || (options.has(NAME) && options.has(GRADE)))) {
      throw Problem.usage("--name and --grade each stand alone behind %%answer")
          .hint("See `%help answer`.");
    } else if (options.has(Verdict.POINTS) && !options.has(GRADE)) {
      throw Problem.usage("--points belongs to --grade")
          .hint(
              "A student can edit this line. Give the points in the cell that grades the answer.");
    } else if (options.has(NAME)) {
      String name = options.text(NAME).orElseThrow();
      memory.keep(Ledger.REPLIES, name, body, options, () -> replies.put(name, body));
    } else if (options.has(GRADE)) {
      screen.conclude(Markers.hidesAll(body) ? Verdict.ofHidden(options) : grade(options, body));
    } else {
      screen.conclude(judge(choice(words, options, false), body, options));
    }
  }

  private Verdict grade(Options options, Source body) {
    List<String> words = Magic.split(body.text().strip().replaceFirst("^%task\\b", ""));
    if (!namesKind(words)) {
      throw Problem.usage("--grade needs a task on the next line, such as `stack --seed 7`");
    }
    Choice choice = choice(words, options("%task", List.of(SEED, LEVEL), words), false);
    return judge(choice, reply(options.text(GRADE).orElseThrow()), options);
  }

  private static Verdict judge(Choice choice, Source reply, Options options) {
    return Verdict.of(choice.task().mark(given(reply)), "the answer is right", options);
  }

  /** The reply that a cell has kept with {@code --name}. */
  Source reply(String name) {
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
      throw new Problem(Problem.Kind.CHECK_FAILED, "the answer is empty")
          .hint("Write it below the line `%%answer`.");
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

  /**
   * @param mayDraw whether any task will do if no seed is given
   */
  private Choice choice(List<String> words, Options options, boolean mayDraw) {
    Optional<Integer> seed = options.number(SEED, 0, MAX_SEED).map(Long::intValue);
    Optional<Integer> level = options.text(LEVEL).map(Integer::valueOf);
    if (!namesKind(words)) {
      if (seed.isPresent() || level.isPresent()) {
        throw Problem.usage("the kind of task must come first")
            .hint("For example: `stack --seed 7`.");
      } else if (current == null) {
        throw Problem.usage("no task has been set yet")
            .hint("Get one with `%task KIND`. `%task` lists the kinds.");
      }
      return current;
    }
    Kind kind = Kind.named(words.get(0));
    if (seed.isPresent() || (mayDraw && !options.has(SOLUTION))) {
      return new Choice(
          kind,
          seed.orElseGet(() -> ThreadLocalRandom.current().nextInt(1, 100_000)),
          level.orElse(1));
    } else if (current != null
        && current.kind == kind
        && level.orElse(current.level) == current.level) {
      return current;
    }
    throw Problem.usage("which task of this kind is meant?")
        .hint("Add the `--seed` and the `--level` that stand below it.");
  }
}
