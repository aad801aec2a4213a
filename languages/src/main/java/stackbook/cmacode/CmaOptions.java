package stackbook.cmacode;

import static stackbook.language.Option.Concern.RUN;

import java.util.List;
import java.util.Locale;
import stackbook.cma.CmaAccess;
import stackbook.cma.Edition;
import stackbook.cma.Image;
import stackbook.cma.SequentialCma;
import stackbook.cma.threads.Exploration;
import stackbook.cma.threads.Schedule;
import stackbook.cma.threads.Setup;
import stackbook.cma.threads.Stacks;
import stackbook.cma.threads.ThreadAccess;
import stackbook.cma.threads.ThreadedCma;
import stackbook.code.InstructionSet;
import stackbook.extension.Additions;
import stackbook.extension.Extension;
import stackbook.language.CourseEdition;
import stackbook.language.Language;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.machine.Launcher;
import stackbook.machine.Limits;

/** The options that set up a CMa, for compiled and for hand-written code alike. */
public final class CmaOptions {

  static final Option FREE =
      Option.oneOf(
              "--free",
              List.of("none", "list"),
              "What `free` does: nothing (the default), or put the block on a free list.")
          .about(RUN);

  static final Option STACKS =
      Option.oneOf(
              "--stacks",
              List.of("fixed", "frames", "hybrid"),
              "A block for each thread (the default), one frame heap, or a few shared ones.")
          .about(RUN);
  static final Option SEED =
      Option.value("--seed", "N", "Choose the next thread at random, not round robin.").about(RUN);
  static final Option PREEMPT =
      Option.value("--preempt", "N", "Also switch threads after every N instructions.").about(RUN);
  static final Option SCHEDULE =
      Option.value("--schedule", "TID:STEPS,…", "Begin with these turns, as --explore shows them.")
          .about(RUN);
  static final Option EXPLORE =
      Option.flag("--explore", "Try all schedules, and list their outcomes.").about(RUN);
  static final Option SEARCH =
      Option.oneOf(
              "--search",
              List.of("both", "full", "reduced"),
              "For --explore: all orders of the threads, or only those that can differ.")
          .about(RUN);
  static final Option STATES =
      Option.value("--states", "N", "Limit --explore to N states (default 500,000).").about(RUN);

  /** The options of the machine without threads. */
  public static final List<Option> SEQUENTIAL = List.of(CourseEdition.OPTION, FREE);

  /** The options of the machine with threads. */
  public static final List<Option> THREADED =
      List.of(CourseEdition.OPTION, STACKS, SEED, PREEMPT, SCHEDULE, EXPLORE, SEARCH, STATES, FREE);

  private CmaOptions() {}

  public static Language.Idle idleBeside(Options options) {
    if (!options.has(EXPLORE)) {
      return new Language.Idle(List.of(SEARCH, STATES), "without --explore", "Add `--explore`.");
    }
    return options.has(SCHEDULE)
        ? new Language.Idle(List.of(EXPLORE), "with --schedule", "Give only one of the two.")
        : new Language.Idle(List.of(SEED, PREEMPT), "with --explore", "All schedules are tried.");
  }

  /** These options for hand-written code on the threaded CMa. */
  public static Options withThreads(Options options) {
    return options.with(CmaCode.THREADS);
  }

  /** The edition that {@code --edition} asks for. */
  public static Edition edition(Options options, boolean hasThreads) {
    return Edition.of(CourseEdition.of(options) == CourseEdition.BOOK, hasThreads);
  }

  /** What the extensions in use add to a table of the CMa. */
  public static Additions additions(
      List<Extension> extensions, InstructionSet table, boolean hasThreads) {
    return Additions.of(
        extensions, table, hasThreads ? ThreadAccess.DIALECT : CmaAccess.SEQUENTIAL);
  }

  /** Starts an image on the machine to which its instruction table belongs. */
  public static Launcher launcher(Image image, Options options) {
    boolean freeList = options.list(FREE).contains("list");
    if (!Edition.of(image.program()).hasThreads()) {
      return (limits, terminal) -> new SequentialCma(image, freeList, limits, terminal);
    }
    Setup setup =
        new Setup(
            Stacks.valueOf(options.text(STACKS).orElse("fixed").toUpperCase(Locale.ROOT)),
            freeList,
            options.number(SEED, 0, Long.MAX_VALUE).orElse(null),
            options.number(PREEMPT, 1, Limits.DEFAULT_STEPS).orElse(0L),
            options.text(SCHEDULE).map(Schedule::parse).orElse(Schedule.NONE));
    if (explores(options)) {
      long states =
          options.number(STATES, 1, Integer.MAX_VALUE).orElse((long) Exploration.DEFAULT_STATES);
      String kind = options.text(SEARCH).orElse("both").toUpperCase(Locale.ROOT);
      return new Exploration(image, setup, (int) states, Exploration.Kind.valueOf(kind));
    }
    return (limits, terminal) -> new ThreadedCma(image, setup, limits, terminal);
  }

  /** A schedule is the answer to a search, so it wins over an --explore that was left standing. */
  static boolean explores(Options options) {
    return options.has(EXPLORE) && !options.has(SCHEDULE);
  }
}
