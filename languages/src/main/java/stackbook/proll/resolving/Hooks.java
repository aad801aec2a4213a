package stackbook.proll.resolving;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stackbook.proll.syntax.Term;
import stackbook.proll.typed.Goal;
import stackbook.proll.typed.Rule;
import stackbook.wim.Op;
import stackbook.wim.term.Functor;

/**
 * The goals that are added to all clauses of a program that uses dif/2, tables or cleanups. These
 * must learn of each binding, test or cut, and other programs are not to pay for that.
 */
public final class Hooks {
  static final Functor CLEANUP = new Functor("$cleanup", 0);

  private final boolean differs;
  private final boolean tables;
  public final boolean cleansUp;
  private final Functor cleanup;

  /**
   * @param used the names of the built-ins that the program uses
   * @param cleanup the name that {@link #CLEANUP} has in its code
   */
  Hooks(Set<String> used, Functor cleanup) {
    this.differs = used.contains("$dif");
    this.tables = used.contains("$table_begin");
    this.cleansUp = used.contains("$guard");
    this.cleanup = cleanup;
  }

  List<Rule> inRules(List<Rule> rules) {
    List<Rule> hooked = new ArrayList<>();
    for (Rule r : rules) {
      boolean isLast = hooked.size() == rules.size() - 1;
      List<Goal> goals = inGoals(tables && !isLast ? testingBeforeCut(r.goals()) : r.goals());
      hooked.add(new Rule(r.formals(), goals, r.ofHead(), r.span(), r.inLibrary()));
    }
    return hooked;
  }

  List<Goal> inGoals(List<Goal> goals) {
    List<Goal> hooked = differs ? Goal.rewritten(goals, Hooks::differing) : goals;
    hooked = tables ? Goal.rewritten(hooked, Hooks::testing) : hooked;
    return cleansUp ? Goal.rewritten(hooked, this::cleaning) : hooked;
  }

  /** X = t becomes X = t, '$differ' */
  private static List<Goal> differing(List<Goal> goals) {
    List<Goal> hooked = new ArrayList<>();
    for (int i = 0; i < goals.size(); i++) {
      Goal goal = goals.get(i);
      hooked.add(goal);
      boolean binds = goal instanceof Goal.Unification || goal instanceof Goal.Evaluation;
      if (binds && !(i + 1 < goals.size() && goals.get(i + 1) instanceof Goal.Unification)) {
        hooked.add(hook("$differ", goal));
      }
    }
    return hooked;
  }

  /** ( C -> T ; E ) becomes ( '$testing', C -> '$tested', T ; E ), unless E just fails. */
  private static List<Goal> testing(List<Goal> goals) {
    List<Goal> hooked = new ArrayList<>();
    for (Goal goal : goals) {
      if (goal instanceof Goal.If it && Goal.calls(it.condition()) && !fails(it.otherwise())) {
        List<Goal> condition = behind(hook("$testing", it), it.condition());
        List<Goal> then = behind(hook("$tested", it), it.then());
        hooked.add(new Goal.If(it.term(), condition, then, it.otherwise(), it.isSoft()));
      } else if (goal instanceof Goal.Or or) {
        hooked.add(new Goal.Or(or.term(), testingBeforeCut(or.left()), or.right()));
      } else {
        hooked.add(goal);
      }
    }
    return hooked;
  }

  private static boolean fails(List<Goal> goals) {
    return goals.size() == 1 && goals.get(0) instanceof Goal.Stop it && it.instruction() == Op.FAIL;
  }

  /** Where an alternative follows, the goals before a cut are a condition too. */
  private static List<Goal> testingBeforeCut(List<Goal> goals) {
    int cut = indexOf(goals, it -> it instanceof Goal.Cut);
    int call = indexOf(goals, it -> Goal.calls(List.of(it)));
    List<Goal> hooked = new ArrayList<>(goals);
    if (0 <= call && call < cut) {
      hooked.add(cut + 1, hook("$tested", goals.get(cut)));
      hooked.add(call, hook("$testing", goals.get(call)));
    }
    return hooked;
  }

  private static int indexOf(List<Goal> goals, Predicate<Goal> wanted) {
    return IntStream.range(0, goals.size())
        .filter(i -> wanted.test(goals.get(i)))
        .findFirst()
        .orElse(-1);
  }

  /** Behind each cut, also that of a condition, stands ( '$is_due' -> '$cleanup' ; true ). */
  private List<Goal> cleaning(List<Goal> goals) {
    List<Goal> hooked = new ArrayList<>();
    for (Goal goal : goals) {
      if (goal instanceof Goal.If it && Goal.calls(it.condition()) && !it.isSoft()) {
        List<Goal> then = behind(cleaningIfDue(it), it.then());
        hooked.add(new Goal.If(it.term(), it.condition(), then, it.otherwise(), false));
      } else {
        hooked.add(goal);
      }
      if (goal instanceof Goal.Cut
          || (goal instanceof Goal.Primitive && goal.term().is("$cut", 1))) {
        hooked.add(cleaningIfDue(goal));
      }
    }
    return hooked;
  }

  private Goal cleaningIfDue(Goal cut) {
    Term.Struct call = Term.of(cleanup.name(), cut.term().span());
    Goal isDue = new Goal.Primitive(Term.of("$is_due", cut.term().span()), true);
    return new Goal.If(call, List.of(isDue), List.of(new Goal.Call(call)), List.of(), false);
  }

  private static Goal hook(String name, Goal beside) {
    return new Goal.Primitive(Term.of(name, beside.term().span()), false);
  }

  private static List<Goal> behind(Goal first, List<Goal> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).toList();
  }
}
