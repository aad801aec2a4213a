package stackbook.machine;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** A machine that backtracks to find solutions. */
public interface Searching {
  /** Whether the machine has halted at a solution. */
  boolean isAtSolution();

  /** Whether a backtrack point is left from which another solution might come. */
  boolean hasAlternatives();

  /** A query before the last one of a cell, with its first answer. */
  record Answered(String query, String answer) {}

  List<Answered> earlierQueries();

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
  List<Solution> solutions();
}
