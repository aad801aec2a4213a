package stackbook.wim;

import static stackbook.pseudo.Value.Kind.CELL;
import static stackbook.pseudo.Value.Kind.CONTENT;
import static stackbook.pseudo.Value.Kind.WIDE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Limits;
import stackbook.pseudo.Access;
import stackbook.pseudo.Dialect;
import stackbook.pseudo.Value;
import stackbook.text.Problem;
import stackbook.wim.term.Cells;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Heap;

/**
 * The WiM for the body of an instruction. A body can change the heap only by binding: it writes
 * references, and only over references. So the heap always consists of terms.
 */
public final class WimAccess extends Access {
  public static final Dialect<WimAccess> DIALECT = dialect();

  /** How far above SP a body may use the stack. */
  private static final int HEADROOM = 1 << 16;

  private final Wim machine;
  private final Heap heap;

  /** The constants of two cells that have been compared, so that each is one number. */
  private final List<Object> wide = new ArrayList<>();

  private final Map<Value, Value> contents = new HashMap<>();
  private final Map<Long, Integer> tables = new HashMap<>();

  /** Counts the bodies that have begun. */
  private long body;

  /** For each cell the body that wrote it last, negated if it left a plain number there. */
  private long[] writers = new long[0];

  WimAccess(Wim machine, Processor processor) {
    super(processor);
    this.machine = machine;
    this.heap = machine.heap;
  }

  private static Dialect<WimAccess> dialect() {
    Dialect<WimAccess> dialect =
        new Dialect<>(WimAccess.class)
            .register(
                "SP",
                it -> Value.address(it.machine.sp),
                (it, to) -> it.machine.sp = it.reach(to, -1))
            .register(
                "FP",
                it -> Value.address(it.machine.fp),
                (it, to) -> it.machine.fp = it.reach(to, -1))
            .register("BP", it -> Value.address(it.machine.bp), WimAccess::setBp)
            .register("HP", it -> new Value(CELL, it.heap.hp), null)
            .register("TP", it -> Value.address(it.machine.tp), null)
            .array("S", WimAccess::cell, WimAccess::setCell)
            .array("H", (it, v) -> it.content(it.reference(v)), WimAccess::bind)
            .function(
                "new", 2, (it, a) -> new Value(CELL, it.allocate(a.get(0).tagName(), a.get(1))))
            .function("deref", 1, (it, a) -> new Value(CELL, it.term(a.get(0))))
            .function(
                "unify", 2, (it, a) -> Value.of(it.unify(it.term(a.get(0)), it.term(a.get(1)))))
            .function(
                "check",
                2,
                (it, a) -> Value.of(it.machine.unifier.check(it.term(a.get(0)), it.term(a.get(1)))))
            .procedure("trail", 1, (it, a) -> it.trail(it.reference(a.get(0))))
            .procedure("backtrack", 0, (it, none) -> it.machine.backtrack())
            .function(
                "map", 2, (it, a) -> Value.address(it.chain(a.get(0).number(), a.get(1).bits())))
            .function(
                "report",
                1,
                (it, a) ->
                    Value.of(
                        it.machine.answers.report(
                            (int) Math.min(Math.max(0, a.get(0).number()), it.machine.sp + 1L))))
            .tags("A", "R", "S")
            .fields("tag");
    List<String> cells = Wim.ORGANIZATIONAL;
    for (String name : cells) {
      Function<WimAccess, Value> address =
          it -> Value.address((long) it.machine.fp - cells.indexOf(name));
      dialect.register(
          name,
          it -> it.cell(address.apply(it)),
          (it, value) -> it.setCell(address.apply(it), value));
    }
    return dialect;
  }

  @Override
  protected void begin() {
    body++;
  }

  private long writerOf(int cell) {
    return cell < writers.length ? writers[cell] : 0;
  }

  // The stack

  private int reach(Value address, int least) {
    if (address.number() < least
        || address.bits() > Math.max(machine.stack.length, (long) machine.sp + HEADROOM)) {
      throw noCell(address);
    }
    machine.reach((int) address.bits());
    return (int) address.bits();
  }

  /** As in {@code setbtp}, what lay in the cell negCont must not pass for an address. */
  private void setBp(Value address) {
    int point = reach(address, -1);
    if (point > machine.bp
        && point > Wim.QUERY_FRAME
        && Math.abs(writerOf(point - Wim.NEG_CONT)) != body) {
      machine.stack[point - Wim.NEG_CONT] = -1;
    }
    machine.bp = point;
  }

  private Value cell(Value address) {
    int i = reach(address, 0);
    return new Value(writerOf(i) == -body ? Value.Kind.NUMBER : CELL, machine.stack[i]);
  }

  /** The tag R and the content of a heap cell are the labels that {@code getNode} leaves. */
  private void setCell(Value address, Value value) {
    int i = reach(address, 0);
    if (i >= writers.length) {
      writers = Arrays.copyOf(writers, machine.stack.length);
    }
    writers[i] = value.kind() == Value.Kind.NUMBER ? -body : body;
    machine.stack[i] = value.isNumeric() ? value.bits() : label(value);
  }

  private static long label(Value value) {
    return switch (value.kind()) {
      case TAG -> Wim.UNBOUND;
      case CONTENT -> value.bits();
      case WIDE -> Cells.upperHalf(0);
      default -> throw value.needed("a number");
    };
  }

  // The heap

  private int reference(Value value) {
    if (value.kind() != CELL && !(value.kind() == CONTENT && Cells.isReference(value.bits()))) {
      throw value
          .needed("a reference")
          .hint("Only `new` makes references. A number cannot become one.");
    } else if (value.bits() < 0 || value.bits() >= heap.hp) {
      throw Problem.machine(
          "the heap has no address " + value.bits() + ": it ends at HP = " + heap.hp);
    }
    return (int) value.bits();
  }

  private int term(Value value) {
    return heap.deref(reference(value));
  }

  private Value content(int v) {
    return Cells.isHalf(heap.cells[v]) ? wide(heap.number(v)) : new Value(CONTENT, heap.cells[v]);
  }

  private Value wide(Object constant) {
    if (!wide.contains(constant)) {
      wide.add(constant);
    }
    return new Value(WIDE, wide.indexOf(constant));
  }

  @Override
  protected Value pair(Value tag, Value content) {
    return tag.tagName().equals("R")
        ? new Value(CONTENT, reference(content))
        : contents.computeIfAbsent(content, this::root);
  }

  /** The first cell of a constant, or of a structure {@code f/n}. */
  private Value root(Value operand) {
    Functor functor = Functor.parse(symbol(operand));
    if (functor != null) {
      return new Value(CONTENT, heap.atoms.root(functor));
    }
    long a = machine.linker.constant(symbol(operand));
    return Linker.isWide(a) ? wide(machine.linker.wideValue(a)) : new Value(CONTENT, a);
  }

  private int allocate(String tag, Value content) {
    if (tag.equals("R")) {
      int target =
          content.kind() == CELL && content.bits() == heap.hp ? heap.hp : reference(content);
      makeRoom(1);
      return heap.newCell(target);
    }
    Value root = pair(Value.tag(tag), content);
    int arity = root.kind() == WIDE ? 0 : Cells.arity(root.bits());
    makeRoom(2 + arity);
    if (root.kind() == WIDE) {
      return heap.newConstant(wide.get((int) root.bits()));
    }
    int v = heap.newCell(root.bits());
    IntStream.range(0, arity).forEach(i -> heap.newVariable());
    return v;
  }

  private void makeRoom(int cells) {
    if (heap.hp + cells > machine.space) {
      machine.collector.makeRoom(cells, 0);
    }
  }

  private void bind(Value address, Value value) {
    int v = reference(address);
    if (!Cells.isReference(heap.cells[v])) {
      throw Problem.machine(
          "wrong tag: heap cell %s is neither a variable nor an argument, and cannot be overwritten",
          v);
    }
    heap.cells[v] = reference(value);
    heap.ground.forget();
  }

  private void trail(int variable) {
    if (!Cells.isReference(heap.cells[variable])) {
      throw Problem.machine("wrong tag: only a variable can be put on the trail");
    } else if (variable < machine.saved(machine.bp, Wim.HP_OLD)) {
      if (machine.tp >= heap.limit) {
        throw Limits.heapExceeded(heap.limit).hint("The trail counts too.");
      }
      machine.record(variable);
    }
  }

  private boolean unify(int u, int v) {
    boolean fits = machine.unifier.unify(u, v);
    if (!fits) {
      machine.backtrack();
    }
    return fits;
  }

  private int chain(long entry, long root) {
    Functor predicate = Linker.predicateAt(machine.program, (int) entry);
    if (predicate == null) {
      throw Problem.machine("`map` needs the label of a predicate");
    }
    return machine.linker.chain(
        tables.computeIfAbsent(entry, key -> machine.linker.table(predicate, (int) entry)), root);
  }

  @Override
  protected Value field(Value object, String name, @Nullable Value index) {
    int v = reference(object);
    return Value.tag(Cells.isReference(heap.cells[v]) ? "R" : heap.isStructure(v) ? "S" : "A");
  }
}
