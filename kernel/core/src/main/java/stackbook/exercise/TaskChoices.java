package stackbook.exercise;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stackbook.host.Frontend;
import stackbook.language.CourseEdition;
import stackbook.output.Screen;
import stackbook.task.Kind;
import stackbook.task.Task;
import stackbook.text.Problem;

/**
 * Which task a cell gets, and which one it means, if it names no seed.
 *
 * <p>A seed follows from the cell's id and the user's name. So it outlasts the kernel with nothing
 * stored, and the students who are handed one notebook still get different tasks.
 */
final class TaskChoices {
  /** The metadata of a request. Our extension for JupyterLab adds the last two. */
  private static final String OWN_CELL = "cellId";

  private static final String CELL_ABOVE = "stackbookTaskCell";
  private static final String SHOWN_ABOVE = "stackbookTaskShown";

  private static final Pattern COMMAND =
      Pattern.compile(
          "%task (\\S+) --seed ([0-9]{1,9}) --level ([123])(?: --edition (2002|2010))?");
  private static final int SEEDS = 99_999;

  /**
   * @param edition empty where none is named, or none matters. That is the lecture's.
   */
  record Choice(Kind kind, int seed, int level, Optional<CourseEdition> edition) {
    Task task() {
      return kind.task(seed, level, edition.orElse(CourseEdition.LECTURE));
    }

    boolean differsAtMostInEdition(Choice other) {
      return kind == other.kind && seed == other.seed && level == other.level;
    }

    String command() {
      return "%%task %s --seed %d --level %d".formatted(kind.word(), seed, level)
          + edition.map(it -> " " + it.option()).orElse("");
    }
  }

  /** In the order in which they were set. */
  private final Map<String, Choice> byCell = new LinkedHashMap<>();

  private final Set<String> cellsThatDrew = new HashSet<>();

  /** The run that has set the last task, and how many it has set. */
  private @Nullable Screen setter;

  private int setSoFar;

  static boolean lasts(Screen run) {
    return run.frontend().told(OWN_CELL).isPresent();
  }

  Choice draw(Kind kind, int level, Optional<CourseEdition> edition, Screen run) {
    Optional<String> cell = run.frontend().told(OWN_CELL);
    cell.ifPresent(cellsThatDrew::add);
    int earlier = isSetter(run) ? setSoFar : 0;
    int number =
        cell.map(id -> (earlier + " " + run.host().user() + " " + id).hashCode())
            .orElseGet(() -> new Random().nextInt());
    return new Choice(kind, 1 + Math.floorMod(number, SEEDS), level, edition);
  }

  void set(Choice choice, String cell, Screen run) {
    setSoFar = isSetter(run) ? setSoFar + 1 : 1;
    setter = run;
    forget(cell);
    byCell.put(cell, choice);
  }

  void forget(String cell) {
    byCell.remove(cell);
  }

  /** The task that the cell has just set, or the one above it, or else the last one. */
  Optional<Choice> meant(Screen run) {
    Optional<Choice> found = known(run);
    if (found.isEmpty() && run.frontend().told(CELL_ABOVE).isPresent()) {
      throw Problem.usage("the `%task` above this cell has not set a task yet")
          .hint("Run that cell first.");
    }
    return found;
  }

  /** The same, or none if the cell above has not run. */
  Optional<Choice> known(Screen run) {
    Frontend client = run.frontend();
    Optional<String> above = client.told(CELL_ABOVE);
    if (isSetter(run) || above.isEmpty()) {
      return byCell.values().stream().reduce((earlier, later) -> later);
    }
    return above.map(byCell::get).or(() -> client.told(SHOWN_ABOVE).flatMap(TaskChoices::read));
  }

  /** For {@code --solution}, which may have been added to the very cell that drew the task. */
  Optional<Choice> solved(Screen run) {
    return run.frontend()
        .told(OWN_CELL)
        .filter(cellsThatDrew::contains)
        .map(byCell::get)
        .or(() -> meant(run));
  }

  private boolean isSetter(Screen run) {
    return run.equals(setter);
  }

  private static Optional<Choice> read(String command) {
    return Optional.of(COMMAND.matcher(command))
        .filter(Matcher::matches)
        .map(
            it ->
                new Choice(
                    Kind.named(it.group(1)),
                    Integer.parseInt(it.group(2)),
                    Integer.parseInt(it.group(3)),
                    Optional.ofNullable(it.group(4)).map(CourseEdition::ofYear)));
  }
}
