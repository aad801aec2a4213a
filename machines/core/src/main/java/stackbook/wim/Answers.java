package stackbook.wim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Searching;
import stackbook.machine.Terminal;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.Typography;
import stackbook.wim.builtin.MetaCalls;
import stackbook.wim.term.Heap;
import stackbook.wim.term.Operators;
import stackbook.wim.term.Walk;
import stackbook.wim.term.Writer;

/**
 * The solutions found so far, a line each: {@code X = [a], Y = f(b, _)}, or {@code yes}. Unbound
 * variables that are the same form a chain: {@code X = Y, Y = Z}.
 */
public final class Answers {
  private static final int MAX_SOLUTIONS = 100_000;
  private static final int MAX_ROWS = 1000;

  private final Wim machine;
  private final Terminal terminal;
  private final StringBuilder text = new StringBuilder();
  private final List<Searching.Solution> first = new ArrayList<>();
  private String last = "";
  private int count;

  /** Whether the machine has halted at a solution, so that backtracking may find another. */
  private boolean areEnough;

  private boolean areExpected = true;

  Answers(Wim machine, Terminal terminal) {
    this.machine = machine;
    this.terminal = terminal;
  }

  /** Adds the bindings of the first d variables of the current frame. True if more are wanted. */
  boolean report(int d) {
    if (count == MAX_SOLUTIONS || text.length() > Writer.MAX_LENGTH) {
      throw Problem.limit(
              "there are more than " + Typography.counted(count, "solution") + " (--solutions)")
          .hint("Ask for the first few with `--solutions N`, and for further ones with `%more`.");
    }
    Searching.Solution solution = solution(d);
    if (count < MAX_ROWS) {
      first.add(solution);
    }
    last = solution.text();
    text.append(count == 0 ? "" : "\n").append(last);
    areEnough = ++count >= machine.settings.solutions();
    return !areEnough;
  }

  private Searching.Solution solution(int d) {
    Heap heap = machine.heap;
    Map<Integer, String> names = new HashMap<>();
    BitSet once = new BitSet();
    BitSet twice = new BitSet();
    Map<Integer, Integer> latest = new HashMap<>();
    int[] nextAlias = new int[d + 1];
    for (int i = 1; i <= d; i++) {
      if (isPublic(i)) {
        names.putIfAbsent(machine.variable(i), name(i));
        Integer earlier = latest.put(machine.variable(i), i);
        if (earlier != null) {
          nextAlias[earlier] = i;
        }
      }
    }
    for (int i = 1; i <= d; i++) {
      names.putIfAbsent(machine.variable(i), name(i));
      if (isShown(i)) {
        new Walk(heap).countVariables(machine.variable(i), once, twice);
      }
    }
    int[] differences = differences(d);
    Arrays.stream(differences).forEach(goal -> new Walk(heap).countVariables(goal, once, twice));
    // A judge gets answers without the program's own operators.
    Operators operators = terminal.isJudge() ? new Operators() : machine.engine.operators;
    int[] letters = {0};
    Writer writer =
        new Writer(
            heap,
            operators,
            Writer.Style.ANSWER,
            v -> {
              while (twice.get(v) && !names.containsKey(v)) {
                String fresh = "_" + Writer.letter(letters[0]++);
                if (!variables().contains(fresh)) {
                  names.put(v, fresh);
                }
              }
              return names.getOrDefault(v, heap.isUnbound(v) ? "_" : null);
            });
    if (terminal.isJudge()) {
      writer.writeNoLetters();
    }
    Map<String, String> values = new LinkedHashMap<>();
    for (int i = 1; i <= d; i++) {
      if (isShown(i)) {
        values.put(name(i), writer.write(machine.variable(i), Operators.SIDE));
      } else if (nextAlias[i] > 0) {
        values.put(name(i), name(nextAlias[i]));
      }
    }
    List<String> conditions =
        Arrays.stream(differences).mapToObj(goal -> writer.write(goal, Operators.SIDE)).toList();
    return new Searching.Solution(values, conditions);
  }

  /** The open goals dif(A, B) on the variables of the answer, in their order. */
  private int[] differences(int d) {
    int[] open = machine.engine.difs.open();
    Walk walk = new Walk(machine.heap);
    BitSet seen = new BitSet();
    for (int i = 1; i <= d && open.length > 0; i++) {
      if (isPublic(i)) {
        Arrays.stream(walk.variables(machine.variable(i))).forEach(seen::set);
      }
    }
    return IntStream.range(0, open.length)
        .map(i -> open[open.length - 1 - i])
        .filter(goal -> Arrays.stream(walk.variables(goal)).anyMatch(seen::get))
        .toArray();
  }

  /** The solutions, unless they are too many for a table. */
  List<Searching.Solution> solutions() {
    return count > MAX_ROWS ? List.of() : List.copyOf(first);
  }

  private boolean isPublic(int i) {
    return !name(i).startsWith("_");
  }

  private boolean isShown(int i) {
    return isPublic(i) && !machine.heap.isUnbound(machine.variable(i));
  }

  private List<String> variables() {
    return machine.settings.variables();
  }

  /** The name of the query's i-th variable. Hand-written code knows only numbers. */
  private String name(int i) {
    return i <= variables().size() ? variables().get(i - 1) : "X" + i;
  }

  public String last() {
    return last;
  }

  boolean areEnough() {
    return areEnough;
  }

  /** The run ends without an answer, and not with {@code no}. */
  void expectNone() {
    areExpected = false;
  }

  @Nullable String text() {
    return count > 0 ? text.toString() : areExpected ? "no" : null;
  }

  List<Problem> warnings() {
    List<Problem> warnings = new ArrayList<>();
    List<Span> places = machine.settings.directives();
    for (MetaCalls.FailedDirective failed : machine.engine.metaCalls.failed) {
      boolean isPlaced = failed.number() >= 0 && failed.number() < places.size();
      String the = isPlaced ? "the" : "In a file, the";
      Problem failure = Problem.machine("%s directive `%s` has failed", the, failed.text());
      warnings.add(failure.at(isPlaced ? places.get(failed.number()) : null));
    }
    if (areEnough && machine.engine.cleanups.latestPoint() >= 0) {
      warnings.add(
          Problem.machine("A cleanup has not run yet, since its goal may have more solutions")
              .hint("`once(Goal)` gives those up."));
    }
    return warnings;
  }

  void clear() {
    text.setLength(0);
    first.clear();
    count = 0;
    areEnough = false;
    areExpected = true;
    machine.engine.metaCalls.failed.clear();
  }
}
