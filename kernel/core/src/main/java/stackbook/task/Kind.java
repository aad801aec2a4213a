package stackbook.task;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.language.CourseEdition;
import stackbook.language.Language;
import stackbook.registry.Languages;
import stackbook.text.Problem;

/** The kinds of task. A generator must never change what it makes of a seed. */
public enum Kind {
  C_EXPRESSION("Translate an expression to the CMa.", CTasks::expression),
  C_STATEMENT("Translate a statement to the CMa.", CTasks::statement),
  C_FUNCTION("Translate a function to the CMa.", "c", CTasks::function),
  ENVIRONMENT("Give the address environment within a C function.", "c", EnvironmentTask::draw),
  STACK("Give the stack after some instructions of the CMa.", StackTask::draw),
  PUF_CBV("Translate a PuF expression by value, with stack distances.", "puf", PufTasks::byValue),
  PUF_CBN("Translate a PuF expression by need, with stack distances.", "puf", PufTasks::byNeed),
  PROLL_TERM("Translate a term to the WiM.", ProllTasks::term),
  PROLL_UNIFICATION("Translate a unification to the WiM.", ProllTasks::unification),
  PROLL_CLAUSE("Translate a clause to the WiM.", ProllTasks::clause),
  QUERY("Give all answers of a query, in order.", QueryTask::draw),
  SCHEDULE("Find a schedule that breaks a program with threads.", "threadedc", ScheduleTask::draw),
  REDUCE("Reduce a lambda term to its normal form.", ReductionTask::draw),
  CPP_LAYOUT("Give the layout and the tables of some classes.", LayoutTask::draw),
  CPP_METHOD("Translate a method to the CMa.", CppTasks::method),
  CPP_CALL("Translate calls of methods, and new, to the CMa.", CppTasks::call),
  CPP_CONSTRUCTOR("Translate a constructor to the CMa.", CppTasks::constructor);

  /** The dice fall alike in both editions, so a seed is one task in two forms. */
  private interface Generator {
    Task draw(Dice dice, int level, CourseEdition edition);
  }

  private final String summary;
  private final @Nullable String language;

  @SuppressWarnings("ImmutableEnumChecker") // A generator has no state.
  private final Generator generator;

  /** A kind that is the same in both editions. */
  Kind(String summary, BiFunction<Dice, Integer, Task> generator) {
    this(summary, null, (dice, level, edition) -> generator.apply(dice, level));
  }

  Kind(String summary, @Nullable String language, Generator generator) {
    this.summary = summary;
    this.language = language;
    this.generator = generator;
  }

  /** The name that {@code %task} takes. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String summary() {
    return summary;
  }

  /** The language whose edition it follows, unless it is the same in both. */
  public Optional<Language> follows() {
    return Optional.ofNullable(language).map(Languages::named);
  }

  public Task task(int seed, int level) {
    return task(seed, level, CourseEdition.LECTURE);
  }

  public Task task(int seed, int level, CourseEdition edition) {
    return generator.draw(new Dice(word(), seed, level), level, edition);
  }

  public static List<String> words() {
    return Stream.of(values()).map(Kind::word).toList();
  }

  public static Kind named(String word) {
    for (Kind kind : values()) {
      if (kind.word().equalsIgnoreCase(word)) {
        return kind;
      }
    }
    throw Problem.usage("there is no kind of task `" + word + "`")
        .suggest(word, words())
        .hint("The kinds are " + String.join(", ", words()) + ".");
  }
}
