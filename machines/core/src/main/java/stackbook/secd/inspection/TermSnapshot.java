package stackbook.secd.inspection;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.secd.Dump;
import stackbook.secd.Environments;
import stackbook.secd.Heap;
import stackbook.secd.Tag;
import stackbook.secd.TermMachine;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.Compaction;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.Reachable;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;
import stackbook.text.Typography;

/**
 * A configuration as a snapshot: the environment and the dump as columns, and the terms as a graph,
 * in which a {@code goto} points back at its term. Variables and constants are written into the
 * field that holds them.
 */
final class TermSnapshot {
  private static final int MAX_RECORDS = 16;
  private static final int MAX_BINDINGS = 16;
  private static final int CELL_LENGTH = 20;
  private static final int SMALL_TERM = 8;

  private final TermMachine machine;
  private final Heap heap;
  private final ShortTexts shortTexts;
  private final List<String> omissions = new ArrayList<>();

  TermSnapshot(TermMachine machine) {
    this.machine = machine;
    this.heap = machine.heap;
    this.shortTexts = new ShortTexts(machine);
  }

  Snapshot snapshot() {
    List<Register> registers = registers(target(machine.image.start()));
    return Reachable.snapshot(registers, List.of(environment(), dump()), omissions, this::object);
  }

  /** Only the term in hand is a graph. Its short parts, the environment and the dump are texts. */
  Snapshot compact() {

    List<Area> areas = new ArrayList<>();
    for (Area area : List.of(environment(), dump())) {
      List<Cell> texts =
          area.cells().stream().map(cell -> cell.pointing(cell.text(), null)).toList();
      areas.add(new Area(area.name(), texts, List.of()));
    }
    return Compaction.of(registers(null), areas, List.of(), omissions, this::compactObject);
  }

  private List<Register> registers(@Nullable Place program) {
    return List.of(
        new Register("S", machine.state.letter, null),
        new Register("C", shortTexts.part(machine.term), target(machine.term)),
        new Register("Q", shortTexts.part(machine.image.start()), program));
  }

  private HeapObject compactObject(long address) {
    HeapObject object = object(address);
    List<Cell> fields = new ArrayList<>();
    for (Cell field : object.fields()) {
      Place target = field.target();
      String text = target == null ? "" : shortTexts.part((int) (target.address() / Heap.FIELDS));
      boolean small = text.length() <= SMALL_TERM || object.tag().equals("goto");
      fields.add(target != null && small ? Cell.inPlace(field.address(), text, target) : field);
    }
    return object.with(fields, object.caption()).goingOnBy(object.tag().equals("λ") ? 1 : -1);
  }

  private Area environment() {
    Environments environments = machine.environments;
    List<Cell> cells = new ArrayList<>();
    for (int binding : shortTexts.bindings(machine.env, MAX_BINDINGS + 1)) {
      if (cells.size() == MAX_BINDINGS) {
        omissions.add("Only " + MAX_BINDINGS + " variables of the environment are shown.");
        break;
      }
      int value = environments.value(binding);
      String name = shortTexts.variable(environments.variable(binding));
      cells.add(cell(cells.size(), shortTexts.part(value), name, value));
    }
    return new Area("environment", cells, List.of());
  }

  private Area dump() {
    Dump dump = machine.dump;
    List<Cell> cells = new ArrayList<>();
    int hidden = Math.max(0, dump.size() - MAX_RECORDS);
    for (int index = hidden + 1; index <= dump.size(); index++) {
      cells.add(cell(index - 1, shortTexts.record(index), "", dump.first(index)));
    }
    if (hidden > 0) {
      omissions.add("The dump holds " + Typography.counted(hidden, "older record") + ".");
    }
    return new Area("dump", cells, List.of());
  }

  private Cell cell(long address, String text, String name, int node) {
    String shown = Typography.shorten(text, CELL_LENGTH);
    return new Cell(address, shown, name, Cell.Role.DATA, target(node));
  }

  /** Where a term is drawn, or null if it has no box of its own. */
  private @Nullable Place target(int term) {
    int node = heap.resolved(term);
    return heap.tag(node).references == 0 || heap.is(node, Tag.BINDING)
        ? null
        : Place.heap((long) Heap.FIELDS * node);
  }

  private HeapObject object(long address) {
    int node = (int) (address / Heap.FIELDS);
    String title = machine.image.title(node);
    HeapObject object =
        switch (heap.tag(node)) {
          case LAMBDA -> box(node, "λ", title, 2);
          case APPLICATION -> box(node, "@", title, 2);
          case CONDITIONAL -> box(node, "?", title, 3);
          case GOTO -> box(node, "goto", title, 1);
          default -> box(node, "⟨⟩", closedOver(node), 1);
        };
    return node == machine.term ? object.looking(HeapObject.Look.MARKED) : object;
  }

  private String closedOver(int closure) {
    return Typography.shorten(shortTexts.environment(heap.second(closure)), CELL_LENGTH);
  }

  private HeapObject box(int node, String tag, String caption, int fieldCount) {
    long address = (long) Heap.FIELDS * node;
    List<Cell> fields = new ArrayList<>();
    for (int i = 0; i < fieldCount; i++) {
      int part = heap.field(node, i);
      Place target = target(part);
      fields.add(
          target == null
              ? cell(address + 1 + i, shortTexts.part(part), "", part)
              : Cell.reference(address + 1 + i, target));
    }
    return new HeapObject(address, tag, fields, caption);
  }
}
