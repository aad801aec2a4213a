package stackbook.execution;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.inspection.Inspectors;
import stackbook.language.Compilation;
import stackbook.machine.Machine;
import stackbook.machine.Step;
import stackbook.machine.Terminal;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Snapshot;
import stackbook.text.Problem;
import stackbook.text.Source;

/**
 * All that views may know of a cell.
 *
 * @param title its magic line, such as {@code %%puf --cbv}
 * @param ending null if nothing was run
 * @param problem what ended the run, if it failed
 * @param at the step that {@code --at} chose, or null
 * @param window how many steps {@code --window} asks to record, or null
 * @param detail what {@code --detail} asks for, or null
 * @param visit what {@code --at} has named, in words; empty if it gave a step
 */
public record Run(
    String title,
    Source source,
    Compilation compilation,
    @Nullable Ending ending,
    @Nullable String result,
    @Nullable Problem problem,
    @Nullable Long at,
    @Nullable Integer window,
    @Nullable Detail detail,
    String visit) {

  public boolean isExact() {
    return detail == Detail.EXACT;
  }

  /**
   * How a run ended.
   *
   * @param steps how many it made before it halted or failed
   * @param failed the step that failed, or was next when a limit was reached
   * @param launcher starts the same program again on the input that the run has read
   * @param states the last state in each detail
   */
  public record Ending(
      long steps,
      @Nullable Step failed,
      Function<Terminal, Machine> launcher,
      Map<Detail, Snapshot> states) {

    public static Map<Detail, Snapshot> statesOf(Machine machine) {
      return Stream.of(Detail.values())
          .collect(Collectors.toMap(it -> it, Inspectors.of(machine)::snapshot));
    }

    /** The same run once more, standing before its first step. */
    public Replay replay() {
      return new Replay(launcher, steps);
    }
  }
}
