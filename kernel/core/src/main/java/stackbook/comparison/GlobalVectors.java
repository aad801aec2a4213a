package stackbook.comparison;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import stackbook.code.Operand;
import stackbook.comparison.ExpandedCode.Step;

/**
 * The free variables of a function or a closure may enter its global vector in any order, if its
 * body looks for them there. This puts those of an answer into the order of the model.
 *
 * <pre>getvar z0; …; getvar zg-1; mkvec g; mkclos A; jump B; A: body; B:</pre>
 */
final class GlobalVectors {
  /**
   * @param order for each index of the answer's vector that of the model's; empty if they are alike
   */
  private record Body(int end, List<Integer> order) {}

  private GlobalVectors() {}

  /** Gives the positions that it has changed. */
  static BitSet reorder(ExpandedCode answer, ExpandedCode model) {
    BitSet changed = new BitSet();
    Deque<Integer> theirs = new ArrayDeque<>();
    IntStream.range(0, model.size()).filter(at -> packs(model, at)).forEach(theirs::add);
    Deque<Body> bodies = new ArrayDeque<>();
    for (int at = 0; at < answer.size(); at++) {
      while (!bodies.isEmpty() && bodies.element().end <= at) {
        bodies.pop();
      }
      Step step = answer.get(at);
      List<Integer> order = bodies.isEmpty() ? List.of() : bodies.element().order;
      if (step.is("pushglob") && step.number() >= 0 && step.number() < order.size()) {
        Operand index = new Operand.Constant(order.get((int) step.number()));
        replace(answer, at, "pushglob", List.of(index), changed);
      } else if (packs(answer, at)) {
        List<Integer> inner =
            theirs.isEmpty() ? List.of() : adopt(answer, at, model, theirs.remove(), changed);
        bodies.push(new Body(answer.targetsOf(at + 2).get(0), inner));
      }
    }
    return changed;
  }

  /** Whether this is the {@code mkvec} of the scheme above. */
  private static boolean packs(ExpandedCode steps, int at) {
    return steps.get(at).is("mkvec")
        && at + 2 < steps.size()
        && (steps.get(at + 1).is("mkclos") || steps.get(at + 1).is("mkfunval"))
        && steps.get(at + 2).is("jump")
        && !steps.targetsOf(at + 2).isEmpty();
  }

  private static List<Integer> adopt(
      ExpandedCode answer, int at, ExpandedCode model, int theirs, BitSet changed) {
    List<String> mine = variables(answer, at);
    List<String> right = variables(model, theirs);
    if (mine.size() != right.size() || !new HashSet<>(mine).equals(new HashSet<>(right))) {
      return List.of();
    }
    for (int back = 1; back <= mine.size(); back++) {
      Step step = model.get(theirs - back);
      replace(answer, at - back, step.mnemonic(), step.operands(), changed);
    }
    return mine.stream().map(right::indexOf).toList();
  }

  /** The variables that a {@code mkvec} packs. Empty if they are not plainly pushed before it. */
  private static List<String> variables(ExpandedCode steps, int mkvec) {
    long count = steps.get(mkvec).number();
    List<String> variables = new ArrayList<>();
    for (int i = 0; i < count && count <= mkvec; i++) {
      Step step = steps.get(mkvec - (int) count + i);
      if (!step.is("pushloc") && !step.is("pushglob")) {
        return List.of();
      }
      variables.add(step.mnemonic() + (step.is("pushloc") ? step.number() - i : step.number()));
    }
    return variables;
  }

  private static void replace(
      ExpandedCode answer, int at, String mnemonic, List<Operand> operands, BitSet changed) {
    Step old = answer.get(at);
    Step step = new Step(mnemonic, operands, old.line(), old.isFirst());
    answer.all.set(at, step);
    changed.set(at, changed.get(at) || !step.equals(old));
  }
}
