package stackbook.secd;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import stackbook.machine.Limits;

/** The D of SECD: a stack of tagged records. One cell holds a tag and two addresses. */
public final class Dump {
  /** The records in the order of their tags. 1 to 8 are the article's. */
  public enum Kind {
    /** What lies on top of an empty dump. */
    BOTTOM,
    /** 1:z. The term in hand is the body of a lambda with this variable. */
    ABSTRACT,
    /** 2:x:U. Holds x and the environment from before x was bound, in which x is U. */
    RESTORE,
    /** 3:T. The term in hand is the argument of T, and E may be let go afterwards. */
    FUNCTION,
    /** 4:T. The same, but E must be kept. */
    FUNCTION_KEEPING,
    /** 5:U. The term in hand is to be applied to the normal form U. */
    ARGUMENT,
    /** 6:E. The environment to return to. */
    RETURN,
    /** 7:T:F. The term in hand is a test, and E may be let go afterwards. */
    BRANCHES,
    /** 8:T:F. The same, but E must be kept. */
    BRANCHES_KEEPING,
    /** 9:c. In normal order, the term in hand is to be applied to the closure c. */
    DELAYED,
    /** 10:T. In normal order, the term in hand is the argument of the normal form T. */
    HEAD,
    /** 11:E:T:F. In normal order, the term in hand is a test. Holds its conditional and E. */
    CHOICE,
    /** 12:c. In normal order, the term in hand is what the closure c has come to. */
    UPDATE
  }

  private static final Kind[] KINDS = Kind.values();
  private static final int ADDRESS_BITS = 30;
  private static final long ADDRESS_MASK = (1L << ADDRESS_BITS) - 1;

  private final int limit;

  /** The records have the indices 1 to {@link #size}. Cell 0 reads as {@link Kind#BOTTOM}. */
  private long[] cells;

  private int size;

  Dump(int limit) {
    this.limit = limit;
    this.cells = new long[Math.min(limit, 64) + 1];
  }

  @SuppressWarnings("EnumOrdinal")
  void push(Kind kind, int first, int second) {
    if (size + 1 == cells.length) {
      grow();
    }
    cells[++size] = ((long) kind.ordinal() << ADDRESS_BITS | second) << ADDRESS_BITS | first;
  }

  void push(Kind kind, int first) {
    push(kind, first, Heap.NONE);
  }

  private void grow() {
    if (size == limit) {
      throw Limits.stackExceeded(limit);
    }
    cells = Arrays.copyOf(cells, (int) Math.min(limit, 2L * size) + 1);
  }

  /** Removes the top record, and gives its first field. */
  int pop() {
    return first(size--);
  }

  public int size() {
    return size;
  }

  public int tag(int index) {
    return (int) (cells[index] >>> (2 * ADDRESS_BITS));
  }

  public Kind kind(int index) {
    return KINDS[tag(index)];
  }

  public int first(int index) {
    return (int) (cells[index] & ADDRESS_MASK);
  }

  public int second(int index) {
    return (int) (cells[index] >>> ADDRESS_BITS & ADDRESS_MASK);
  }

  Kind topKind() {
    return kind(size);
  }

  int topFirst() {
    return first(size);
  }

  int topSecond() {
    return second(size);
  }

  /** Of the records 2:x:U on top, keeps the lowest for each x: it would undo the others. */
  void dropRedundantRestores(IntUnaryOperator keyOf) {
    int kept = size;
    while (kind(kept) == Kind.RESTORE) {
      kept--;
    }
    Set<Integer> restored = new HashSet<>();
    for (int index = kept + 1; index <= size; index++) {
      if (restored.add(keyOf.applyAsInt(first(index)))) {
        cells[++kept] = cells[index];
      }
    }
    size = kept;
  }

  void forEachAddress(IntConsumer visitor) {
    for (int index = 1; index <= size; index++) {
      visitor.accept(first(index));
      visitor.accept(second(index));
    }
  }
}
