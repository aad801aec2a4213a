package stackbook.mama.inspection;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.mama.Heap;
import stackbook.mama.MaMa;
import stackbook.mama.Names;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.Compaction;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;
import stackbook.text.Typography;

/**
 * The MaMa as a compact snapshot. A number, Nil and a function that needs no data stand in the
 * place of their references, and so do the closures, short lists and tuples of waiting calls. A
 * closure holds its globals itself, unless GP points to them.
 */
public final class CompactSnapshot {
  private static final int MAX_FIELDS = 8;

  private final MaMa machine;
  private final Heap heap;
  private final ExactSnapshot exact;

  public CompactSnapshot(MaMa machine) {
    this.machine = machine;
    this.heap = machine.heap;
    this.exact = new ExactSnapshot(machine);
  }

  Snapshot snapshot() {
    Snapshot bare = exact.withoutHeap();
    Area stack = bare.areas().get(0);
    List<Cell> cells = stack.cells().stream().map(this::onStack).toList();
    List<String> omissions = new ArrayList<>(bare.omissions());
    omissions.addAll(exact.garbage().counted());
    boolean hasGlobals = !elements(machine.gp).isEmpty();
    List<Register> registers = new ArrayList<>(bare.registers());
    registers.replaceAll(it -> it.name().equals("GP") && !hasGlobals ? it.withoutTarget() : it);
    return Compaction.of(
        registers,
        List.of(new Area(stack.name(), cells, stack.frames())),
        cells.subList(Math.max(0, cells.size() - 1), cells.size()),
        omissions,
        address -> object((int) address));
  }

  /** One variable, and what it leads to. */
  public Snapshot snapshotOf(String name, int h) {
    return Compaction.of(Cell.reference(0, Place.heap(h)).named(name), at -> object((int) at));
  }

  /** What the next instruction works on is always drawn as an object. */
  private Cell onStack(Cell cell) {
    Place target = cell.target();
    if (target == null || cell.role() != Cell.Role.DATA || cell.address() == machine.sp) {
      return cell;
    }
    int h = (int) target.address();
    boolean waits = cell.address() < machine.fp;
    String text = waits ? written(h, Compaction.SMALL) : leaf(h);
    if (waits && heap.tag(h) >= Heap.CLOSURE) {
      text = "C: " + title(h);
    }
    return text == null ? cell : Cell.inPlace(cell.address(), text, target).named(cell.name());
  }

  /** The value of an object that leads to no data. Otherwise null. */
  private @Nullable String leaf(int h) {
    return switch (heap.tag(h)) {
      case Heap.BASIC -> Long.toString(heap.value(h));
      case Heap.NIL -> "[]";
      case Heap.DATA -> heap.length(h) == 0 ? machine.constructors.nameOf(h) : null;
      case Heap.FUNCTION -> holdsData(h) ? null : "fn " + title(h).replaceFirst("^fn ", "");
      default -> null;
    };
  }

  private boolean holdsData(int function) {
    return !elements(heap.ap(function)).isEmpty()
        || elements(heap.functionGp(function)).stream().anyMatch(h -> heap.tag(h) != Heap.FUNCTION);
  }

  /** The value of an object, if it is evaluated throughout and has at most this length. */
  private @Nullable String written(int h, int room) {
    String text = leaf(h);
    if (text != null || room <= 0 || heap.tag(h) == Heap.DATA) {
      return text;
    }
    boolean isTuple = heap.tag(h) == Heap.VECTOR;
    List<Integer> parts = new ArrayList<>(elements(h));
    int rest = h;
    for (;
        heap.tag(rest) == Heap.CONS && parts.size() < room;
        rest = heap.resolve(heap.tail(rest))) {
      parts.add(heap.resolve(heap.head(rest)));
    }
    StringJoiner joined = new StringJoiner(", ", isTuple ? "(" : "[", isTuple ? ")" : "]");
    for (int part : parts) {
      String inner = written(part, room - joined.length());
      if (inner == null || joined.add(inner).length() > room) {
        return null;
      }
    }
    return isTuple || heap.tag(rest) == Heap.NIL ? joined.toString() : null;
  }

  /** The first elements of a vector or fields of a constructor, one more than can be shown. */
  private List<Integer> elements(int reference) {
    return IntStream.range(0, Math.min(heap.elementsIn(reference), MAX_FIELDS + 1))
        .mapToObj(i -> heap.resolve(heap.element(heap.resolve(reference), i)))
        .toList();
  }

  private HeapObject object(int h) {
    ExactSnapshot.Space space = new ExactSnapshot.Space(heap, 0);
    return switch (heap.tag(h)) {
      case Heap.BASIC -> exact.object(space, h, space);
      case Heap.NIL -> new HeapObject(h, "Nil", List.of(), "");
      case Heap.CONS ->
          new HeapObject(
                  h, "Cons", List.of(field(h + 1, heap.head(h)), field(h + 2, heap.tail(h))), "")
              .goingOnBy(1);
      case Heap.VECTOR -> new HeapObject(h, "V", fields(h, exact.globalNames(h)), "");
      case Heap.DATA ->
          new HeapObject(
              h, machine.constructors.nameOf(h), fields(holderOfFields(h), List.of()), "");
      case Heap.INVENTED -> exact.invented(space, h, (at, held) -> field(at.intValue(), held));
      case Heap.FUNCTION -> code("F", h, heap.ap(h), heap.functionGp(h));
      default -> code("C", h, -1, heap.closureGp(h));
    };
  }

  /** The components of {@code Node (l, x, r)} are drawn in the node itself. */
  private int holderOfFields(int data) {
    List<Integer> fields = elements(data);
    return fields.size() == 1 && heap.tag(fields.get(0)) == Heap.VECTOR ? fields.get(0) : data;
  }

  private HeapObject code(String tag, int h, int arguments, int globals) {
    int cp = heap.cp(h);
    Names names = machine.program.scopeAt(cp, Names.class);
    String label = names == null ? "cp" : "cp " + machine.program.describe(cp);
    List<Cell> fields = new ArrayList<>(List.of(Cell.value(h + 1L, title(h)).named(label)));
    if (arguments >= 0) {
      fields(heap.resolve(arguments), List.of())
          .forEach(argument -> fields.add(argument.named("arg")));
    }
    if (globals == machine.gp && !elements(globals).isEmpty()) {
      fields.add(Cell.reference(h + 2L, Place.heap(heap.resolve(globals))).named("gp"));
    } else if (globals >= 0) {
      fields.addAll(fields(heap.resolve(globals), names == null ? List.of() : names.globals()));
    }
    return new HeapObject(h, tag, fields, "").goingOnBy(fields.size() - 1);
  }

  private String title(int h) {
    int cp = heap.cp(h);
    Names names = machine.program.scopeAt(cp, Names.class);
    String title = names == null ? machine.program.describe(cp) : names.title().get();
    return cp < 0 ? "dummy" : Typography.shorten(title, Compaction.SMALL);
  }

  private List<Cell> fields(int vector, List<String> names) {
    List<Cell> fields = new ArrayList<>();
    for (int element : elements(vector)) {
      int i = fields.size();
      Cell field = field(vector + Heap.VECTOR_HEAD + i, element);
      fields.add(
          i == MAX_FIELDS ? Cell.label("…") : field.named(i < names.size() ? names.get(i) : ""));
    }
    return fields;
  }

  private Cell field(int address, int reference) {
    int h = heap.resolve(reference);
    String text = leaf(h);
    return text == null
        ? Cell.reference(address, Place.heap(h))
        : Cell.inPlace(address, text, Place.heap(h));
  }
}
