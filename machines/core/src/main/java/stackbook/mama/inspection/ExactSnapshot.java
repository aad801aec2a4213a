package stackbook.mama.inspection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Reading;
import stackbook.mama.Calls.Call;
import stackbook.mama.Heap;
import stackbook.mama.MaMa;
import stackbook.mama.Names;
import stackbook.mama.ValuePrinter;
import stackbook.pseudo.Value;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.Garbage;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.Reachable;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;
import stackbook.snapshot.WholeState;
import stackbook.text.Typography;

/**
 * The MaMa at one moment, as the figures of the lecture show it: variables and organizational cells
 * have their names, code addresses are labels, and indirections cannot be seen.
 */
final class ExactSnapshot {
  /** A half of the heap, whose cells are shown with addresses from {@code base} on. */
  record Space(Heap heap, long base) {
    Place place(int reference) {
      return Place.heap(base + heap.resolve(reference));
    }
  }

  /** The cells of the stack in a row of the trace. */
  private static final int TRACED_CELLS = 8;

  /** Nobody predicts a longer value. */
  private static final int VALUE_LENGTH = 500;

  private final MaMa machine;

  /** Where the references on the stack and in GP lead. */
  private final Space roots;

  /** The variables in each global vector, learnt from the frames and objects that point to it. */
  private final Map<Long, List<String>> globalNames = new HashMap<>();

  private int maxFields = Snapshot.MAX_FIELDS;

  ExactSnapshot(MaMa machine) {
    this(machine, new Space(machine.heap, 0));
  }

  ExactSnapshot(MaMa machine, Space roots) {
    this.machine = machine;
    this.roots = roots;
  }

  /** The registers, the top of the stack, and the objects that these lead to. */
  Snapshot state() {
    Snapshot bare = withoutHeap();
    LongFunction<HeapObject> objectAt =
        address -> object(roots, (int) (address - roots.base), roots);
    return Reachable.snapshot(bare.registers(), bare.areas(), bare.omissions(), objectAt);
  }

  Snapshot withGarbage() {
    return garbage().addedTo(state(), h -> object(roots, h, roots));
  }

  WholeState whole() {
    maxFields = WholeState.MAX_CELLS;
    Area stack = stack(Math.max(0, machine.sp + 1 - WholeState.MAX_CELLS));
    ValuePrinter printer = new ValuePrinter(machine);
    WholeState.Heap heap =
        new WholeState.Heap(
            WholeState.Layout.GRAPH,
            this::allObjects,
            h -> object(roots, (int) h, roots),
            h -> printer.text((int) h, VALUE_LENGTH));
    return new WholeState(withoutHeap().registers(), List.of(stack), heap, Set.of("PCold", "cp"));
  }

  private List<HeapObject> allObjects() {
    Heap heap = machine.heap;
    Garbage garbage = garbage();
    List<HeapObject> objects = new ArrayList<>();
    for (int h = heap.nextObject(0); h < heap.top; h = heap.nextObject(h + heap.size(h))) {
      if (heap.resolve(h) == h) {
        HeapObject object = object(roots, h, roots);
        objects.add(garbage.contains(h) ? object.looking(HeapObject.Look.FADED) : object);
      }
    }
    return objects;
  }

  Garbage garbage() {
    Heap heap = machine.heap;
    IntStream invented =
        machine.invented.registers().values().stream()
            .filter(it -> it.kind() == Value.Kind.REFERENCE)
            .mapToInt(it -> (int) it.bits());
    IntStream stack = IntStream.rangeClosed(0, machine.sp).map(i -> machine.stack[i]);
    IntStream pointers =
        IntStream.concat(IntStream.concat(IntStream.of(machine.gp), invented), stack);
    return new Garbage(
        heap.top,
        pointers.filter(h -> h >= 0).map(heap::resolve),
        h ->
            IntStream.range(heap.firstReference(h), h + heap.size(h))
                .map(field -> (int) heap.cells[field])
                .filter(target -> target >= 0)
                .map(heap::resolve),
        heap::nextObject,
        heap::size);
  }

  /** The variables in a global vector that a frame points to. */
  List<String> globalNames(int vector) {
    return globalNames.getOrDefault((long) vector, List.of());
  }

  Snapshot withoutHeap() {
    int lowest = Math.max(0, machine.sp + 1 - Snapshot.MAX_CELLS);
    List<Register> registers =
        List.of(
            new Register("PC", codeAddress(machine.position()), null),
            Register.pointer("SP", Area.STACK, machine.sp),
            Register.pointer("FP", Area.STACK, machine.fp),
            machine.gp < 0
                ? Register.number("GP", -1)
                : Register.pointer("GP", Place.HEAP, roots.place(machine.gp).address()));
    List<String> omissions =
        lowest == 0
            ? List.of()
            : List.of("The stack goes on for " + Typography.counted(lowest, "cell") + " below.");
    List<Register> all = machine.invented.behind(registers, h -> roots.place((int) h));
    return new Snapshot(all, List.of(stack(lowest)), List.of(), omissions);
  }

  private Area stack(int lowest) {
    Map<Integer, Cell> cells = new HashMap<>();
    List<Area.Frame> frames = new ArrayList<>();
    for (Call call : machine.calls().above(lowest)) {
      int top = call.top();
      for (int frame : call.marked()) {
        if (top >= lowest) {
          organize(frame, cells);
          frames.add(new Area.Frame(Math.max(lowest, frame - 2), top, "next call", ""));
        }
        top = frame - MaMa.FRAME_CELLS;
      }
      if (call.fp() >= 0 && top >= lowest) {
        organize(call.fp(), cells);
        String title = machine.calls().title(call.address());
        frames.add(new Area.Frame(Math.max(lowest, call.fp() - 2), top, title, ""));
      }
      nameVariables(call, lowest, cells);
    }
    List<Cell> column = new ArrayList<>();
    for (int i = lowest; i <= machine.sp; i++) {
      column.add(cells.computeIfAbsent(i, this::cell));
    }
    Collections.reverse(frames);
    return new Area(Area.STACK, column, frames);
  }

  private void organize(int frame, Map<Integer, Cell> cells) {
    int oldFrame = MaMa.saved(machine.stack[frame - 1]);
    Cell link =
        oldFrame < 0
            ? Cell.value(frame - 1, "-1")
            : Cell.reference(frame - 1, new Place(Area.STACK, oldFrame));
    String back = codeAddress(MaMa.saved(machine.stack[frame]));
    cells.put(frame - 2, cell(frame - 2).organizational("GPold"));
    cells.put(frame - 1, link.organizational("FPold"));
    cells.put(frame, Cell.value(frame, back).organizational("PCold"));
  }

  private void nameVariables(Call call, int lowest, Map<Integer, Cell> cells) {
    for (Map.Entry<Integer, String> local : machine.calls().locals(call).entrySet()) {
      int i = local.getKey();
      if (i >= lowest) {
        cells.putIfAbsent(i, cell(i).named(local.getValue()));
      }
    }
    learnGlobals(roots, call.gp(), machine.calls().names(call));
  }

  private void learnGlobals(Space space, int gp, @Nullable Names names) {
    if (gp >= 0 && names != null) {
      globalNames.put(space.place(gp).address(), names.globals());
    }
  }

  private Cell cell(int i) {
    int cell = machine.stack[i];
    if (cell >= 0) {
      return Cell.reference(i, roots.place(cell));
    }
    return Cell.value(
        i, Long.toString(cell == MaMa.NUMBER ? machine.numbers[i] : MaMa.saved(cell)));
  }

  /** The object at h in a space, whose references lead into the same or another space. */
  HeapObject object(Space space, int h, Space targets) {
    Heap heap = space.heap;
    long at = space.base + h;
    return switch (heap.tag(h) & ~Heap.MARKED) {
      case Heap.BASIC ->
          new HeapObject(at, "B", List.of(Cell.value(at + 1, Long.toString(heap.value(h)))), "");
      case Heap.NIL -> new HeapObject(at, "L", List.of(Cell.value(at + 1, "Nil")), "");
      case Heap.CONS -> {
        Cell head = field(at + 1, targets, heap.head(h));
        Cell tail = field(at + 2, targets, heap.tail(h));
        yield new HeapObject(at, "L", List.of(Cell.value(at, "Cons"), head, tail), "");
      }
      case Heap.VECTOR, Heap.DATA -> vector(space, h, targets);
      case Heap.INVENTED ->
          invented(space, h, (address, reference) -> field(address, targets, reference));
      case Heap.FUNCTION -> code("F", space, h, targets);
      default -> code("C", space, h, targets);
    };
  }

  /**
   * @param drawn makes the cell for a field that holds a reference
   */
  HeapObject invented(Space space, int h, BiFunction<Long, Integer, Cell> drawn) {
    Heap heap = space.heap;
    String tag = machine.constructors.name(heap.constructor(h));
    List<Cell> fields = new ArrayList<>();
    for (String name : machine.constructors.fieldsOf(tag)) {
      int i = fields.size();
      long at = space.base + h + 1 + i;
      int reference = heap.referenceIn(h, i);
      Cell field =
          reference < 0
              ? Cell.value(at, Long.toString(heap.numberIn(h, i)))
              : drawn.apply(at, reference);
      fields.add(field.named(name));
    }
    return new HeapObject(space.base + h, tag, fields, "");
  }

  /** A function, or a closure, which has no vector of arguments. */
  private HeapObject code(String tag, Space space, int h, Space targets) {
    long at = space.base + h;
    int cp = space.heap.cp(h);
    List<Cell> fields = new ArrayList<>(List.of(Cell.value(at + 1, codeAddress(cp)).named("cp")));
    int gp = space.heap.closureGp(h);
    if (tag.equals("F")) {
      fields.add(field(at + 2, targets, space.heap.ap(h)).named("ap"));
      gp = space.heap.functionGp(h);
    }
    fields.add(field(at + 1 + fields.size(), targets, gp).named("gp"));
    Names names = machine.program.scopeAt(cp, Names.class);
    learnGlobals(targets, gp, names);
    return new HeapObject(
        at, tag, fields, cp < 0 ? "dummy" : names == null ? "" : names.title().get());
  }

  private HeapObject vector(Space space, int h, Space targets) {
    long at = space.base + h;
    int length = space.heap.length(h);
    int shown = length < maxFields ? length : maxFields - 2;
    List<String> names = globalNames.getOrDefault(at, List.of());
    boolean isData = (space.heap.tag(h) & ~Heap.MARKED) == Heap.DATA;
    String head =
        isData ? machine.constructors.name(space.heap.constructor(h)) : Integer.toString(length);
    List<Cell> fields = new ArrayList<>(List.of(Cell.value(at + 1, head)));
    for (int i = 0; i < shown; i++) {
      Cell element = field(at + Heap.VECTOR_HEAD + i, targets, space.heap.element(h, i));
      fields.add(i < names.size() ? element.named(names.get(i)) : element);
    }
    if (shown < length) {
      fields.add(Cell.value(at + Heap.VECTOR_HEAD + shown, "…"));
    }
    return new HeapObject(at, isData ? "D" : "V", fields, "");
  }

  private static Cell field(long address, Space targets, int reference) {
    return reference < 0
        ? Cell.value(address, "-1")
        : Cell.reference(address, targets.place(reference));
  }

  private String codeAddress(int address) {
    return machine.program.describe(address);
  }

  /** The registers and the top of the stack, where a reference is shown by its object. */
  List<Reading> summary() {
    int lowest = Math.max(0, machine.sp + 1 - TRACED_CELLS);
    StringJoiner cells = new StringJoiner(" ", lowest > 0 ? "… " : "", "");
    for (Cell cell : stack(lowest).cells()) {
      int content = machine.stack[(int) cell.address()];
      cells.add(content < 0 ? cell.text() : brief(machine.heap.resolve(content)));
    }
    return List.of(
        new Reading("SP", Integer.toString(machine.sp)),
        new Reading("FP", Integer.toString(machine.fp)),
        new Reading("GP", machine.gp < 0 ? "-1" : brief(machine.heap.resolve(machine.gp))),
        new Reading("stack", cells.toString()));
  }

  private String brief(int h) {
    Heap heap = machine.heap;
    return switch (heap.tag(h)) {
      case Heap.BASIC -> "B(" + heap.value(h) + ")";
      case Heap.FUNCTION -> "F(" + codeAddress(heap.cp(h)) + ")";
      case Heap.VECTOR -> "V(" + heap.length(h) + ")";
      case Heap.NIL -> "Nil";
      case Heap.CONS -> "Cons";
      case Heap.DATA, Heap.INVENTED -> machine.constructors.nameOf(h);
      default -> "C(" + codeAddress(heap.cp(h)) + ")";
    };
  }
}
