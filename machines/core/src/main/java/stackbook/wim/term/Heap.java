package stackbook.wim.term;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Limits;
import stackbook.promise.Promise;
import stackbook.text.Interrupt;
import stackbook.text.Problem;

/**
 * The heap H with its pointer HP. A term is known by its address. Nothing here collects garbage, so
 * addresses stay valid throughout one instruction: the heap rather grows beyond its limit for that
 * long.
 */
public final class Heap {
  private static final int INITIAL_CELLS = 256;

  /** How far one instruction may exceed a small limit before the collector gets its turn. */
  private static final int OVERDRAFT = 1 << 20;

  /** Rounds between two looks at the stop button. */
  private static final int TICKS = 16_000;

  public final Atoms atoms;

  /** The most cells that may be in use between two instructions. */
  public final int limit;

  @Promise.FreshFrom("hp")
  public long[] cells;

  public final GroundTerms ground = new GroundTerms();

  /** The first free cell. */
  public int hp;

  final Copier copier = new Copier(this);
  private final Walk subterms = new Walk(this);
  private int work;

  public Heap(int limit) {
    this(limit, new Atoms());
  }

  /** A heap for terms whose names have been numbered elsewhere. */
  public Heap(int limit, Atoms atoms) {
    this.atoms = atoms;
    this.limit = limit;
    this.cells = new long[Math.min(limit, INITIAL_CELLS)];
  }

  /** Follows a chain of references to its end. */
  @Promise.ReadOnly
  public int deref(int v) {
    if (isEnd(v)) {
      return v;
    }
    int w = (int) cells[v];
    return isEnd(w) ? w : derefChain(w);
  }

  /** Follows one reference, if there is one. Most chains end there. */
  @Promise.ReadOnly
  @Promise.Idempotent
  public int follow(int v) {
    long cell = cells[v];
    return cell < 0 ? v : (int) cell;
  }

  /** One test for two things: the cell is negative and so no reference, or refers to itself. */
  public boolean isEnd(int v) {
    return (cells[v] ^ v) <= 0;
  }

  private int derefChain(int start) {
    int v = start;
    for (int hops = 0; cells[v] >= 0 && cells[v] != v; hops++) {
      if (hops > cells.length) {
        throw Problem.machine("the references at heap address " + start + " form a circle")
            .hint("`bind` may bind only an unbound variable, and not to itself.");
      }
      v = (int) cells[v];
      tick();
    }
    return v;
  }

  /** Called in each round of a loop that may be long, so that the stop button works. */
  public void tick() {
    tick(1);
  }

  /** The same for so many rounds at once. */
  public void tick(int rounds) {
    work += rounds;
    if (work > TICKS) {
      work = 0;
      Interrupt.check();
    }
  }

  /** Whether an unbound variable occurs in a dereferenced term. */
  @Promise.ReadOnly
  public boolean occurs(int variable, int term) {
    return isStructure(term) ? subterms.occurs(variable, term) : variable == term;
  }

  /** Whether two dereferenced terms are equal without any further binding. */
  @Promise.ReadOnly
  public boolean areIdentical(int u, int v) {
    return u == v || (cells[u] == cells[v] && subterms.compare(u, v) == 0);
  }

  /** The standard order of two dereferenced terms. */
  @Promise.ReadOnly
  public int compare(int u, int v) {
    return subterms.compare(u, v);
  }

  // What a term is. All of these take a dereferenced address.

  public boolean isUnbound(int v) {
    return cells[v] == v;
  }

  public boolean isAtom(int v) {
    return Cells.isAtom(cells[v]);
  }

  public boolean isInteger(int v) {
    return Cells.isInteger(cells[v]);
  }

  public boolean isNumber(int v) {
    return Cells.isNumber(cells[v]);
  }

  public boolean isString(int v) {
    return Cells.isString(cells[v]);
  }

  /** A Long, a BigInteger that is none, or a Double. */
  public Number number(int v) {
    return (Number) Objects.requireNonNull(constant(cells, v));
  }

  /** The number or the string at an address of some half of the heap; else null. */
  public @Nullable Object constant(long[] space, int v) {
    long cell = space[v];
    if (Cells.isInteger(cell)) {
      return Cells.integer(space, v);
    }
    if (Cells.isFloat(cell)) {
      return Double.longBitsToDouble(Cells.integer(space, v));
    }
    return Cells.isBig(cell) ? atoms.big(cell) : Cells.isString(cell) ? atoms.name(cell) : null;
  }

  public boolean isStructure(int v) {
    return Cells.isStructure(cells[v]);
  }

  public boolean isCallable(int v) {
    return Cells.isCallable(cells[v]);
  }

  public boolean isNil(int v) {
    return cells[v] == Cells.NIL;
  }

  public boolean isCons(int v) {
    return cells[v] == Cells.CONS;
  }

  /** Whether the term is an atom or a structure with this name and arity. */
  public boolean is(int v, String name, int arity) {
    return isCallable(v) && arity(v) == arity && name(v).equals(name);
  }

  public String name(int v) {
    return atoms.name(cells[v]);
  }

  public int arity(int v) {
    return Cells.arity(cells[v]);
  }

  public Functor functor(int v) {
    return atoms.functor(cells[v]);
  }

  public long integer(int v) {
    return Cells.integer(cells, v);
  }

  /** The i-th argument of a structure, counted from 1 and dereferenced. */
  public int argument(int v, int i) {
    return deref((int) cells[v + i]);
  }

  // New terms.

  /** Takes n cells and gives the address of the first. */
  public int allocate(int n) {
    if (n > cells.length - hp) {
      grow((long) hp + n);
    }
    hp += n;
    return hp - n;
  }

  private void grow(long needed) {
    long most = (long) limit + Math.max(OVERDRAFT, limit / 4);
    if (needed > most) {
      throw Limits.heapExceeded(limit);
    }
    long doubled = Math.max(needed, 2L * cells.length);
    cells = Arrays.copyOf(cells, (int) Math.min(doubled, needed <= limit ? limit : most));
  }

  /** A new object of one cell. */
  public int newCell(long cell) {
    int v = allocate(1);
    cells[v] = cell;
    return v;
  }

  public int newVariable() {
    return newCell(hp);
  }

  public int newAtom(String name) {
    return newCell(Cells.atom(atoms.number(name)));
  }

  public int newInteger(long value) {
    if (Cells.fitsOneCell(value)) {
      return newCell(Cells.small(value));
    }
    int v = newCell(Cells.upperHalf(value));
    newCell(Cells.lowerHalf(value));
    return v;
  }

  /** A number, as {@link #number} gives them, or a string. */
  public int newConstant(Object value) {
    if (value instanceof Long integer) {
      return newInteger(integer);
    }
    if (!(value instanceof Double real)) {
      return newCell(atoms.cell(value));
    }
    long bits = Double.doubleToLongBits(real);
    int v = newCell(Cells.upperHalfOfFloat(bits));
    newCell(Cells.lowerHalf(bits));
    return v;
  }

  /** A structure, or an atom if there are no arguments. */
  public int newTerm(String name, int... arguments) {
    return newTerm(Cells.root(atoms.number(name), arguments.length), arguments);
  }

  public int newTerm(long root, int... arguments) {
    int v = allocate(1 + arguments.length);
    cells[v] = root;
    for (int i = 0; i < arguments.length; i++) {
      cells[v + 1 + i] = arguments[i];
    }
    return v;
  }

  public int newList(int... elements) {
    return newList(elements, newCell(Cells.NIL));
  }

  public int newList(int[] elements, int tail) {
    int list = tail;
    for (int i = elements.length - 1; i >= 0; i--) {
      tick();
      list = newTerm(Cells.CONS, elements[i], list);
    }
    return list;
  }

  /** The term {@code name/arity}. */
  public int newIndicator(Functor functor) {
    return newTerm("/", newAtom(functor.name()), newInteger(functor.arity()));
  }
}
