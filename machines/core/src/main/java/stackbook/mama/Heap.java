package stackbook.mama;

import java.util.Arrays;
import stackbook.promise.Promise;

/**
 * One half of the MaMa's heap: objects lie one behind the other, each a tag and then its fields.
 *
 * <pre>
 * B v      C cp gp      F cp ap gp      V n v[0] … v[n-1]      Nil -      Cons head tail
 * D c v[0] … v[n-1]
 * </pre>
 *
 * <p>{@code rewrite} may have to put a large object in the place of a small one. It then leaves an
 * indirection there, which {@link #resolve} follows and the next collection removes.
 *
 * <p>Whoever makes an object has made sure before that there is room for it.
 */
public final class Heap {
  /**
   * Unused cells behind the heap. HotSpot tests neighbouring indices together, and would compile
   * translated code again whenever that looks beyond the array.
   */
  private static final int PADDING = 16;

  public static final int BASIC = 0;
  public static final int FUNCTION = 1;
  public static final int VECTOR = 2;
  public static final int NIL = 3;
  public static final int CONS = 4;

  /** What a constructor has made. It is laid out like a vector, with its code for the length. */
  public static final int DATA = 5;

  /**
   * An object of an extension. Like a constructor's value it has a code with its number of fields.
   * Each field has two cells: a number, and further behind what a cell of the stack would hold.
   */
  public static final int INVENTED = 6;

  // The tags from here on do not stand for values, so `eval` has to look closer.
  public static final int CLOSURE = 7;

  /** A closure that has been entered and not yet updated. */
  static final int ENTERED = 8;

  /** The closure (C, -1, -1) that {@code alloc} makes. */
  static final int DUMMY = 9;

  static final int INDIRECTION = 10;

  /** A cell that was left over when an object was overwritten by a smaller one. */
  static final int GAP = 11;

  /** What the collector leaves of an object that it has copied. */
  public static final int FORWARD = 12;

  /** The collector adds this to the tag of a live object. */
  public static final int MARKED = 16;

  static final int BASIC_SIZE = 2;
  static final int CLOSURE_SIZE = 3;
  static final int FUNCTION_SIZE = 4;
  static final int NIL_SIZE = 2;
  static final int CONS_SIZE = 3;

  /** A dummy has a spare cell, since most become functions. */
  static final int DUMMY_SIZE = FUNCTION_SIZE;

  /** The cells of a vector in front of its elements. */
  public static final int VECTOR_HEAD = 2;

  /** Added to the code pointer of a function that {@code wrap} has made. */
  private static final long WRAPPED = 1L << 32;

  @Promise.FreshFrom("top")
  public long[] cells;

  /** The first free cell. */
  public int top;

  Heap(int capacity) {
    cells = new long[capacity + PADDING];
  }

  public int capacity() {
    return cells.length - PADDING;
  }

  void resize(int capacity) {
    cells = Arrays.copyOf(cells, capacity + PADDING);
  }

  boolean hasRoom(int size) {
    return size <= capacity() - top;
  }

  int newBasic(long v) {
    int h = claim(BASIC, BASIC_SIZE);
    cells[h + 1] = v;
    return h;
  }

  int newClosure(int cp, int gp) {
    int h = claim(CLOSURE, CLOSURE_SIZE);
    cells[h + 1] = cp;
    cells[h + 2] = gp;
    return h;
  }

  int newDummy() {
    int h = claim(DUMMY, DUMMY_SIZE);
    for (int i = 1; i < DUMMY_SIZE; i++) {
      cells[h + i] = -1;
    }
    return h;
  }

  int newFunction(int cp, int ap, int gp) {
    int h = claim(FUNCTION, FUNCTION_SIZE);
    cells[h + 1] = cp;
    cells[h + 2] = ap;
    cells[h + 3] = gp;
    return h;
  }

  int newWrapped(int cp, int ap, int gp) {
    int h = newFunction(cp, ap, gp);
    cells[h + 1] += WRAPPED;
    return h;
  }

  /** A vector whose elements have been set already, behind the first free cell. */
  int newVector(int n) {
    int h = claim(VECTOR, VECTOR_HEAD + n);
    cells[h + 1] = n;
    return h;
  }

  /** Like a vector, it has its fields already. */
  int newData(long constructor) {
    int h = claim(DATA, VECTOR_HEAD + Constructors.arity(constructor));
    cells[h + 1] = constructor;
    return h;
  }

  /** Its fields have yet to be set. */
  int newInvented(long code) {
    int h = claim(INVENTED, VECTOR_HEAD + 2 * Constructors.arity(code));
    cells[h + 1] = code;
    return h;
  }

  /** A field of an invented object: a reference, or below 0 if it holds {@link #numberIn}. */
  public int referenceIn(int invented, int i) {
    return (int) cells[firstReference(invented) + i];
  }

  public long numberIn(int invented, int i) {
    return cells[invented + VECTOR_HEAD + i];
  }

  int newNil() {
    return claim(NIL, NIL_SIZE);
  }

  int newCons(int head, int tail) {
    int h = claim(CONS, CONS_SIZE);
    cells[h + 1] = head;
    cells[h + 2] = tail;
    return h;
  }

  private int claim(int tag, int size) {
    int h = top;
    top = h + size;
    cells[h] = tag;
    return h;
  }

  public int tag(int h) {
    return (int) cells[h];
  }

  void setTag(int h, int tag) {
    cells[h] = tag;
  }

  public long value(int basic) {
    return cells[basic + 1];
  }

  /** The code pointer of a function or a closure. */
  public int cp(int h) {
    return (int) cells[h + 1];
  }

  public int closureGp(int closure) {
    return (int) cells[closure + 2];
  }

  /** No other function has arguments, so a call need not look at its vector of them. */
  boolean isWrapped(int function) {
    return cells[function + 1] > Integer.MAX_VALUE;
  }

  public int ap(int function) {
    return (int) cells[function + 2];
  }

  public int functionGp(int function) {
    return (int) cells[function + 3];
  }

  public long constructor(int data) {
    return cells[data + 1];
  }

  public int length(int vector) {
    return (int) cells[vector + 1];
  }

  /** The length of what a reference leads to, if that is a vector or laid out like one. Else 0. */
  public int elementsIn(int reference) {
    int h = reference < 0 ? -1 : resolve(reference);
    return h >= 0 && (tag(h) == VECTOR || tag(h) == DATA) ? length(h) : 0;
  }

  public int element(int vector, int i) {
    return (int) cells[vector + VECTOR_HEAD + i];
  }

  void setElement(int vector, int i, int reference) {
    cells[vector + VECTOR_HEAD + i] = reference;
  }

  public int head(int cons) {
    return (int) cells[cons + 1];
  }

  public int tail(int cons) {
    return (int) cells[cons + 2];
  }

  /** Where an indirection or a forward reference leads. */
  public int target(int h) {
    return (int) cells[h + 1];
  }

  void redirect(int h, int tag, int target) {
    cells[h] = tag;
    cells[h + 1] = target;
  }

  /** The object that a reference stands for, behind any indirections. */
  public int resolve(int reference) {
    int h = reference;
    while (tag(h) == INDIRECTION) {
      h = target(h);
    }
    return h;
  }

  public int size(int h) {
    return switch (tag(h) & ~MARKED) {
      case GAP -> 1;
      case CONS, CLOSURE, ENTERED -> 3;
      case FUNCTION, DUMMY -> FUNCTION_SIZE;
      case VECTOR, DATA -> VECTOR_HEAD + length(h);
      case INVENTED -> VECTOR_HEAD + 2 * length(h);
      default -> 2;
    };
  }

  /** The first object from this address on, or the top. Gaps and indirections are no objects. */
  public int nextObject(int address) {
    int h = address;
    while (h < top && (tag(h) == GAP || tag(h) == INDIRECTION)) {
      h += size(h);
    }
    return h;
  }

  /** An object's references are its cells from this address to its end. Some may be -1. */
  public int firstReference(int h) {
    int tag = tag(h) & ~MARKED;
    return tag == CONS ? h + 1 : tag == INVENTED ? h + 2 + length(h) : h + 2;
  }

  /** H[h] = H[value] for the usual case: an entered closure gets a number or a list. Else false. */
  boolean updateInPlace(int h, int value) {
    int tag = tag(value);
    if (tag(h) != ENTERED || (1 << tag & (1 << BASIC | 1 << NIL | 1 << CONS)) == 0) {
      return false;
    }
    long first = cells[value + 1];
    cells[h + 2] = tag == CONS ? cells[value + 2] : GAP;
    cells[h + 1] = first;
    cells[h] = tag;
    return true;
  }

  /** H[h] = H[source] */
  void overwrite(int h, int source) {
    if (h == source) {
      return;
    }
    int room = size(h);
    int size = size(source);
    // A copy of an entered closure would never be updated, nor one of an object that can change.
    if (size > room || tag(source) == ENTERED || tag(source) == INVENTED) {
      redirect(h, INDIRECTION, source);
      size = 2;
    } else {
      for (int i = 0; i < size; i++) {
        cells[h + i] = cells[source + i];
      }
    }
    if (size < room) {
      Arrays.fill(cells, h + size, h + room, GAP);
    }
  }
}
