package stackbook.cma.threads;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Image;
import stackbook.cma.threads.Explorer.Findings;
import stackbook.machine.Launcher;
import stackbook.machine.Limits;
import stackbook.machine.Machine;
import stackbook.machine.Reading;
import stackbook.machine.Terminal;
import stackbook.text.Problem;
import stackbook.text.Typography;

/**
 * {@code --explore}. The search is made once. What then runs, and what views show, is one schedule
 * that it found: one to a fault, or else one to an end.
 */
public final class Exploration implements Launcher {
  public static final int DEFAULT_STATES = 500_000;

  /** Which of the searches are made. */
  public enum Kind {
    BOTH,
    FULL,
    REDUCED
  }

  private static final int MAX_LINES = 20;

  private final Image image;
  private final Setup setup;
  private final int maxStates;
  private final Kind kind;
  private @Nullable Findings findings;
  private List<String> input = List.of();

  public Exploration(Image image, Setup setup, int maxStates, Kind kind) {
    this.kind = kind;
    this.image = image;
    this.setup = setup;
    this.maxStates = maxStates;
  }

  @Override
  public Machine start(Limits limits, Terminal terminal) {
    if (findings == null) {
      Explorer explorer = new Explorer(image, setup, limits, maxStates, terminal);
      findings =
          switch (kind) {
            case BOTH -> explorer.explore();
            case FULL -> explorer.exploreFully();
            case REDUCED -> explorer.exploreReduced();
          };
      input = explorer.input;
    }
    if (!findings.fails() && !findings.outputs().isEmpty()) {
      terminal.print(String.join(" or ", findings.outputs()));
    }
    // What a schedule that ends has printed is part of its outcome.
    Terminal screen = findings.fails() ? terminal : Terminal.NONE;
    return new Witness(findings, limits, Terminal.of(input, screen::print));
  }

  private final class Witness extends ThreadedCma {
    private final Findings found;

    /** The step from which the program can never end. */
    private final long trap;

    Witness(Findings found, Limits limits, Terminal terminal) {
      super(Exploration.this.image, setup.following(found.witness().schedule()), limits, terminal);
      this.found = found;
      this.trap = found.witness().leadsIntoTrap() ? found.witness().steps() : Long.MAX_VALUE;
    }

    @Override
    protected void cycle(long bound) {
      Problem limit = found.limit();
      if (limit != null) {
        throw unfinished(limit);
      } else if (found.witness().moves().isEmpty()) {
        halt();
      }
      if (steps >= trap) {
        throw new WaitReport(this).trap();
      }
      super.cycle(Math.min(bound, trap));
    }

    private Problem unfinished(Problem limit) {
      Problem problem = Problem.limit("the search is incomplete: " + limit.message());
      problem.hint("Other schedules may still deadlock, fail or end differently.");
      limit.hints().forEach(problem::hint);
      found.outcomes().stream()
          .limit(MAX_LINES)
          .forEach(each -> problem.hint("Found so far: " + each));
      return problem;
    }

    @Override
    protected Problem explain(Problem problem) {
      if (found.limit() != null) {
        return problem;
      }
      super.explain(problem);
      if (problem.kind() == Problem.Kind.MACHINE) {
        problem.hint(
            found.isShortest()
                ? "A shortest schedule that leads here:"
                : "A schedule that leads here, which may not be a shortest one:");
        found.witness().lines(program).forEach(problem::hint);
        problem.hint(
            "Replay it with `--schedule %s` in place of `--explore`.", found.witness().schedule());
      }
      return problem;
    }

    @Override
    public String result() {
      return found.outcomes().isEmpty()
          ? "no schedule ends, and none fails"
          : String.join("\n", found.outcomes());
    }

    @Override
    public List<Reading> statistics() {
      List<Reading> readings = new ArrayList<>(super.statistics());
      readings.add(new Reading("states explored", Typography.grouped(found.states())));
      return readings;
    }
  }
}
