package stackbook.proll;

import java.util.ArrayList;
import java.util.List;

/**
 * In a program that uses dif/2, each binding by compiled code is followed by a look at its pairs.
 */
final class Differing {
  private Differing() {}

  static List<Rule> inRules(List<Rule> rules) {
    return rules.stream()
        .map(r -> new Rule(r.formals(), inGoals(r.goals()), r.ofHead(), r.span(), r.inLibrary()))
        .toList();
  }

  static List<Goal> inGoals(List<Goal> goals) {
    List<Goal> checked = new ArrayList<>();
    for (int i = 0; i < goals.size(); i++) {
      Goal goal = goals.get(i);
      if (goal instanceof Goal.Or or) {
        checked.add(new Goal.Or(or.term(), inGoals(or.left()), inGoals(or.right())));
      } else if (goal instanceof Goal.If it) {
        checked.add(
            new Goal.If(
                it.term(),
                inGoals(it.condition()),
                inGoals(it.then()),
                inGoals(it.otherwise()),
                it.isSoft()));
      } else {
        checked.add(goal);
      }
      boolean binds = goal instanceof Goal.Unification || goal instanceof Goal.Evaluation;
      if (binds && !(i + 1 < goals.size() && goals.get(i + 1) instanceof Goal.Unification)) {
        checked.add(new Goal.Primitive(Term.of("$differ", goal.term().span()), false));
      }
    }
    return checked;
  }
}
