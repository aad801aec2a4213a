package stackbook.cma.inspection;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Cma;
import stackbook.cma.Edition;
import stackbook.cma.Heap;
import stackbook.cma.Quoting;
import stackbook.cma.Shape;
import stackbook.cma.Variable;
import stackbook.cma.VariableCell;
import stackbook.cma.library.Decimals;
import stackbook.cma.threads.ThreadTable.Wait;
import stackbook.cma.threads.ThreadedCma;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.Detail;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.Reachable;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;
import stackbook.text.Typography;

/**
 * Reads the store for one snapshot. Cells carry no types, so it goes by those of the variables: a
 * pointer tells what the block holds that it points to, and so on through the heap.
 */
final class ExactSnapshot {
  private static final int NAME_LENGTH = 16;

  /** Below this, a number in a cell of unknown type is more likely a number than an address. */
  private static final long LEAST_LIKELY_ADDRESS = 10_000;

  final Instances instances;
  private final Heap heap;
  private final Cma machine;
  private final LongFunction<@Nullable Place> places;
  private final Map<Long, Shape> pointedAt = new HashMap<>();
  private final Set<String> omissions = new LinkedHashSet<>();

  /** How many cells of a block are read. */
  int maxFields = Snapshot.MAX_FIELDS;

  /** Null unless the snapshot is to be compact. */
  @Nullable CompactSnapshot compact;

  /**
   * @param places where the cell with an address is drawn, or null if there is no such cell
   */
  ExactSnapshot(Cma machine, LongFunction<@Nullable Place> places) {
    this.instances = new Instances(machine);
    this.heap = machine.heap;
    this.machine = machine;
    this.places = places;
  }

  ExactSnapshot in(Detail detail) {
    compact = detail == Detail.COMPACT ? new CompactSnapshot(this, heap) : null;
    return this;
  }

  Column column(String name) {
    return new Column(name, this, Edition.of(machine.image.program()));
  }

  void omit(String sentence) {
    omissions.add(sentence);
  }

  List<Variable> globals() {
    return machine.image.globals();
  }

  /** What the pointers point to that have been read so far. */
  Set<Long> pointedAt() {
    return new TreeSet<>(pointedAt.keySet());
  }

  long cell(long address) {
    return machine.cell(address);
  }

  /** What the cell at this address is, which has this offset in its whole. */
  VariableCell part(long address, Shape whole, int offset) {
    return VariableCell.of(whole, offset, machine.supervisor.memberAt(address));
  }

  /** The cell at this offset in a variable. */
  Cell typed(long address, Variable variable, int offset) {
    VariableCell part = part(address, variable.shape(), offset);
    String name = variable.name();
    if (name.startsWith("\"") && name.length() > NAME_LENGTH) {
      name = Typography.shorten(name, NAME_LENGTH - 1) + '"';
    }
    return typed(address, part.shape()).named(name + part.path());
  }

  Cell typed(long address, Shape shape) {
    return shape instanceof Shape.Low low
        ? typed(address, low.shown(), low.of(cell(address)))
        : typed(address, shape, cell(address));
  }

  private Cell typed(long address, Shape shape, long value) {
    if (shape instanceof Shape.Pointer pointer) {
      pointedAt.merge(value, pointer.target().get(), ExactSnapshot::moreTelling);
      String literal = compact == null ? null : compact.literalAt(value);
      if (literal != null && machine.supervisor.pointsPastItsObject(address)) {
        return Cell.value(address, behindGlobal(value));
      } else if (literal != null) {
        return Cell.inPlace(address, literal, new Place(Area.STACK, value));
      }
      return value == 0 ? Cell.value(address, "NULL") : pointer(address);
    } else if (shape == Shape.Scalar.CODE) {
      return value == 0 ? Cell.value(address, "NULL") : codeAddress(address);
    } else if (shape == Shape.Scalar.CHARACTER && value >= 0 && value < 0x7f) {
      String quoted = value == 0 ? "\"\\0\"" : Quoting.quote(new byte[] {(byte) value});
      String character = "'" + quoted.substring(1, quoted.length() - 1) + "'";
      return Cell.value(address, character.length() > 4 ? Long.toString(value) : character);
    }
    if (shape == Shape.Scalar.FLOAT || shape == Shape.Scalar.DOUBLE) {
      return Cell.value(address, Decimals.text(value, shape == Shape.Scalar.FLOAT));
    }
    boolean unsigned = shape == Shape.Scalar.UNSIGNED;
    return Cell.value(address, unsigned ? Long.toUnsignedString(value) : Long.toString(value));
  }

  /** The address that follows a global variable, as C writes it. */
  private String behindGlobal(long address) {
    for (Variable global : globals()) {
      if (global.address() + global.shape().cells() == address) {
        return global.shape() instanceof Shape.Array array
            ? "&" + global.name() + "[" + array.length() + "]"
            : "&" + global.name() + " + 1";
      }
    }
    return Long.toString(address);
  }

  /** A struct says more about a block than a pointer to its first field does. */
  private static Shape moreTelling(Shape known, Shape other) {
    return known instanceof Shape.Scalar && !(other instanceof Shape.Scalar) ? other : known;
  }

  Cell untyped(long address) {
    long value = cell(address);
    boolean likely = value >= LEAST_LIKELY_ADDRESS && heap.contains(value);
    return likely ? pointer(address) : Cell.value(address, machine.image.text(value));
  }

  Cell pointer(long address) {
    Place target = places.apply(cell(address));
    return target == null
        ? Cell.value(address, Long.toString(cell(address)))
        : Cell.reference(address, target);
  }

  Cell codeAddress(long address) {
    long value = cell(address);
    boolean inCode = value >= 0 && value < machine.image.program().instructions().size();
    return Cell.value(
        address, inCode ? machine.image.program().describe((int) value) : Long.toString(value));
  }

  /** Behind a halt or a fault, PC is a bare number: the run will not come to the label there. */
  Register pc() {
    return machine.pc == machine.position()
        ? new Register("PC", machine.program.describe(machine.pc), null)
        : Register.number("PC", machine.pc);
  }

  /**
   * Adds the registers of extensions, and pointers to the undefined behaviour that ended the run.
   */
  List<Register> withMarks(Register... own) {
    List<Register> all = machine.invented.behind(List.of(own), Place::heap);
    machine
        .supervisor
        .marks()
        .forEach((name, at) -> all.add(new Register(name, Long.toString(at), places.apply(at))));
    return all;
  }

  /** The snapshot with the blocks that the areas lead to and, while there is room, the others. */
  Snapshot snapshot(List<Register> registers, List<Area> areas) {
    if (compact != null) {
      return compact.snapshot(registers, areas, omissions);
    }
    List<Register> untargeted =
        registers.stream().map(register -> new Register(register.name(), "", null)).toList();
    Snapshot reached = Reachable.snapshot(untargeted, areas, List.of(), this::objectAt);
    List<HeapObject> objects = new ArrayList<>(reached.objects());
    Set<Long> shown = new HashSet<>();
    objects.forEach(object -> shown.add(object.address()));
    for (long at = heap.nextBlock(0); at >= 0; at = heap.nextBlock(at + 1)) {
      if (shown.contains(at)) {
        continue;
      } else if (objects.size() == Snapshot.MAX_OBJECTS) {
        omit("Only " + Snapshot.MAX_OBJECTS + " blocks of the heap are shown.");
        break;
      }
      objects.add(objectAt(at));
    }
    return new Snapshot(registers, areas, objects, List.copyOf(omissions));
  }

  HeapObject objectAt(long address) {
    Heap.Block block = heap.blockAt(address);
    int start = block.start();
    HeapObject object =
        switch (block.kind()) {
          case DATA -> data(block, shapeOf(block, address));
          case MUTEX -> {
            Cell owner = untyped(start).named("owner");
            Cell queue = Cell.value(start + 1L, queue(start)).named("BQ");
            yield new HeapObject(start, "", List.of(owner, queue), "Mutex");
          }
          case COND_VAR -> {
            Cell queue = Cell.value(start, queue(start)).named("WQ");
            yield new HeapObject(start, "", List.of(queue), "CondVar");
          }
        };
    return block.freed()
        ? new HeapObject(start, "", object.fields(), "freed").looking(HeapObject.Look.FADED)
        : object;
  }

  /** Who waits for the mutex or the condition variable at an address. */
  private String queue(long address) {
    return ThreadedLayout.tids(((ThreadedCma) machine).threads.queue(Wait.MUTEX, address));
  }

  /** What a block holds: what was made there, or what the pointers to it or this address say. */
  @Nullable Shape shapeOf(Heap.Block block, long address) {
    Shape made = instances.contentOf(block);
    if (made != null) {
      return made;
    }
    Shape element = pointedAt.getOrDefault((long) block.start(), pointedAt.get(address));
    boolean many = element != null && element.cells() > 0 && block.size() > element.cells();
    return element != null && many
        ? new Shape.Array(element, block.size() / element.cells())
        : element;
  }

  private HeapObject data(Heap.Block block, @Nullable Shape shape) {
    Shape element = shape instanceof Shape.Array array ? array.element() : shape;
    List<Cell> fields = new ArrayList<>();
    for (int i = 0; i < Math.min(block.size(), maxFields); i++) {
      long address = (long) block.start() + i;
      if (block.freed()) {
        fields.add(Cell.unused(address));
      } else if (shape == null) {
        fields.add(untyped(address));
      } else {
        VariableCell part = part(address, shape, i);
        fields.add(typed(address, part.shape()).named(part.path().replaceFirst("^\\.", "")));
      }
    }
    String caption = element instanceof Shape.Struct struct ? struct.name() : "";
    if (block.size() > fields.size()) {
      caption += " (" + fields.size() + " of " + Typography.counted(block.size(), "cell") + ")";
    }
    return new HeapObject(block.start(), "", fields, caption.strip());
  }
}
