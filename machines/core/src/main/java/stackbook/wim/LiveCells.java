package stackbook.wim;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What the current frame and the top of the stack hold before one instruction. It never changes, so
 * that many instructions can share its parts.
 *
 * @param owner the predicate whose frame it is, or empty for the query
 * @param size how many variables the frame has room for; -1 if there is no frame yet
 * @param terms the variables that have been initialized; bit 0 tells that BPold has
 * @param points the cells in which {@code savebp} has left a backtrack point
 */
public record LiveCells(String owner, int size, BitSet terms, BitSet points, @Nullable Pushed top) {
  public static final int BP_SAVED = 0;

  public enum Kind {
    TERM("a term"),
    NUMBER("a number"),
    NODE("the label that `getNode` gives"),
    /** Six organizational cells. */
    MARK("the frame that `mark` begins"),
    /** Six organizational cells if FP <= BP, and else none. */
    LASTMARK("the frame that `lastmark` begins");

    final String description;

    Kind(String description) {
      this.description = description;
    }
  }

  /**
   * Something on the stack that belongs to no frame yet.
   *
   * @param target the positive continuation of a mark
   * @param depth how many things lie below it
   */
  public record Pushed(Kind kind, int target, int depth, @Nullable Pushed below) {}

  /** At the entry of a predicate, all arguments are initialized. */
  static LiveCells entry(String owner, int arity) {
    BitSet terms = new BitSet();
    terms.set(1, Math.max(0, arity) + 1);
    return new LiveCells(owner, arity, terms, new BitSet(), null);
  }

  LiveCells withTop(@Nullable Pushed newTop) {
    return new LiveCells(owner, size, terms, points, newTop);
  }

  LiveCells push(Kind kind) {
    return push(kind, -1);
  }

  LiveCells push(Kind kind, int target) {
    return withTop(new Pushed(kind, target, height(), top));
  }

  LiveCells withTerm(int i) {
    return new LiveCells(owner, size, with(terms, i, true), with(points, i, false), top);
  }

  LiveCells withPoint(int i) {
    return new LiveCells(owner, size, with(terms, i, false), with(points, i, true), top);
  }

  /** With room for m variables, and nothing above them. */
  LiveCells resized(int m) {
    int end = Math.min(m, Integer.MAX_VALUE - 1) + 1;
    return new LiveCells(owner, m, terms.get(0, end), points.get(0, end), null);
  }

  /** What holds on both ways to an instruction: this very live, if the other adds no doubt. */
  LiveCells meet(LiveCells other) {
    BitSet commonTerms = common(terms, other.terms);
    BitSet commonPoints = common(points, other.points);
    boolean lower = other.height() < height();
    if (!lower && size <= other.size && commonTerms.equals(terms) && commonPoints.equals(points)) {
      return this;
    }
    int room = Math.min(size, other.size);
    return new LiveCells(owner, room, commonTerms, commonPoints, lower ? other.top : top);
  }

  private int height() {
    return top == null ? 0 : top.depth + 1;
  }

  private static BitSet with(BitSet bits, int i, boolean value) {
    if (bits.get(i) == value) {
      return bits;
    }
    BitSet changed = (BitSet) bits.clone();
    changed.set(i, value);
    return changed;
  }

  private static BitSet common(BitSet first, BitSet second) {
    BitSet common = (BitSet) first.clone();
    common.and(second);
    return common;
  }
}
