package stackbook.proll.generation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import stackbook.proll.typed.Goal;
import stackbook.proll.typed.Goal.If;
import stackbook.proll.typed.Goal.Or;

/**
 * The address environment ρ of one clause, and which of its variables have been initialized at the
 * point that the compiler has reached. A conditional that needs a backtrack point gets a cell of
 * the frame too.
 */
public final class Env {
  private static final String CONDITION = "(BP)";
  private static final int MAX_SHOWN = 12;

  /** Something that needs a cell, and the index of the last goal that uses it. */
  private record Local(String name, @Nullable If conditional, int lastGoal) {}

  private final Map<String, Integer> addresses = new LinkedHashMap<>();
  private final IdentityHashMap<If, Integer> conditions = new IdentityHashMap<>();
  private final List<String> names = new ArrayList<>();
  private final List<Integer> lastGoals = new ArrayList<>();
  private final Map<String, Integer> occurrences = new HashMap<>();
  private BitSet initialized = new BitSet();

  /**
   * Numbers the variables: first the given ones, then the others by their first occurrence.
   *
   * @param first those that live as long as the frame: the formals, or the variables of a query
   * @param byLifetime whether the longest-lived of the others come first, for trimming
   */
  public Env(List<String> first, List<Goal> goals, boolean byLifetime) {
    Map<String, Local> variables = new LinkedHashMap<>();
    List<Local> points = new ArrayList<>();
    for (int i = 0; i < goals.size(); i++) {
      for (Map.Entry<String, Integer> use : goals.get(i).term().variables().entrySet()) {
        variables.put(use.getKey(), new Local(use.getKey(), null, i));
        occurrences.merge(use.getKey(), use.getValue(), Integer::sum);
      }
      collectConditions(List.of(goals.get(i)), i, points);
    }
    for (String name : first) {
      variables.remove(name);
      occurrences.merge(name, 1, Integer::sum);
      add(new Local(name, null, goals.size()));
    }
    List<Local> others = new ArrayList<>(variables.values());
    others.addAll(points);
    if (byLifetime) {
      others.sort(Comparator.comparingInt(local -> -local.lastGoal));
    }
    others.forEach(this::add);
  }

  private static void collectConditions(List<Goal> goals, int index, List<Local> points) {
    for (Goal goal : goals) {
      if (goal instanceof Or or) {
        collectConditions(or.left(), index, points);
        collectConditions(or.right(), index, points);
      } else if (goal instanceof If conditional) {
        if (!conditional.isTest()) {
          points.add(new Local(CONDITION, conditional, index));
        }
        collectConditions(conditional.condition(), index, points);
        collectConditions(conditional.then(), index, points);
        collectConditions(conditional.otherwise(), index, points);
      }
    }
  }

  private void add(Local local) {
    names.add(local.name);
    lastGoals.add(local.lastGoal);
    if (local.conditional != null) {
      conditions.put(local.conditional, names.size());
    } else if (!local.name.isEmpty()) {
      addresses.put(local.name, names.size());
    }
  }

  /** The names of the frame's cells. */
  List<String> names() {
    return names;
  }

  /** ρ X, or 0 if the variable is not of this clause. */
  public int address(String variable) {
    return addresses.getOrDefault(variable, 0);
  }

  int address(If conditional) {
    return conditions.getOrDefault(conditional, 0);
  }

  /** How many of the first m cells are still needed after a goal, if ordered by lifetime. */
  int neededAfter(int goal, int m) {
    int needed = m;
    while (needed > 0 && lastGoals.get(needed - 1) <= goal) {
      needed--;
    }
    return needed;
  }

  /** The variables of a goal that have no value yet, and that are needed outside it too. */
  List<String> exportedBy(Goal goal) {
    List<String> exported = new ArrayList<>();
    for (Map.Entry<String, Integer> inside : goal.term().variables().entrySet()) {
      String name = inside.getKey();
      if (!isInitialized(name) && occurrences.getOrDefault(name, 0) > inside.getValue()) {
        exported.add(name);
      }
    }
    return exported;
  }

  boolean isInitialized(String variable) {
    return initialized.get(address(variable));
  }

  public void initialize(String variable) {
    initialized.set(address(variable));
  }

  /** Which variables are initialized, so that another branch can start from here. */
  BitSet save() {
    return (BitSet) initialized.clone();
  }

  void restore(BitSet saved) {
    initialized = (BitSet) saved.clone();
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", addresses.size() > MAX_SHOWN ? ", …}" : "}");
    addresses.entrySet().stream()
        .limit(MAX_SHOWN)
        .forEach(entry -> text.add(entry.getKey() + " ↦ " + entry.getValue()));
    return text.setEmptyValue("∅").toString();
  }
}
