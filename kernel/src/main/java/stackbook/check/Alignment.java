package stackbook.check;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntBinaryOperator;

/**
 * Lays the parts of an answer beside those of the model, in order and with the fewest differences.
 * So a part that is missing or extra does not make all those behind it wrong.
 */
public final class Alignment {
  /** In a pair, the side that has no part there. */
  public static final int GAP = -1;

  /** What a gap costs. Two parts that have nothing in common cost the same. */
  public static final int UNLIKE = 100;

  /** How far a part is looked for from where it belongs. Beyond that, time would be quadratic. */
  private static final int REACH = 200;

  private static final int UNREACHED = Integer.MAX_VALUE / 2;

  /** The indices of two parts that stand side by side. One may be {@link #GAP}. */
  public record Pair(int answer, int model) {
    public boolean hasBoth() {
      return answer != GAP && model != GAP;
    }
  }

  private final int answers;
  private final int models;
  private final IntBinaryOperator cost;

  /** {@code rest[a][m - a + REACH]} is the least cost of all from the parts a and m on. */
  private final int[][] rest;

  private Alignment(int answers, int models, IntBinaryOperator cost) {
    this.answers = answers;
    this.models = models;
    this.cost = cost;
    this.rest = new int[answers + 1][2 * REACH + 1];
  }

  public static <A, M> List<Pair> of(List<A> answer, List<M> model, BiPredicate<A, M> same) {
    return of(
        answer.size(), model.size(), (a, m) -> same.test(answer.get(a), model.get(m)) ? 0 : UNLIKE);
  }

  /**
   * @param cost of a part of the answer beside one of the model, from 0 to {@link #UNLIKE}
   */
  public static List<Pair> of(int answers, int models, IntBinaryOperator cost) {
    int start = 0;
    while (start < Math.min(answers, models) && cost.applyAsInt(start, start) == 0) {
      start++;
    }
    List<Pair> pairs = new ArrayList<>();
    for (int at = 0; at < start; at++) {
      pairs.add(new Pair(at, at));
    }
    int skipped = start;
    int answersNear = Math.min(answers, models + REACH);
    int modelsNear = Math.min(models, answers + REACH);
    new Alignment(
            answersNear - start,
            modelsNear - start,
            (a, m) -> cost.applyAsInt(a + skipped, m + skipped))
        .addPairs(pairs, start);
    for (int a = answersNear; a < answers; a++) {
      pairs.add(new Pair(a, GAP));
    }
    for (int m = modelsNear; m < models; m++) {
      pairs.add(new Pair(GAP, m));
    }
    return pairs;
  }

  private void addPairs(List<Pair> pairs, int start) {
    for (int a = answers; a >= 0; a--) {
      for (int m = Math.min(models, a + REACH); m >= Math.max(0, a - REACH); m--) {
        int gap = UNLIKE + Math.min(rest(a + 1, m), rest(a, m + 1));
        rest[a][m - a + REACH] = a == answers && m == models ? 0 : Math.min(paired(a, m), gap);
      }
    }
    for (int a = 0, m = 0; a < answers || m < models; ) {
      if (rest(a, m) == paired(a, m)) {
        pairs.add(new Pair(start + a++, start + m++));
      } else if (rest(a, m) == UNLIKE + rest(a + 1, m)) {
        pairs.add(new Pair(start + a++, GAP));
      } else {
        pairs.add(new Pair(GAP, start + m++));
      }
    }
  }

  private int paired(int a, int m) {
    return a < answers && m < models ? cost.applyAsInt(a, m) + rest(a + 1, m + 1) : UNREACHED;
  }

  private int rest(int a, int m) {
    return a > answers || m > models || Math.abs(m - a) > REACH
        ? UNREACHED
        : rest[a][m - a + REACH];
  }
}
