package stackbook.wim.builtin;

import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Disk;
import stackbook.machine.IntStack;
import stackbook.machine.Limits;
import stackbook.machine.Terminal;
import stackbook.machine.WrittenFile;
import stackbook.wim.term.Heap;
import stackbook.wim.term.Operators;
import stackbook.wim.term.Walk;
import stackbook.wim.term.Writer;

/**
 * What built-in predicates work with during one run: their arguments, the heap, and the state that
 * Prolog keeps outside the heap. Arguments are counted from 1.
 */
public final class Engine {
  private static final int MAX_ARITY = 5;

  public final Heap heap;
  public final Errors errors;
  public final Operators operators = new Operators();
  public final Database database;
  public final Globals globals = new Globals(this);
  public final MetaCalls metaCalls = new MetaCalls(this);
  public final Arithmetic arithmetic = new Arithmetic(this);
  public final Disequalities difs;
  public final Cleanups cleanups = new Cleanups(this);

  final Control control;
  final Walk walk;
  final Streams streams;
  final TermReader reader;
  final Tables tables = new Tables(this);
  private final int[] arguments = new int[MAX_ARITY + 1];

  /** The cells of all copies kept outside the heap. They count against its limit on their own. */
  private long keptCells;

  public Engine(Heap heap, Control control, Terminal terminal, TermReader reader, Disk disk) {
    this.heap = heap;
    this.control = control;
    this.errors = new Errors(heap);
    this.walk = new Walk(heap);
    this.database = new Database(this);
    this.difs = new Disequalities(this);
    this.streams = new Streams(this, terminal, disk);
    this.reader = reader;
  }

  /** Runs a built-in on the references that begin at this cell of the stack. */
  public boolean run(Builtin builtin, long[] stack, int first) {
    for (int i = builtin.functor().arity(); i >= 1; i--) {
      arguments[i] = (int) stack[first + i - 1];
    }
    errors.running = builtin.number();
    int hp = heap.hp;
    boolean holds = builtin.body().test(this);
    heap.tick(heap.hp - hp);
    return holds && (builtin.isTest() || difs.hold());
  }

  /** The value of an arithmetic expression that compiled code has met. */
  public Number value(int term) {
    errors.running = Errors.COMPILED_ARITHMETIC;
    return arithmetic.value(term);
  }

  /** Whether the flag {@code unknown} lets a call of a predicate without clauses fail. */
  public boolean letsUnknownFail() {
    return globals.isSet("$unknown fails");
  }

  public Map<String, WrittenFile> files() {
    return streams.files.written(cell -> Long.toString(cell & 0xff));
  }

  /** Writes terms as answers show them, with these names for variables and cyclic terms. */
  public Writer writer(IntFunction<@Nullable String> names) {
    return new Writer(heap, operators, Writer.Style.ANSWER, names);
  }

  int arg(int i) {
    return heap.deref(arguments[i]);
  }

  void dropFirstArgument() {
    System.arraycopy(arguments, 2, arguments, 1, MAX_ARITY - 1);
  }

  boolean isUnbound(int i) {
    return heap.isUnbound(arg(i));
  }

  /** Unifies an argument with a term. */
  boolean unify(int i, int term) {
    return control.unify(arg(i), heap.deref(term));
  }

  boolean unifyInteger(int i, long value) {
    return unify(i, heap.newInteger(value));
  }

  boolean unifyAtom(int i, String name) {
    return unify(i, heap.newAtom(name));
  }

  // Terms that must be of some type

  int bound(int term) {
    if (heap.isUnbound(term)) {
      throw errors.instantiation();
    }
    return term;
  }

  /** An integer of any size. */
  Number whole(int term) {
    if (!heap.isNumber(bound(term)) || heap.number(term) instanceof Double) {
      throw errors.type("integer", term);
    }
    return heap.number(term);
  }

  long integer(int term) {
    if (!heap.isInteger(term) && !(whole(term) instanceof Long)) {
      throw errors.other("representation_error", "max_integer");
    }
    return heap.integer(term);
  }

  long natural(int term) {
    if (integer(term) < 0) {
      throw errors.domain("not_less_than_zero", term);
    }
    return heap.integer(term);
  }

  String atom(int term) {
    if (!heap.isAtom(bound(term))) {
      throw errors.type("atom", term);
    }
    return heap.name(term);
  }

  int structure(int term) {
    if (!heap.isStructure(bound(term))) {
      throw errors.type("compound", term);
    }
    return term;
  }

  int callable(int term) {
    if (!heap.isCallable(bound(term))) {
      throw errors.type("callable", term);
    }
    return term;
  }

  int[] list(int term) {
    IntStack elements = new IntStack();
    if (!heap.isNil(bound(elements(term, elements)))) {
      throw errors.type("list", term);
    }
    return elements.toArray();
  }

  /** Collects a list's elements and gives what ends it: [], a variable, or any other term. */
  int elements(int list, IntStack elements) {
    int rest = list;
    // A list with more elements than the heap has cells is cyclic.
    while (heap.isCons(rest) && elements.size() <= heap.hp) {
      heap.tick();
      elements.push(heap.argument(rest, 1));
      rest = heap.argument(rest, 2);
    }
    return rest;
  }

  // Terms outside the heap

  Disequalities.Kept keep(int term) {
    Disequalities.Kept kept = difs.copy(term);
    account(kept.copy().weight());
    return kept;
  }

  void release(Disequalities.Kept kept) {
    account(-kept.copy().weight());
  }

  /** Counts what is kept outside the heap, in cells. */
  void account(long cells) {
    keptCells += cells;
    if (keptCells > Math.max(heap.limit, Limits.DEFAULT_CELLS)) {
      throw Limits.heapExceeded(heap.limit)
          .hint("The terms that assert/1, findall/3 and tables keep count too.");
    }
  }
}
