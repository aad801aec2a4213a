package stackbook.cma.threads;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Image;
import stackbook.cma.Quoting;
import stackbook.machine.Limits;
import stackbook.machine.Terminal;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Typography;

/**
 * Tries all schedules of a program, and gathers their outcomes. The full {@link Search} gives the
 * shortest schedules, and one with a {@link Reduction} gets much further. So the full one has a
 * short first try, and a second if the reduced one finds a fault or no end.
 */
final class Explorer implements Terminal {
  /**
   * @param outcomes what the schedules that end give, in order
   * @param outputs what they print, if a check compares that
   * @param witness the moves of a schedule to a fault, or else to an end
   * @param fails whether the witness leads to a fault
   * @param limit what stopped the search, or null if it is complete or has found a fault
   */
  record Findings(
      List<String> outcomes,
      List<String> outputs,
      SearchPath witness,
      boolean fails,
      boolean isShortest,
      @Nullable Problem limit,
      int states) {}

  private static final int FIRST_TRY_STATES = 3000;
  private static final int MAX_OUTPUT = 10_000;
  private static final int MAX_OUTCOMES = 10_000;

  private final Limits limits;
  private final int maxStates;
  private final Terminal user;
  private final StringBuilder output = new StringBuilder();
  private final Probe probe;
  private final State start;

  /** The lines read from the user, which all schedules share. */
  final List<String> input = new ArrayList<>();

  private final Set<String> outcomes = new HashSet<>();
  private final Set<String> outputs = new TreeSet<>();
  private long moves;

  /** The steps of the searches before this one. Each may make as many as the limit allows. */
  private long earlierSteps;

  Explorer(Image image, Setup setup, Limits limits, int maxStates, Terminal user) {
    this.limits = limits.interpreted();
    this.maxStates = maxStates;
    this.user = user;
    this.probe = new Probe(image, setup, this.limits, output, this);
    this.start = probe.state();
  }

  Findings explore() {
    if (!probe.isPredictable()) {
      return exploreFully();
    }
    Search first = search(Math.min(maxStates, FIRST_TRY_STATES), null);
    if (!first.ranOutOfRoom) {
      return findings(first);
    }
    Search reduced = search(maxStates, new Reduction(probe));
    if (reduced.limit == null && !reduced.fails()) {
      return findings(reduced);
    }
    Search full = search(maxStates, null);
    return findings((full.fails() || !reduced.fails()) ? full : reduced);
  }

  Findings exploreFully() {
    return findings(search(maxStates, null));
  }

  Findings exploreReduced() {
    return probe.isPredictable()
        ? findings(search(maxStates, new Reduction(probe)))
        : exploreFully();
  }

  private Search search(int states, @Nullable Reduction reduction) {
    earlierSteps = probe.steps();
    return new Search(this, probe, states, reduction).from(start);
  }

  /** Called before each move. */
  void checkLimits() {
    Interrupt.check();
    if (++moves % 1024 == 0) {
      user.progress(probe.steps());
    }
    if (probe.steps() - earlierSteps >= limits.steps()) {
      throw limits.stepsExceeded();
    }
  }

  /** Called when the probe has halted. */
  void noteOutcome() {
    String result = Objects.requireNonNullElse(probe.result(), "ended");
    byte[] printed = output.toString().getBytes(StandardCharsets.UTF_8);
    if (user.purpose() == Purpose.COMPARED) {
      outputs.add(output.toString());
      outcomes.add(result);
    } else {
      outcomes.add(printed.length == 0 ? result : result + ", printed " + Quoting.quote(printed));
    }
    if (Math.max(outcomes.size(), outputs.size()) > MAX_OUTCOMES) {
      throw Problem.limit("more than " + Typography.counted(MAX_OUTCOMES, "outcome"))
          .hint("Print less: every order of the output is an outcome of its own.");
    }
  }

  private Findings findings(Search search) {
    return new Findings(
        outcomes.stream().sorted(Outcomes::compare).toList(),
        List.copyOf(outputs),
        search.witness(),
        search.fails(),
        search.isShortest(),
        search.fails() ? null : search.limit,
        search.states);
  }

  @Override
  public void print(String text) {
    if (user.purpose() != Purpose.IGNORED && output.append(text).length() > MAX_OUTPUT) {
      throw Problem.limit(
              "a schedule prints more than " + Typography.counted(MAX_OUTPUT, "character"))
          .hint("Print less: what was printed is part of each state.");
    }
  }

  @Override
  public int room() {
    return user.room();
  }

  @Override
  public @Nullable String readLine() {
    String line = user.readLine();
    if (line != null) {
      input.add(line);
    }
    return line;
  }
}
