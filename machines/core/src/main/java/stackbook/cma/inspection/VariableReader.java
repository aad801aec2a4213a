package stackbook.cma.inspection;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Activation;
import stackbook.cma.Cma;
import stackbook.cma.Heap;
import stackbook.cma.Shape;
import stackbook.cma.Variable;
import stackbook.cma.VariableCell;
import stackbook.machine.Datum;
import stackbook.snapshot.Area;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Place;
import stackbook.snapshot.Snapshot;

/** Reads variables from the store as C writes them, for a debugger. */
final class VariableReader {
  private static final int MAX_DRAWN = 8;

  private final Cma machine;
  private final Heap heap;
  private final ExactSnapshot reader;

  /** The globals and the variables of all calls, by their addresses. */
  private final TreeMap<Long, Variable> variables = new TreeMap<>();

  VariableReader(Cma machine, List<Activation> calls) {
    this.machine = machine;
    this.heap = machine.heap;
    this.reader = reader();
    machine.image.globals().forEach(global -> variables.put((long) global.address(), global));
    for (Activation call : calls) {
      call.variables().forEach(local -> variables.put(call.fp() + local.address(), local));
    }
  }

  private ExactSnapshot reader() {
    return new ExactSnapshot(
        machine,
        address -> isInBlock(address) ? Place.heap(address) : new Place(Area.STACK, address));
  }

  /** The variables that a call can name: its own in their order, and then the globals. */
  List<Datum> variables(Activation call) {
    Set<String> names = new HashSet<>();
    List<Datum> data = new ArrayList<>();
    for (Variable local : call.variables()) {
      if (isNamed(local) && names.add(local.name())) {
        data.add(0, datum(local.name(), call.fp() + local.address(), local.shape()));
      }
    }
    for (Variable global : machine.image.globals()) {
      if (isNamed(global) && names.add(global.name())) {
        data.add(datum(global.name(), global.address(), global.shape()));
      }
    }
    return data;
  }

  private static boolean isNamed(Variable variable) {
    return !variable.name().isEmpty()
        && !(variable.shape() instanceof Shape.Table)
        && Character.isJavaIdentifierStart(variable.name().charAt(0));
  }

  List<Datum> cells(Activation call) {
    return Datum.elements(
        (int) call.first(),
        (int) call.last() + 1,
        i -> Datum.plain("S[" + i + "]", machine.image.text(machine.cell(i))));
  }

  private Datum datum(String name, long address, Shape shape) {
    boolean unfolds =
        shape instanceof Shape.Pointer
            ? isReadable(machine.cell(address))
            : !(shape instanceof Shape.Scalar || shape instanceof Shape.Low);
    return new Datum(
        name,
        text(address, shape, Datum.LENGTH),
        unfolds ? () -> parts(name, "", address, shape) : null,
        () -> picture(new Variable(name.replace("->", ""), 0, shape), address));
  }

  /**
   * @param way what stands before the name of a field: an arrow, if a pointer has led here
   */
  private List<Datum> parts(String name, String way, long address, Shape shape) {
    if (shape instanceof Shape.Array array) {
      Shape element = array.element();
      return Datum.elements(
          0,
          array.length(),
          i -> datum("[" + i + "]", address + (long) i * element.cells(), element));
    } else if (shape instanceof Shape.Struct struct) {
      List<Datum> data = new ArrayList<>();
      for (Variable field : struct.fields()) {
        long at = address + field.address();
        if (field.name().isEmpty()) {
          data.addAll(parts(name, way, at, field.shape()));
        } else {
          data.add(datum(way + field.name(), at, field.shape()));
        }
      }
      return data;
    }
    long target = machine.cell(address);
    Shape.Table table = reader.instances.tableAt(target);
    if (table != null) {
      List<String> methods = table.methods();
      return Datum.elements(0, methods.size(), b -> Datum.plain("[" + b + "]", methods.get(b)));
    }
    Heap.Block block = isInBlock(target) ? heap.blockAt(target) : null;
    Shape whole = block == null ? null : reader.instances.contentOf(block);
    Shape extent = extent(target, ((Shape.Pointer) shape).target().get());
    // A pointer to a part of an object stands for the object, as the class that it really has.
    if (block != null && whole instanceof Shape.Struct && isClass((Shape.Pointer) shape)) {
      return parts(name, "->", block.start(), whole);
    }
    return extent instanceof Shape.Array || extent instanceof Shape.Struct
        ? parts(name, "->", target, extent)
        : List.of(datum("*" + name.replace("->", ""), target, extent));
  }

  private static boolean isClass(Shape.Pointer pointer) {
    return pointer.target().get() instanceof Shape.Struct struct && struct.isClass();
  }

  /** A pointer to the start of an array or of a larger block stands for all of that. */
  private Shape extent(long target, Shape element) {
    Variable variable = variables.get(target);
    int cells =
        isInBlock(target) && heap.blockAt(target).start() == target
            ? heap.blockAt(target).size()
            : 0;
    if (variable != null
        && variable.shape() instanceof Shape.Array array
        && array.element().cells() == element.cells()) {
      cells = array.cells();
    }
    int length = cells / Math.max(1, element.cells());
    return length > 1 ? new Shape.Array(element, length) : element;
  }

  private String text(long address, Shape shape, int room) {
    if (shape instanceof Shape.Array array && array.element() == Shape.Scalar.CHARACTER) {
      return string(address, array.length());
    } else if (shape instanceof Shape.Array array) {
      Shape element = array.element();
      return braced(
          array.length(), room, i -> text(address + (long) i * element.cells(), element, room / 2));
    } else if (shape instanceof Shape.Struct struct) {
      List<Variable> fields = struct.fields();
      return braced(
          fields.size(),
          room,
          i ->
              fields.get(i).name()
                  + " = "
                  + text(address + fields.get(i).address(), fields.get(i).shape(), room / 2));
    } else if (shape instanceof Shape.Pointer pointer && machine.cell(address) != 0) {
      return pointer(machine.cell(address), pointer.target().get());
    }
    return reader.typed(address, shape).text();
  }

  private static String braced(int count, int room, IntFunction<String> part) {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (int i = 0; i < count; i++) {
      if (text.length() > room) {
        return text.add("…").toString();
      }
      text.add(part.apply(i));
    }
    return text.toString();
  }

  /** The address, and what lies there. */
  private String pointer(long target, Shape element) {
    Map.Entry<Long, Variable> holder = holder(target);
    if (isInBlock(target) && heap.blockAt(target).freed()) {
      return target + " (freed)";
    } else if (element == Shape.Scalar.CHARACTER && isReadable(target)) {
      return target + " " + string(target, Datum.LENGTH);
    } else if (holder == null) {
      return Long.toString(target);
    }
    Variable variable = holder.getValue();
    int offset = (int) (target - holder.getKey());
    boolean whole =
        offset == 0
            && (element.cells() == variable.shape().cells()
                || variable.shape() instanceof Shape.Table
                || (element instanceof Shape.Struct part && part.isClass()));
    String path = whole ? "" : VariableCell.of(variable.shape(), offset).path();
    return target + " (&" + variable.name() + path + ")";
  }

  private String string(long address, int length) {
    return new Aggregates(reader).text(address, length, Datum.LENGTH);
  }

  private Map.@Nullable Entry<Long, Variable> holder(long address) {
    Map.Entry<Long, Variable> below = variables.floorEntry(address);
    return below != null && address - below.getKey() < below.getValue().shape().cells()
        ? below
        : null;
  }

  private boolean isInBlock(long address) {
    return heap.contains(address) && holder(address) == null;
  }

  private boolean isReadable(long address) {
    return isInBlock(address)
        ? !heap.blockAt(address).freed()
        : address > 0 && (holder(address) != null || machine.cell(address) != 0);
  }

  /** A variable with the blocks and the other variables that it leads to. */
  private Snapshot picture(Variable variable, long address) {
    Map<Long, Variable> drawn = new LinkedHashMap<>(Map.of(address, variable));
    while (true) {
      ExactSnapshot compact = reader().in(Detail.COMPACT);
      Column column = compact.column(Area.STACK);
      drawn.forEach(column::addAlone);
      Snapshot state = compact.snapshot(List.of(), List.of(column.area(Snapshot.MAX_CELLS)));
      int known = drawn.size();
      for (long target : compact.pointedAt()) {
        Map.Entry<Long, Variable> holder = holder(target);
        if (holder != null && drawn.size() < MAX_DRAWN) {
          drawn.putIfAbsent(holder.getKey(), holder.getValue());
        }
      }
      if (drawn.size() == known) {
        return new Snapshot(List.of(), state.areas(), state.objects(), List.of(), true);
      }
    }
  }
}
