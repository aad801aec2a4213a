package stackbook.view;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import stackbook.execution.Run;
import stackbook.html.Display;

/**
 * One way of looking at a cell, which {@code --show} selects by its name.
 *
 * @param help one line on what it shows
 * @param renderer if the view does not apply to a run, its display says why and what would
 */
public record View(String name, String help, Function<Run, Display> renderer) {
  private static final String NOTHING_RAN =
      "The `%s` view shows a run, and this cell ran nothing: it needs something to evaluate, and neither --scheme nor --no-run.";

  /** A new view is a class in this package, and a row here. */
  public static final List<View> ALL =
      List.of(
          new View(
              "code",
              "the machine code beside its source, with stack distances on the MaMa",
              CodeView::render),
          ofRun(
              "state",
              "registers, stack and heap at the end, or where --at says",
              StateView::render),
          ofRun(
              "steps",
              "a player that steps through the run, or through --window N steps from --at STEP",
              StepsView::render),
          ofRun(
              "change",
              "the machine before and after the step that --at names, with what it has changed",
              ChangeView::render),
          ofRun(
              "trace",
              "a row for each step, or for --window N steps from --at STEP",
              TraceView::render),
          new View(
              "derivation",
              "the translation, unfolded scheme by scheme with ρ and sd",
              DerivationView::render),
          new View("tree", "the syntax tree", TreeView::render),
          ofRun(
              "search",
              "Proll's search tree, with successes, failures and what a cut removed",
              SearchView::render),
          ofRun(
              "ports",
              "Proll's goals as they are called, exit, are redone and fail",
              PortsView::render),
          ofRun(
              "reductions",
              "a lambda term after each β-step, as on a blackboard",
              ReductionsView::render),
          ofRun(
              "gc",
              "a garbage collection in its phases: the first one, or one made after --at STEP",
              GcView::render),
          ofRun(
              "threads",
              "a timeline of the threads: running, ready, or blocked and on what",
              ThreadsView::render),
          new View(
              "files",
              "The files that a program has written, in the run's own memory.",
              FilesView::render),
          ofRun(
              "stats",
              "steps, greatest stack, heap cells and collections, with a plot over time",
              StatsView::render));

  /** A view of the machine, which has nothing to show unless the cell has run. */
  private static View ofRun(
      String name, String help, BiFunction<Run, Run.Ending, Display> renderer) {
    return new View(
        name,
        help,
        run ->
            run.ending() == null
                ? Display.plain(NOTHING_RAN.formatted(name))
                : renderer.apply(run, run.ending()));
  }

  public static Optional<View> named(String name) {
    return ALL.stream().filter(view -> view.name().equals(name)).findAny();
  }

  public Display render(Run run) {
    return renderer.apply(run);
  }
}
