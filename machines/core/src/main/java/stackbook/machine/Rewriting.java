package stackbook.machine;

import java.util.List;

/**
 * A machine whose work can also be told as on a blackboard, with the whole term after each step.
 */
public interface Rewriting {
  /**
   * A term, and the part of it that is rewritten next.
   *
   * @param rule how it came from the term before; empty for the first
   */
  record Line(String rule, String term, int start, int end) {}

  /**
   * @param remark why the lines end
   */
  record Board(List<Line> lines, String remark) {}

  Board reductions(int maxLines);
}
