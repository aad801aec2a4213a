package stackbook.translator;

import java.util.List;

/** Takes from a finished plan the branches that only refuse, and the guards that others imply. */
final class Pruner {
  private Pruner() {}

  static Plan pruned(Plan plan) {
    Plan result = new Plan();
    append(plan, result);
    return result;
  }

  private static void append(Plan plan, Plan result) {
    for (Plan.Action action : plan.actions()) {
      if (action instanceof Plan.Guard guard) {
        guard(guard.condition(), result);
      } else if (!(action instanceof Plan.Fork fork)) {
        result.add(action);
      } else if (isFutile(fork.then())) {
        guard(fork.condition().negated(), result);
        append(fork.otherwise(), result);
      } else if (isFutile(fork.otherwise())) {
        guard(fork.condition(), result);
        append(fork.then(), result);
      } else {
        result.add(new Plan.Fork(fork.condition(), pruned(fork.then()), pruned(fork.otherwise())));
      }
    }
  }

  /** A test for one tag takes the place of earlier ones that ruled out other tags. */
  private static void guard(Condition condition, Plan result) {
    List<Plan.Action> actions = result.actions();
    int place = actions.size();
    for (int i = actions.size() - 1;
        i >= 0 && !hasEffect(actions.get(i)) && !(actions.get(i) instanceof Plan.Fork);
        i--) {
      if (actions.get(i) instanceof Plan.Guard earlier && condition.implies(earlier.condition())) {
        actions.remove(i);
        place = i;
      }
    }
    actions.add(place, new Plan.Guard(condition));
  }

  /** Whether every way through a plan refuses before anything has changed. */
  private static boolean isFutile(Plan plan) {
    for (Plan.Action action : plan.actions()) {
      if (hasEffect(action)) {
        return false;
      } else if (action instanceof Plan.Fork fork) {
        return isFutile(fork.then()) && isFutile(fork.otherwise());
      }
    }
    return true;
  }

  private static boolean hasEffect(Plan.Action action) {
    return action instanceof Plan.Commit
        || action instanceof Plan.Call
        || action instanceof Plan.Jump;
  }
}
