package stackbook.wim;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import stackbook.text.Problem;
import stackbook.text.Typography;
import stackbook.wim.term.Heap;
import stackbook.wim.term.Operators;
import stackbook.wim.term.Walk;
import stackbook.wim.term.Writer;

/**
 * The solutions found so far, a line each: {@code X = [a], Y = f(b, _)}, or {@code yes}. Unbound
 * variables that are the same form a chain: {@code X = Y, Y = Z}.
 */
final class Answers {
  private static final int MAX_SOLUTIONS = 100_000;

  private final Extensions machine;
  private final StringBuilder text = new StringBuilder();
  private String last = "";
  private int count;

  Answers(Extensions machine) {
    this.machine = machine;
  }

  /** Adds the bindings of the first d variables of the current frame, and gives the new count. */
  int add(int d) {
    if (count == MAX_SOLUTIONS || text.length() > Writer.MAX_LENGTH) {
      throw Problem.limit(
              "there are more than " + Typography.counted(count, "solution") + " (--solutions)")
          .hint("Ask for the first few with `--solutions N`, and for further ones with `%more`.");
    }
    last = bindings(d);
    text.append(count == 0 ? "" : "\n").append(last);
    return ++count;
  }

  private String bindings(int d) {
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
    Operators operators =
        machine.settings.standardAnswers() ? new Operators() : machine.engine.operators;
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
    StringJoiner line = new StringJoiner(", ").setEmptyValue("yes");
    for (int i = 1; i <= d; i++) {
      if (isShown(i)) {
        line.add(name(i) + " = " + writer.write(machine.variable(i), Operators.SIDE));
      } else if (nextAlias[i] > 0) {
        line.add(name(i) + " = " + name(nextAlias[i]));
      }
    }
    return line.toString();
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
  String name(int i) {
    return i <= variables().size() ? variables().get(i - 1) : "X" + i;
  }

  String last() {
    return last;
  }

  boolean isEmpty() {
    return count == 0;
  }

  String text() {
    return isEmpty() ? "no" : text.toString();
  }

  void clear() {
    text.setLength(0);
    count = 0;
  }
}
