package stackbook.task;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import stackbook.text.Problem;

/** The kinds of task. A generator must never change what it makes of a seed. */
public enum Kind {
  C_EXPRESSION("Translate an expression to the CMa.", CTasks::expression),
  C_STATEMENT("Translate a statement to the CMa.", CTasks::statement),
  C_FUNCTION("Translate a function to the CMa.", CTasks::function),
  ENVIRONMENT("Give the address environment within a C function.", EnvironmentTask::draw),
  STACK("Give the stack after some instructions of the CMa.", StackTask::draw),
  PUF_CBV("Translate a PuF expression by value, with stack distances.", PufTasks::byValue),
  PUF_CBN("Translate a PuF expression by need, with stack distances.", PufTasks::byNeed),
  PROLL_TERM("Translate a term to the WiM.", ProllTasks::term),
  PROLL_UNIFICATION("Translate a unification to the WiM.", ProllTasks::unification),
  PROLL_CLAUSE("Translate a clause to the WiM.", ProllTasks::clause),
  QUERY("Give all answers of a query, in order.", QueryTask::draw),
  SCHEDULE("Find a schedule that breaks a program with threads.", ScheduleTask::draw),
  REDUCE("Reduce a lambda term to its normal form.", ReductionTask::draw);

  private final String summary;

  @SuppressWarnings("ImmutableEnumChecker") // A generator has no state.
  private final BiFunction<Dice, Integer, Task> generator;

  Kind(String summary, BiFunction<Dice, Integer, Task> generator) {
    this.summary = summary;
    this.generator = generator;
  }

  /** The name that {@code %task} takes. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String summary() {
    return summary;
  }

  public Task task(int seed, int level) {
    return generator.apply(new Dice(word(), seed, level), level);
  }

  public static List<String> words() {
    return Stream.of(values()).map(Kind::word).toList();
  }

  public static Kind named(String word) {
    return Stream.of(values())
        .filter(kind -> kind.word().equalsIgnoreCase(word))
        .findAny()
        .orElseThrow(
            () ->
                Problem.usage("there is no kind of task `" + word + "`")
                    .suggest(word, words())
                    .hint("The kinds are " + String.join(", ", words()) + "."));
  }
}
