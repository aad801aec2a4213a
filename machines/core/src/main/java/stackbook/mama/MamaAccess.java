package stackbook.mama;

import static stackbook.pseudo.Value.Kind.ADDRESS;
import static stackbook.pseudo.Value.Kind.REFERENCE;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.code.Opcode;
import stackbook.code.Operand;
import stackbook.machine.Limits;
import stackbook.pseudo.Access;
import stackbook.pseudo.Dialect;
import stackbook.pseudo.Value;
import stackbook.text.Problem;
import stackbook.text.Typography;

/**
 * The MaMa for the body of an instruction. Whatever a body does, each reference that it can store
 * leads to an object, so that the collector can follow it.
 */
public final class MamaAccess extends Access {
  public static final Dialect<MamaAccess> DIALECT =
      new Dialect<>(MamaAccess.class)
          .register(
              "SP",
              it -> Value.address(it.machine.sp),
              (it, to) -> it.machine.sp = it.reach(to, -1))
          .register(
              "FP",
              it -> Value.address(it.machine.fp),
              (it, to) -> it.machine.fp = it.onStack(to, -1))
          .register(
              "GP", it -> pointer(it.machine.gp), (it, to) -> it.machine.gp = it.vectorOrNone(to))
          .array("S", MamaAccess::cell, MamaAccess::setCell)
          .array(
              "H",
              (it, h) -> pointer(it.object(h)),
              (it, h, source) -> it.heap.overwrite(it.object(h), it.object(source)))
          .function("new", Dialect.ANY, MamaAccess::allocate)
          .tags("B", "C", "F", "V", "L", "Nil", "Cons", "D")
          .fields("tag", "v", "n", "cp", "ap", "gp", "kind", "head", "tail")
          .withObjects();

  /** The tags of the lecture, by those of the {@link Heap}. */
  private static final List<String> TAGS = List.of("B", "F", "V", "L", "L", "D", "", "C", "C", "C");

  private static final List<Value> TAG_VALUES = TAGS.stream().map(Value::tag).toList();
  private static final Value BASIC = Value.tag("B");

  /** How many values follow the tag in {@code new}. */
  private static final Map<String, Integer> OBJECTS = Map.of("V", 1, "C", 2, "F", 3);

  private static final Map<String, Integer> LISTS = Map.of("Nil", 1, "Cons", 3);

  /** The fields of the lecture's objects. A V- or D-object also has {@code v[i]}. */
  private static final Map<String, Set<String>> FIELDS =
      Map.of(
          "B", Set.of("v"),
          "V", Set.of("n"),
          "D", Set.of("n"),
          "C", Set.of("cp", "gp"),
          "F", Set.of("cp", "ap", "gp"),
          "Nil", Set.of("kind"),
          "Cons", Set.of("kind", "head", "tail"));

  /** What an invented object has in place of a reference, for a number and for an address. */
  private static final int IS_NUMBER = -1;

  private static final int IS_ADDRESS = -2;

  private final MaMa machine;
  private final Heap heap;

  /** The topmost cell that this body may read. Those above may hold references to freed objects. */
  private int filled;

  MamaAccess(MaMa machine, Processor processor) {
    super(processor);
    this.machine = machine;
    this.heap = machine.heap;
  }

  @Override
  protected void begin() {
    filled = machine.sp;
  }

  /**
   * A closure returns behind the whole instruction. It must return to its start, to do the rest.
   */
  @Override
  protected void skippedBehind(Opcode opcode, boolean wasFirst) {
    if (opcode.mnemonic().equals("eval") && !wasFirst) {
      throw Problem.machine("`eval` has entered a closure in the middle of a body")
          .hint("It can stand first or last. Else make two instructions of this one.");
    } else if (opcode.mnemonic().equals("eval")) {
      machine.stack[machine.fp] = MaMa.saved(running);
    }
  }

  // The stack

  private int onStack(Value address, int least) {
    if (address.number() < least || address.bits() > Limits.MAX_CELLS) {
      throw noCell(address);
    }
    return (int) address.bits();
  }

  /** Makes the stack reach to this address. New cells hold 0. */
  private int reach(Value address, int least) {
    int i = onStack(address, least);
    if (i >= machine.stack.length) {
      machine.room.growStack(i - machine.sp);
    }
    for (; filled < i; filled++) {
      machine.stack[filled + 1] = MaMa.NUMBER;
      machine.numbers[filled + 1] = 0;
    }
    return i;
  }

  private Value cell(Value address) {
    int i = onStack(address, 0);
    if (i > filled) {
      throw Problem.machine("cell " + i + " lies above the top of the stack, and holds nothing");
    }
    int cell = machine.stack[i];
    return cell == MaMa.NUMBER
        ? Value.of(machine.numbers[i])
        : cell < 0 ? Value.address(MaMa.saved(cell)) : pointer(cell);
  }

  private void setCell(Value address, Value value) {
    int i = reach(address, 0);
    if (value.kind() == REFERENCE) {
      machine.stack[i] = (int) value.bits();
    } else if (value.kind() == ADDRESS && value.bits() >= -1 && value.bits() <= Limits.MAX_CELLS) {
      machine.stack[i] = MaMa.saved((int) value.bits());
    } else {
      machine.numbers[i] = value.number();
      machine.stack[i] = MaMa.NUMBER;
    }
  }

  // The heap

  private static Value pointer(int h) {
    return h < 0 ? Value.address(-1) : new Value(REFERENCE, h);
  }

  private int object(Value reference) {
    if (reference.kind() != REFERENCE) {
      throw reference
          .needed("a reference")
          .hint("Only `new` makes references. A number cannot become one.");
    }
    return heap.resolve((int) reference.bits());
  }

  private int vector(Value reference) {
    int h = object(reference);
    if (heap.tag(h) != Heap.VECTOR) {
      throw Problem.machine("a V-object is needed here, but this one has the tag " + tag(h));
    }
    return h;
  }

  private int vectorOrNone(Value value) {
    return value.isNumeric() && value.bits() == -1 ? -1 : vector(value);
  }

  private int codeAddress(Value value) {
    if (value.number() < 0 || value.bits() > machine.program.instructions().size()) {
      throw Problem.machine("the code has no address " + value.bits());
    }
    return (int) value.bits();
  }

  private String tag(int h) {
    return heap.tag(h) == Heap.INVENTED ? machine.constructors.nameOf(h) : TAGS.get(heap.tag(h));
  }

  @Override
  protected boolean same(Value a, Value b) {
    return (a.kind() == REFERENCE && b.kind() == REFERENCE)
        ? object(a) == object(b)
        : super.same(a, b);
  }

  /** The arguments stay right when objects move, so they are read only once there is room. */
  private Value allocate(List<Value> arguments) {
    if (arguments.size() == 2 && arguments.get(0).equals(BASIC)) {
      makeRoom(Heap.FUNCTION_SIZE);
      return pointer(heap.newBasic(arguments.get(1).number()));
    }
    return allocateCompound(arguments);
  }

  private Value allocateCompound(List<Value> arguments) {
    String tag = arguments.get(0).tagName();
    List<Value> a = arguments.subList(1, arguments.size());
    List<String> fields = fieldsOf(tag);
    if (fields != null && fields.size() == a.size()) {
      makeRoom(Heap.VECTOR_HEAD + 2L * a.size());
      int h = heap.newInvented(machine.constructors.code(new Operand.Symbol(tag + "/" + a.size())));
      Arrays.fill(heap.cells, heap.firstReference(h), h + heap.size(h), IS_NUMBER);
      IntStream.range(0, a.size()).forEach(i -> setInvented(h, i, a.get(i)));
      return pointer(h);
    }
    boolean isList = tag.equals("L") && !a.isEmpty();
    String kind = isList ? a.get(0).tagName() : tag;
    boolean fits = fields == null && (isList ? LISTS : OBJECTS).getOrDefault(kind, -1) == a.size();
    if (!fits) {
      throw Problem.machine(
              "`new` cannot make a " + tag + "-object of " + Typography.counted(a.size(), "field"))
          .hint(
              fields != null
                  ? "Its fields are (" + String.join(", ", fields) + ")."
                  : "Write (B, v), (V, n), (C, cp, gp), (F, cp, ap, gp), (L, Nil) or (L, Cons, head, tail).");
    }
    makeRoom(
        kind.equals("V")
            ? Heap.VECTOR_HEAD + Heap.NIL_SIZE + length(a.get(0))
            : Heap.FUNCTION_SIZE);
    return pointer(
        switch (kind) {
          case "V" -> newVector((int) a.get(0).bits());
          case "C" ->
              a.get(0).number() == -1
                  ? heap.newDummy()
                  : heap.newClosure(codeAddress(a.get(0)), vectorOrNone(a.get(1)));
          case "F" -> newFunction(codeAddress(a.get(0)), vector(a.get(1)), vectorOrNone(a.get(2)));
          case "Nil" -> heap.newNil();
          default -> heap.newCons(object(a.get(1)), object(a.get(2)));
        });
  }

  private static long length(Value n) {
    if (n.number() < 0) {
      throw Problem.machine("a vector cannot have the length " + n.bits());
    }
    return Math.min(n.bits(), Limits.MAX_CELLS);
  }

  /** Until they are set, its elements are an empty list, so that each is a reference. */
  private int newVector(int n) {
    int nothing = n == 0 ? -1 : heap.newNil();
    Arrays.fill(heap.cells, heap.top + Heap.VECTOR_HEAD, heap.top + Heap.VECTOR_HEAD + n, nothing);
    return heap.newVector(n);
  }

  private int newFunction(int cp, int ap, int gp) {
    return heap.length(ap) == 0 ? heap.newFunction(cp, ap, gp) : heap.newWrapped(cp, ap, gp);
  }

  /** What the body has written above SP must survive a collection too. */
  private void makeRoom(long cells) {
    Room.handling((int) cells);
    if (!heap.hasRoom((int) cells)) {
      int sp = machine.sp;
      machine.sp = filled;
      try {
        machine.collector.makeRoom((int) cells);
      } finally {
        machine.sp = sp;
      }
    }
  }

  @Override
  protected Value field(Value reference, String name, @Nullable Value index) {
    int h = object(reference);
    if (name.equals("tag") && index == null) {
      return heap.tag(h) == Heap.INVENTED ? Value.tag(tag(h)) : TAG_VALUES.get(heap.tag(h));
    } else if (name.equals("v") && index == null && heap.tag(h) == Heap.BASIC) {
      return Value.of(heap.value(h));
    } else if (heap.tag(h) == Heap.INVENTED) {
      int i = position(h, name, index);
      int held = heap.referenceIn(h, i);
      return held >= 0
          ? pointer(held)
          : held == IS_ADDRESS ? Value.address(heap.numberIn(h, i)) : Value.of(heap.numberIn(h, i));
    }
    if (!has(h, name, index)) {
      throw noField(h, name, index, "");
    }
    return switch (name) {
      case "v" -> pointer(heap.element(h, element(h, index)));
      case "n" -> Value.of(heap.length(h));
      case "cp" -> Value.address(heap.cp(h));
      case "ap" -> pointer(heap.ap(h));
      case "gp" -> pointer(tag(h).equals("C") ? heap.closureGp(h) : heap.functionGp(h));
      case "kind" -> Value.tag(kind(h));
      case "head" -> pointer(heap.head(h));
      default -> pointer(heap.tail(h));
    };
  }

  @Override
  protected void setField(Value reference, String name, @Nullable Value index, Value value) {
    int h = object(reference);
    if (heap.tag(h) == Heap.INVENTED) {
      setInvented(h, position(h, name, index), value);
      return;
    }
    switch (has(h, name, index) ? name : "") {
      case "v" -> {
        if (index == null) {
          heap.cells[h + 1] = value.number();
        } else {
          heap.setElement(h, element(h, index), object(value));
        }
      }
      case "head" -> heap.cells[h + 1] = object(value);
      case "tail" -> heap.cells[h + 2] = object(value);
      default -> throw noField(h, name, index, " that can be changed");
    }
  }

  private String kind(int h) {
    return heap.tag(h) == Heap.NIL ? "Nil" : heap.tag(h) == Heap.CONS ? "Cons" : tag(h);
  }

  private boolean has(int h, String name, @Nullable Value index) {
    Set<String> fields = FIELDS.getOrDefault(kind(h), Set.of());
    return index == null ? fields.contains(name) : name.equals("v") && fields.contains("n");
  }

  private int element(int vector, @Nullable Value index) {
    long i = Objects.requireNonNull(index).number();
    if (i < 0 || i >= heap.length(vector)) {
      throw Problem.machine(
          "this object has %s, and none with the index %s",
          Typography.counted(heap.length(vector), "element"), i);
    }
    return (int) i;
  }

  private int position(int invented, String name, @Nullable Value index) {
    int i = machine.constructors.fieldsOf(machine.constructors.nameOf(invented)).indexOf(name);
    if (i < 0 || index != null) {
      throw noField(invented, name, index, "");
    }
    return i;
  }

  private void setInvented(int h, int i, Value value) {
    boolean isReference = value.kind() == REFERENCE;
    heap.cells[h + Heap.VECTOR_HEAD + i] = isReference ? 0 : value.number();
    heap.cells[heap.firstReference(h) + i] =
        isReference ? value.bits() : value.kind() == ADDRESS ? IS_ADDRESS : IS_NUMBER;
  }

  private Problem noField(int h, String name, @Nullable Value index, String such) {
    String field = name + (index == null ? "" : "[…]");
    Problem problem =
        Problem.machine("wrong tag: this %s-object has no field `%s`%s", tag(h), field, such);
    return tag(h).equals("C") ? problem.hint("A closure needs `eval` first.") : problem;
  }
}
