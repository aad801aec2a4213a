package stackbook.comparison;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import stackbook.code.Label;
import stackbook.comparison.ExpandedCode.Step;

/** The steps of a program that it could do without. */
final class RedundantSteps {
  /** Control never goes on with the instruction behind these. */
  private static final Set<String> FINAL =
      Set.of("jump jumpi halt return apply popenv update nomatch up lastcall fail no".split(" "));

  private final ExpandedCode steps;

  /** Those that change nothing, each by itself. */
  private final BitSet idle = new BitSet();

  /** The first of two that change nothing together. */
  private final BitSet couples = new BitSet();

  /** The jumps that a {@code jumpi} may reach. Each holds a place. */
  private final BitSet tables = new BitSet();

  private final BitSet unreachable = new BitSet();

  RedundantSteps(ExpandedCode steps) {
    this.steps = steps;
    for (int at = 0; at < steps.size(); at++) {
      if (steps.get(at).is("jumpi")) {
        steps.targetsOf(at).forEach(this::noteTable);
      }
    }
    Set<Long> checked = new HashSet<>();
    for (int at = 0; at < steps.size(); at++) {
      Step step = steps.get(at);
      if (!step.is("check") || steps.isTarget(at)) {
        checked.clear();
      }
      boolean isRepeated = step.is("check") && !checked.add(step.number());
      idle.set(at, steps.isBuiltIn(step) && (isRepeated || doesNothing(step, at)));
      couples.set(at, beginsCouple(step, at));
    }
    findUnreachable();
  }

  private void noteTable(int start) {
    for (int at = start; at < steps.size() && steps.get(at).is("jump") && !tables.get(at); at++) {
      tables.set(at);
    }
  }

  private boolean doesNothing(Step step, int at) {
    return step.is("alloc", 0)
        || step.is("slide", 0)
        || step.is("pop", 0)
        || (step.is("move", 0) && isFor("MaMa"))
        || (step.is("jump") && !tables.get(at) && steps.targetsOf(at).contains(at + 1));
  }

  /** The size of an {@code int} in an index, and the offset of a struct's first field. */
  private boolean beginsCouple(Step step, int at) {
    if (!isFor("CMa") || at + 1 == steps.size() || steps.isTarget(at + 1)) {
      return false;
    }
    Step next = steps.get(at + 1);
    return ((step.is("loadc", 1) && next.is("mul")) || (step.is("loadc", 0) && next.is("add")))
        && steps.isBuiltIn(step)
        && steps.isBuiltIn(next);
  }

  private boolean isFor(String machine) {
    return steps.program.instructionSet().machine().endsWith(machine);
  }

  /** A function may be called from outside, and the WiM's {@code index} reaches any label. */
  private void findUnreachable() {
    unreachable.set(0, steps.size());
    Deque<Integer> waiting = new ArrayDeque<>(Set.of(0));
    for (int address = 0; address < steps.program.instructions().size(); address++) {
      for (Label label : steps.program.marks(address)) {
        if (label.name() != null || isFor("WiM")) {
          waiting.add(steps.target(label));
        }
      }
    }
    while (!waiting.isEmpty()) {
      int at = waiting.remove();
      if (unreachable.get(at)) {
        unreachable.clear(at);
        waiting.addAll(steps.targetsOf(at));
        Step step = steps.get(at);
        if (!FINAL.contains(step.mnemonic())
            || !steps.isBuiltIn(step)
            || (tables.get(at) && tables.get(at + 1))) {
          waiting.add(at + 1);
        }
      }
    }
  }

  /** Whether it changes nothing, at least together with its {@link #partner}. */
  boolean isIdle(int position) {
    return idle.get(position) || partner(position) != position;
  }

  /** How many steps from this one on change nothing together. */
  int idleFrom(int position) {
    return idle.get(position) ? 1 : couples.get(position) ? 2 : 0;
  }

  /** The step that must go if this one does. As a rule, that is only itself. */
  int partner(int position) {
    return couples.get(position)
        ? position + 1
        : position > 0 && couples.get(position - 1) ? position - 1 : position;
  }

  boolean isUnreachable(int position) {
    return unreachable.get(position);
  }
}
