package stackbook.wim.term;

/**
 * What one heap cell holds. A reference (R, a) is just the address a, and so is an argument of a
 * structure. All other cells are negative and carry their tag in the top three bits.
 *
 * <pre>
 * (A, a)    an atom: the number of its name
 * (S, f/n)  a structure, followed by n arguments: its arity and the number of its name
 * (I, k)    an integer of up to 61 bits; a wider one takes two cells, each with one half
 * (F, x)    a float: two cells as well
 * </pre>
 *
 * <p>A string and an integer beyond 64 bits are numbered like the names of atoms.
 */
public final class Cells {
  private static final long TAG = 7L << 61;
  private static final long ATOM = 4L << 61;
  private static final long STRUCTURE = 5L << 61;
  private static final long SMALL = 6L << 61;
  private static final long HALF = 7L << 61;

  private static final long KIND = 3L << 32;
  private static final long FLOAT = HALF | 1L << 32;
  private static final long STRING = ATOM | 1L << 32;
  private static final long BIG = ATOM | 2L << 32;

  public static final int MAX_ARITY = (1 << 29) - 1;

  /** The atom {@code []}. */
  public static final long NIL = atom(Atoms.NIL);

  /** The constructor {@code [|]/2}. */
  public static final long CONS = functor(Atoms.CONS, 2);

  private Cells() {}

  public static long atom(int name) {
    return ATOM | name;
  }

  public static long functor(int name, int arity) {
    return STRUCTURE | (long) arity << 32 | name;
  }

  /** The root of a goal with so many arguments: an atom if it has none. */
  public static long root(int name, int arity) {
    return arity == 0 ? atom(name) : functor(name, arity);
  }

  public static boolean fitsOneCell(long value) {
    return value << 3 >> 3 == value;
  }

  public static long small(long value) {
    return SMALL | (value & ~TAG);
  }

  public static long upperHalf(long value) {
    return HALF | value >>> 32;
  }

  static long lowerHalf(long value) {
    return HALF | (value & 0xffffffffL);
  }

  public static boolean isReference(long cell) {
    return cell >= 0;
  }

  public static boolean isAtom(long cell) {
    return (cell & (TAG | KIND)) == ATOM;
  }

  public static boolean isStructure(long cell) {
    return (cell & TAG) == STRUCTURE;
  }

  public static boolean isSmall(long cell) {
    return (cell & TAG) == SMALL;
  }

  public static boolean isHalf(long cell) {
    return (cell & TAG) == HALF;
  }

  /** Whether it is an integer of up to 64 bits. */
  public static boolean isInteger(long cell) {
    return (cell & SMALL) == SMALL && !isFloat(cell);
  }

  public static boolean isFloat(long cell) {
    return (cell & (TAG | KIND)) == FLOAT;
  }

  public static boolean isString(long cell) {
    return (cell & (TAG | KIND)) == STRING;
  }

  public static boolean isBig(long cell) {
    return (cell & (TAG | KIND)) == BIG;
  }

  public static boolean isNumber(long cell) {
    return isSmall(cell) || isHalf(cell) || isBig(cell);
  }

  public static boolean isCallable(long cell) {
    return isAtom(cell) || isStructure(cell);
  }

  static long upperHalfOfFloat(long bits) {
    return FLOAT | bits >>> 32;
  }

  static long string(int name) {
    return STRING | name;
  }

  static long big(int number) {
    return BIG | number;
  }

  public static long smallValue(long cell) {
    return cell << 3 >> 3;
  }

  /** The value of the integer that stands at this address. */
  public static long integer(long[] cells, int address) {
    long cell = cells[address];
    return isSmall(cell) ? smallValue(cell) : cell << 32 | (cells[address + 1] & 0xffffffffL);
  }

  /** The number of the name of an atom or a structure. */
  public static int name(long cell) {
    return (int) cell;
  }

  public static int arity(long cell) {
    return isStructure(cell) ? (int) (cell >>> 32) & MAX_ARITY : 0;
  }

  /** How many cells the object takes that begins with this one. */
  public static int size(long cell) {
    return isHalf(cell) ? 2 : 1 + arity(cell);
  }
}
