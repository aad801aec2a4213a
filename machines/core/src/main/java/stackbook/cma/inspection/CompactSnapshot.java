package stackbook.cma.inspection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Heap;
import stackbook.cma.Shape;
import stackbook.cma.Variable;
import stackbook.cma.VariableCell;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.Compaction;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;
import stackbook.text.Typography;

/**
 * What a compact snapshot of a CMa does differently. An array or a struct is one row of its area, a
 * string literal stands in the place of its pointers, a class's table is a box beside the objects
 * that point to it, and blocks that nothing leads to are counted.
 */
final class CompactSnapshot {
  private static final int MAX_COUNTED = 10_000;

  private final ExactSnapshot exact;
  private final Heap heap;
  private final Aggregates aggregates;

  /** The variables that have become one row, by their addresses. */
  private final TreeMap<Long, Variable> folded = new TreeMap<>();

  CompactSnapshot(ExactSnapshot exact, Heap heap) {
    this.exact = exact;
    this.heap = heap;
    this.aggregates = new Aggregates(exact);
  }

  static boolean isLiteral(Variable variable) {
    return variable.name().startsWith("\"");
  }

  /** The text that a pointer leads to, if that lies in a literal. */
  @Nullable String literalAt(long address) {
    for (Variable global : exact.globals()) {
      long rest = global.address() + global.shape().cells() - address;
      if (isLiteral(global) && address >= global.address() && rest > 0) {
        return aggregates.text(address, rest);
      }
    }
    return null;
  }

  /** The rows of a variable. Pointers keep a row each, from which their arrows can leave. */
  List<Cell> rows(long address, Variable variable) {
    int size = variable.shape().cells();
    if (isLiteral(variable) || variable.shape() instanceof Shape.Table) {
      return List.of();
    } else if (size > 1) {
      List<List<Cell>> parts = aggregates.rows(address, variable.shape());
      if (!Aggregates.haveArrows(parts)) {
        folded.put(address, variable);
        return List.of(Cell.aggregate(address, size, parts).named(variable.name()));
      }
    }
    return Aggregates.ends(size, 9).stream()
        .filter(i -> i >= 0)
        .map(i -> exact.typed(address + i, variable, i))
        .toList();
  }

  Snapshot snapshot(List<Register> registers, List<Area> areas, Set<String> omissions) {
    List<Area> linked = new ArrayList<>();
    for (Area area : areas) {
      linked.add(
          new Area(area.name(), area.cells().stream().map(this::toRow).toList(), area.frames()));
    }
    List<Register> outsideHeap = new ArrayList<>(registers);
    outsideHeap.replaceAll(
        it -> it.name().equals("NP") && it.pointsIntoHeap() ? it.withoutTarget() : it);
    Snapshot state =
        Compaction.of(outsideHeap, linked, List.of(), List.copyOf(omissions), this::block);
    List<String> sentences = new ArrayList<>(state.omissions());
    int blocks = 0;
    for (long at = heap.nextBlock(0);
        at >= 0 && blocks < MAX_COUNTED;
        at = heap.nextBlock(at + 1)) {
      blocks++;
    }
    long shown = state.objects().stream().filter(it -> heap.contains(it.address())).count();
    if (blocks > shown) {
      String count = Typography.counted(blocks - shown, "heap block");
      sentences.add("Left out: " + (blocks == MAX_COUNTED ? "at least " : "") + count + ".");
    }
    return new Snapshot(state.registers(), state.areas(), state.objects(), sentences, true);
  }

  /** A pointer into a folded variable leads to its row, and names the part. */
  private Cell toRow(Cell cell) {
    Place target = cell.arrow();
    if (target != null && exact.instances.tableAt(target.address()) != null) {
      return cell.pointing(cell.text(), Place.heap(target.address()));
    }
    Map.Entry<Long, Variable> row =
        target == null || target.inHeap() ? null : folded.floorEntry(target.address());
    if (target == null
        || row == null
        || target.address() - row.getKey() >= row.getValue().shape().cells()) {
      return cell;
    }
    int offset = (int) (target.address() - row.getKey());
    Variable variable = row.getValue();
    String part = offset == 0 ? "" : VariableCell.of(variable.shape(), offset).path();
    return cell.pointing("&" + variable.name() + part, new Place(target.area(), row.getKey()));
  }

  private HeapObject block(long address) {
    Shape.Table table = exact.instances.tableAt(address);
    if (table != null) {
      return Instances.box(address, table);
    }
    HeapObject object = exact.objectAt(address);
    Heap.Block block = heap.blockAt(address);
    Shape shape = exact.shapeOf(block, address);
    if (block.freed()) {
      return new HeapObject(block.start(), "freed", List.of(), "").looking(HeapObject.Look.FADED);
    } else if (block.kind() != Heap.Kind.DATA) {
      return new HeapObject(block.start(), object.caption(), object.fields(), "");
    }
    boolean fits = shape != null && shape.cells() <= block.size() && shape.cells() > 0;
    if (shape == null || !fits) {
      return object;
    }
    List<List<Cell>> rows = aggregates.rows(block.start(), shape);
    List<Cell> fields =
        rows.size() == 1
            ? rows.get(0).stream().map(this::toRow).toList()
            : List.of(Cell.aggregate(block.start(), block.size(), rows));
    // The last band over an object names its class, if that has attributes of its own.
    String last = fields.isEmpty() ? "" : fields.get(fields.size() - 1).owner();
    String caption =
        shape instanceof Shape.Struct struct && struct.isClass() && !last.equals(struct.name())
            ? struct.name()
            : "";
    return new HeapObject(block.start(), "", fields, caption).goingOnBy(next(shape, fields));
  }

  /** A struct with one pointer to its own kind, or with one called next, is a link of a list. */
  private static int next(Shape shape, List<Cell> fields) {
    List<String> links = new ArrayList<>();
    if (shape instanceof Shape.Struct struct) {
      for (Variable field : struct.fields()) {
        if (field.shape() instanceof Shape.Pointer pointer
            && pointer.target().get() instanceof Shape.Struct target
            && target.name().equals(struct.name())) {
          links.add(field.name());
        }
      }
    }
    return links.size() == 1
        ? fields.stream().map(Cell::name).toList().indexOf(links.get(0))
        : fields.stream().map(Cell::ownName).toList().indexOf("next");
  }
}
