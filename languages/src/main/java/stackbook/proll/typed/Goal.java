package stackbook.proll.typed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import stackbook.proll.syntax.Term;
import stackbook.wim.Op;

/** A goal whose kind has been worked out. The lecture has the first four. */
public sealed interface Goal {
  /** The goal as it was written. It holds all of the goal's variables. */
  Term term();

  /** A literal: p(t1, …, tk) */
  record Call(Term.Struct term) implements Goal {}

  /** left = right, where the left side is a variable if either is. */
  record Unification(Term term, Term left, Term right) implements Goal {}

  record Cut(Term term) implements Goal {}

  /** A goal that is one instruction, from which control does not return: fail and halt. */
  record Stop(Term term, Op instruction) implements Goal {}

  /** t is e */
  record Evaluation(Term term) implements Goal {}

  /** e1 < e2, and the like. */
  record Comparison(Term term, Op instruction) implements Goal {}

  /** A predicate that is built into the machine. */
  record Primitive(Term.Struct term, boolean isTest) implements Goal {}

  /** left ; right */
  record Or(Term term, List<Goal> left, List<Goal> right) implements Goal {}

  /**
   * condition -> then ; otherwise
   *
   * @param isSoft whether the condition's further solutions are kept, as by {@code *->}
   */
  record If(Term term, List<Goal> condition, List<Goal> then, List<Goal> otherwise, boolean isSoft)
      implements Goal {
    /** Whether the condition binds nothing, so that it needs no backtrack point. */
    public boolean isTest() {
      return !condition.isEmpty()
          && condition.stream()
              .allMatch(g -> g instanceof Comparison || (g instanceof Primitive p && p.isTest));
    }
  }

  /** Rewrites each sequence of goals, the inner ones first. */
  static List<Goal> rewritten(List<Goal> goals, UnaryOperator<List<Goal>> rewrite) {
    List<Goal> inner = new ArrayList<>();
    for (Goal goal : goals) {
      if (goal instanceof Or or) {
        inner.add(new Or(or.term, rewritten(or.left, rewrite), rewritten(or.right, rewrite)));
      } else if (goal instanceof If it) {
        List<Goal> condition = rewritten(it.condition, rewrite);
        List<Goal> then = rewritten(it.then, rewrite);
        inner.add(new If(it.term, condition, then, rewritten(it.otherwise, rewrite), it.isSoft));
      } else {
        inner.add(goal);
      }
    }
    return rewrite.apply(inner);
  }

  /** Whether a predicate is called anywhere within these goals. */
  static boolean calls(List<Goal> goals) {
    return goals.stream()
        .anyMatch(
            goal ->
                goal instanceof Call
                    || (goal instanceof Or or && (calls(or.left) || calls(or.right)))
                    || (goal instanceof If it
                        && (calls(it.condition) || calls(it.then) || calls(it.otherwise))));
  }

  /** Whether one of the goals is a cut that reaches beyond them. One in a condition does not. */
  static boolean cuts(List<Goal> goals) {
    for (Goal goal : goals) {
      if (goal instanceof Cut
          || (goal instanceof Or or && (cuts(or.left) || cuts(or.right)))
          || (goal instanceof If branch && (cuts(branch.then) || cuts(branch.otherwise)))) {
        return true;
      }
    }
    return false;
  }
}
