package stackbook.judge;

import java.util.ArrayList;
import java.util.List;
import stackbook.text.Interrupt;

/**
 * Lays the parts of an answer beside those of the model, in order and with the fewest differences.
 * So a part that is missing or extra does not make all those behind it wrong.
 */
public final class Alignment {
  /** In a pair, the side that has no part there. */
  public static final int GAP = -1;

  /** What a gap costs. Two parts that have nothing in common cost the same. */
  public static final int UNLIKE = 100;

  /** What it costs for parts that need no partner. */
  private static final int SPARE = 3;

  /** How far a part is looked for from where it belongs. Beyond that, time would be quadratic. */
  private static final int REACH = 200;

  private static final int UNREACHED = Integer.MAX_VALUE / 2;

  /** The indices of two parts that stand side by side. One may be {@link #GAP}. */
  public record Pair(int answer, int model) {
    boolean hasBoth() {
      return answer != GAP && model != GAP;
    }
  }

  /** What the rows of an alignment cost. Parts that are the same cost nothing. */
  public interface Costs {
    int pair(int answer, int model);

    /** How many parts from this one on need no partner, as long as all of them have none. */
    default int spareInAnswer(int answer) {
      return 0;
    }

    default int spareInModel(int model) {
      return 0;
    }
  }

  /** How many parts agree from the start. The table is for those behind them. */
  private final int start;

  private final int answers;
  private final int models;
  private final Costs costs;

  /** {@code rest[a - start][m - a + REACH]} is the least cost of all from the parts a and m on. */
  private final int[][] rest;

  private Alignment(int start, int answers, int models, Costs costs) {
    this.start = start;
    this.answers = answers;
    this.models = models;
    this.costs = costs;
    this.rest = new int[answers - start + 1][2 * REACH + 1];
  }

  public static List<Pair> of(int answers, int models, Costs costs) {
    List<Pair> pairs = new ArrayList<>();
    for (int at = 0; at < Math.min(answers, models) && costs.pair(at, at) == 0; at++) {
      pairs.add(new Pair(at, at));
    }
    int answersNear = Math.min(answers, models + REACH);
    int modelsNear = Math.min(models, answers + REACH);
    new Alignment(pairs.size(), answersNear, modelsNear, costs).addPairs(pairs);
    for (int a = answersNear; a < answers; a++) {
      pairs.add(new Pair(a, GAP));
    }
    for (int m = modelsNear; m < models; m++) {
      pairs.add(new Pair(GAP, m));
    }
    return pairs;
  }

  private void addPairs(List<Pair> pairs) {
    for (int a = answers; a >= start; a--) {
      Interrupt.check();
      for (int m = Math.min(models, a + REACH); m >= Math.max(start, a - REACH); m--) {
        int least = Math.min(paired(a, m), Math.min(extra(a, m), missing(a, m)));
        rest[a - start][m - a + REACH] = a == answers && m == models ? 0 : least;
      }
    }
    for (int a = start, m = start; a < answers || m < models; ) {
      if (rest(a, m) == paired(a, m)) {
        pairs.add(new Pair(a++, m++));
      } else if (rest(a, m) == extra(a, m)) {
        for (int left = Math.max(1, spareInAnswer(a)); left > 0; left--) {
          pairs.add(new Pair(a++, GAP));
        }
      } else {
        for (int left = Math.max(1, spareInModel(m)); left > 0; left--) {
          pairs.add(new Pair(GAP, m++));
        }
      }
    }
  }

  private int paired(int a, int m) {
    return a < answers && m < models ? costs.pair(a, m) + rest(a + 1, m + 1) : UNREACHED;
  }

  private int extra(int a, int m) {
    if (a == answers) {
      return UNREACHED;
    }
    int spare = spareInAnswer(a);
    return spare == 0 ? UNLIKE + rest(a + 1, m) : SPARE + rest(a + spare, m);
  }

  private int missing(int a, int m) {
    if (m == models) {
      return UNREACHED;
    }
    int spare = spareInModel(m);
    return spare == 0 ? UNLIKE + rest(a, m + 1) : SPARE + rest(a, m + spare);
  }

  private int spareInAnswer(int a) {
    return Math.min(costs.spareInAnswer(a), answers - a);
  }

  private int spareInModel(int m) {
    return Math.min(costs.spareInModel(m), models - m);
  }

  private int rest(int a, int m) {
    return Math.abs(m - a) > REACH ? UNREACHED : rest[a - start][m - a + REACH];
  }
}
