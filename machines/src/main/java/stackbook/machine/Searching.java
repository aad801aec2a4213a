package stackbook.machine;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import stackbook.snapshot.Tree;

/** A machine that backtracks, and can record the tree of its search. */
public interface Searching {
  /** Starts recording, before the first step. Nodes beyond the bound are left out. */
  void recordSearch(int maxNodes);

  /** The tree as far as it has been searched. */
  Tree searchTree();

  /** Whether the machine has halted at a solution. */
  default boolean isAtSolution() {
    return false;
  }

  /** Whether a backtrack point is left from which another solution might come. */
  default boolean hasAlternatives() {
    return false;
  }

  /**
   * @param name Call, Exit, Redo or Fail
   */
  record Port(long step, String name, int depth, String goal) {}

  /** Starts recording, before the first step, and gives the list that the run then fills. */
  default List<Port> recordPorts(int most) {
    return List.of();
  }

  /** A query before the last one of a cell, with its first answer. */
  record Answered(String query, String answer) {}

  default List<Answered> earlierQueries() {
    return List.of();
  }

  /**
   * @param values those of the query's variables, by their names
   * @param conditions the goals that are not decided yet
   */
  record Solution(Map<String, String> values, List<String> conditions) {
    public String text() {
      StringJoiner line = new StringJoiner(", ").setEmptyValue("yes");
      values.forEach((name, value) -> line.add(name + " = " + value));
      conditions.forEach(line::add);
      return line.toString();
    }
  }

  /** The solutions that the result consists of, or none if they are very many. */
  default List<Solution> solutions() {
    return List.of();
  }
}
