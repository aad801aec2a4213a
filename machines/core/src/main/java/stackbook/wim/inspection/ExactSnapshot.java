package stackbook.wim.inspection;

import static stackbook.wim.Wim.BP_OLD;
import static stackbook.wim.Wim.FP_OLD;
import static stackbook.wim.Wim.FRAME_CELLS;
import static stackbook.wim.Wim.HP_OLD;
import static stackbook.wim.Wim.NEG_CONT;
import static stackbook.wim.Wim.ORGANIZATIONAL;
import static stackbook.wim.Wim.POS_CONT;
import static stackbook.wim.Wim.QUERY_FRAME;
import static stackbook.wim.Wim.TP_OLD;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Reading;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.Garbage;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.Reachable;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;
import stackbook.snapshot.WholeState;
import stackbook.text.Problem;
import stackbook.text.Typography;
import stackbook.wim.LiveCells;
import stackbook.wim.LiveCells.Kind;
import stackbook.wim.LiveStack;
import stackbook.wim.Locals;
import stackbook.wim.Wim;
import stackbook.wim.term.Cells;
import stackbook.wim.term.Constants;
import stackbook.wim.term.Heap;
import stackbook.wim.term.Names;
import stackbook.wim.term.Operators;

/** The WiM's state as the slides draw it. Of a long stack it keeps the frames that matter most. */
final class ExactSnapshot implements LiveStack.Visitor {
  static final String TRAIL = "trail";
  private static final int MAX_TRAIL = 12;
  private static final int MAX_PUSHED = 12;
  private static final int MAX_VARIABLES = 16;
  private static final int MAX_DEAD = 12;
  private static final int MAX_NAME = 24;

  /** Nobody predicts a longer term. */
  private static final int TERM_LENGTH = 500;

  /** Where a frame goes on. */
  private record Continuation(int address, LiveCells live) {}

  private final Wim machine;
  private final Heap heap;

  /** What is added to a heap address, which tells the to-space from the from-space. */
  private final long base;

  private final Map<Integer, Continuation> continuations = new HashMap<>();
  private final TreeMap<Integer, Cell> cells = new TreeMap<>();
  private final List<Area.Frame> drawnFrames = new ArrayList<>();
  private final List<String> omissions = new ArrayList<>();

  private boolean isWhole;

  ExactSnapshot(Wim machine) {
    this(machine, 0);
  }

  ExactSnapshot(Wim machine, long base) {
    this.machine = machine;
    this.heap = machine.heap;
    this.base = base;
  }

  Snapshot snapshot() {
    Snapshot bare = withObjects(List.of());
    return Reachable.snapshot(bare.registers(), bare.areas(), omissions, this::objectInUse);
  }

  Snapshot withGarbage() {
    return garbage().addedTo(snapshot(), v -> object(heap.cells, v, 0));
  }

  WholeState whole() {
    isWhole = true;
    Snapshot bare = withObjects(List.of());
    return new WholeState(
        bare.registers(),
        bare.areas(),
        new WholeState.Heap(
            WholeState.Layout.IN_ORDER, this::allObjects, this::objectInUse, this::termAt),
        Set.of(ORGANIZATIONAL.get(POS_CONT), ORGANIZATIONAL.get(NEG_CONT)));
  }

  /** A bound of pictures, which does not hold for the whole state. */
  private int room(int inPicture) {
    return isWhole ? WholeState.MAX_CELLS : inPicture;
  }

  private List<HeapObject> allObjects() {
    List<HeapObject> objects = new ArrayList<>();
    for (int v = 0; v < heap.hp; v += Cells.size(heap.cells[v])) {
      objects.add(object(heap.cells, v, 0));
    }
    return objects;
  }

  private String termAt(long address) {
    return excerpt((int) address, TERM_LENGTH);
  }

  private String excerpt(int term, int length) {
    try {
      return machine.engine.writer(v -> null).excerpt(heap.deref(term), Operators.SIDE, length);
    } catch (IndexOutOfBoundsException | Problem e) {
      return "?"; // hand-written code has made something that is no term
    }
  }

  /** What neither the stack nor the trail leads to. */
  Garbage garbage() {
    IntStream live = new LiveStack(machine, machine.position()).references.stream();
    IntStream trail = IntStream.rangeClosed(0, machine.tp).map(t -> machine.trail[t]);
    IntStream roots =
        IntStream.concat(live.map(i -> (int) machine.stack[i]), trail.map(u -> u < 0 ? ~u : u));
    return new Garbage(heap.hp, roots, this::references, v -> v, v -> Cells.size(heap.cells[v]));
  }

  private IntStream references(int v) {
    long root = heap.cells[v];
    if (Cells.isReference(root)) {
      return IntStream.of((int) root);
    }
    int arity = Cells.isStructure(root) ? Math.min(Cells.arity(root), heap.hp - v - 1) : 0;
    return IntStream.rangeClosed(1, arity).map(i -> (int) heap.cells[v + i]);
  }

  /** The registers, the stack and the trail, with a heap that the caller has drawn. */
  Snapshot withObjects(List<HeapObject> objects) {
    List<Register> registers =
        List.of(
            new Register("PC", Integer.toString(machine.position()), null),
            Register.pointer("SP", Area.STACK, machine.sp),
            Register.pointer("FP", Area.STACK, machine.fp),
            Register.pointer("BP", Area.STACK, machine.bp),
            Register.number("HP", heap.hp),
            Register.pointer("TP", TRAIL, machine.tp));
    List<Area> areas = List.of(stack(), trail());
    return new Snapshot(machine.invented.behind(registers, Place::heap), areas, objects, omissions);
  }

  List<Reading> summary() {
    return List.of(
        new Reading("SP", Integer.toString(machine.sp)),
        new Reading("FP", Integer.toString(machine.fp)),
        new Reading("BP", Integer.toString(machine.bp)),
        new Reading("HP", Integer.toString(heap.hp)),
        new Reading("TP", Integer.toString(machine.tp)),
        new Reading("top", top()));
  }

  private String top() {
    LiveCells live = machine.liveness.at(machine.position());
    Kind kind = live == null || live.top() == null ? Kind.MARK : live.top().kind();
    try {
      return switch (kind) {
        case TERM -> excerpt(machine.top(), 2 * MAX_NAME);
        case NUMBER -> number(machine.sp);
        case NODE -> label(machine.stack[machine.sp]);
        case MARK, LASTMARK -> "";
      };
    } catch (IndexOutOfBoundsException | Problem e) {
      return "?"; // hand-written code has made something that is no term
    }
  }

  private String number(int cell) {
    return Typography.shorten(Constants.text(machine.arithmetic.number(cell), false), 2 * MAX_NAME);
  }

  // The stack

  @Override
  public void frame(int fp, int address, LiveCells live) {
    boolean nearTop = fp > machine.sp - 4 * room(Snapshot.MAX_CELLS);
    if (nearTop || fp == machine.fp || fp == machine.bp || fp == QUERY_FRAME) {
      continuations.putIfAbsent(fp, new Continuation(address, live));
    }
  }

  @Override
  public void pushed(int cell, Kind kind) {
    if (cells.size() >= room(MAX_PUSHED)) {
      return;
    }
    long content = machine.stack[cell];
    switch (kind) {
      case TERM -> cells.put(cell, reference(cell, content));
      case NUMBER -> cells.put(cell, Cell.value(cell, number(cell)));
      case NODE -> cells.put(cell, Cell.value(cell, label(content)));
      case MARK, LASTMARK -> {
        organizational(cell, Set.of(POS_CONT, FP_OLD));
        drawnFrames.add(new Area.Frame(cell - FRAME_CELLS + 1, machine.sp, "new frame", ""));
      }
    }
  }

  private Area stack() {
    LiveStack frames = new LiveStack(machine, machine.position(), this);
    Set<Integer> wanted = new LinkedHashSet<>(List.of(machine.fp, QUERY_FRAME, machine.bp));
    for (int frame = frames.frames.length() - 1;
        frame >= 0 && wanted.size() < room(Snapshot.MAX_CELLS);
        frame = frames.frames.previousSetBit(frame - 1)) {
      wanted.add(frame);
    }
    for (int frame : wanted) {
      if (frame >= 0 && frames.frames.get(frame) && !draw(frame, frames)) {
        break;
      }
    }
    // What remains of a short stack is dead: popped by no one, but never used again.
    int height = Math.min(machine.sp + 1, machine.stack.length);
    boolean whole = height <= room(Snapshot.MAX_CELLS) && height - cells.size() <= room(MAX_DEAD);
    for (int cell = 0; whole && cell < height; cell++) {
      cells.putIfAbsent(cell, Cell.unused(cell));
    }
    if (height > 0 && cells.size() < room(Snapshot.MAX_CELLS)) {
      cells.putIfAbsent(height - 1, Cell.unused(height - 1));
    }
    omissions.addAll(leftOut(height - cells.headMap(height).size(), "stack"));
    drawnFrames.sort(Comparator.comparingLong(Area.Frame::first));
    return new Area(Area.STACK, List.copyOf(cells.values()), drawnFrames);
  }

  /** Draws a frame. False if there is no room for it. */
  private boolean draw(int frame, LiveStack frames) {
    Continuation continuation = continuations.get(frame);
    int size = continuation == null ? 0 : size(frame, continuation.live, frames);
    int shown = machine.sp < room(Snapshot.MAX_CELLS) ? size : Math.min(size, room(MAX_VARIABLES));
    if (cells.size() + FRAME_CELLS + shown > room(Snapshot.MAX_CELLS)) {
      return false;
    }
    boolean isPoint = frames.backtrackPoints.get(frame);
    Set<Integer> set = new LinkedHashSet<>();
    if (frame != QUERY_FRAME) {
      set.addAll(continuation == null ? List.of(FP_OLD) : List.of(FP_OLD, POS_CONT));
    }
    if (isPoint || continuation == null) {
      set.addAll(List.of(HP_OLD, TP_OLD, BP_OLD, NEG_CONT));
    } else if (continuation.live.terms().get(LiveCells.BP_SAVED)) {
      set.add(BP_OLD);
    }
    organizational(frame, set);
    String title = "alternative";
    if (continuation != null) {
      variables(frame, shown, continuation, frames);
      title = continuation.live.owner().isEmpty() ? "query" : continuation.live.owner();
    }
    drawnFrames.add(
        new Area.Frame(
            frame - FRAME_CELLS + 1, frame + shown, title, isPoint ? "backtrack point" : ""));
    return true;
  }

  /** How many variables a frame has. A backtrack point keeps those of the clause that it tried. */
  private int size(int frame, LiveCells live, LiveStack frames) {
    int next = frames.frames.nextSetBit(frame + 1);
    int room = (next < 0 ? machine.stack.length - 1 : next - FRAME_CELLS) - frame;
    int size = Math.max(0, live.size());
    while (size < room
        && frames.references.get(frame + size + 1)
        && !cells.containsKey(frame + size + 1)) {
      size++;
    }
    return Math.max(0, Math.min(size, room));
  }

  private void variables(int frame, int count, Continuation continuation, LiveStack frames) {
    Locals locals = machine.program.scopeAt(continuation.address, Locals.class);
    for (int i = 1; i <= count; i++) {
      int cell = frame + i;
      Cell drawn = Cell.unused(cell);
      if (frames.references.get(cell)) {
        drawn = reference(cell, machine.stack[cell]);
      } else if (continuation.live.points().get(i)) {
        drawn = Cell.value(cell, Long.toString(machine.stack[cell]));
      }
      cells.put(cell, drawn.named(shorten(locals == null ? "X" + i : locals.name(i))));
    }
  }

  /** The six organizational cells, of which only some may have been set. */
  private void organizational(int frame, Set<Integer> set) {
    for (int below = 0; below < FRAME_CELLS; below++) {
      int cell = frame - below;
      int content = machine.saved(frame, below);
      boolean isCode = below == POS_CONT || below == NEG_CONT;
      Cell drawn = Cell.value(cell, Integer.toString(content));
      if (!set.contains(below) || (isCode && content < 0)) {
        drawn = Cell.unused(cell).named(ORGANIZATIONAL.get(below));
      } else if (isCode) {
        drawn = Cell.value(cell, shorten(machine.program.describe(content)));
      } else if ((below == FP_OLD || below == BP_OLD) && content >= 0) {
        drawn = Cell.reference(cell, new Place(Area.STACK, content));
      }
      boolean unused = drawn.role() == Cell.Role.UNUSED;
      cells.put(cell, unused ? drawn : drawn.organizational(ORGANIZATIONAL.get(below)));
    }
  }

  private Area trail() {
    List<Cell> entries = new ArrayList<>();
    int first = Math.max(0, machine.tp + 1 - room(MAX_TRAIL));
    for (int t = first; t <= machine.tp; t++) {
      int u = machine.trail[t];
      entries.add(reference(t, u < 0 ? ~u : u));
    }
    omissions.addAll(leftOut(first, TRAIL));
    return new Area(TRAIL, entries, List.of());
  }

  static List<String> leftOut(int cells, String area) {
    String sentence = "Left out: " + Typography.counted(cells, "cell") + " of the " + area + ".";
    return cells > 0 ? List.of(sentence) : List.of();
  }

  private Cell reference(long address, long target) {
    return Cell.reference(address, Place.heap(base + target));
  }

  // The heap

  private @Nullable HeapObject objectInUse(long address) {
    return address >= 0 && address < heap.hp ? object(heap.cells, (int) address, 0) : null;
  }

  /**
   * The object at an address of a space.
   *
   * @param start the address at which the picture shows the space's first cell
   */
  HeapObject object(long[] space, int v, long start) {
    long root = space[v];
    long address = start + v;
    if (Cells.isReference(root)) {
      return new HeapObject(address, "R", List.of(reference(address, root)), "");
    } else if (!Cells.isAtom(root) && !Cells.isStructure(root)) {
      Object constant =
          Cells.isHalf(root) && v + 1 == space.length ? null : heap.constant(space, v);
      String value =
          constant == null
              ? "?"
              : Typography.shorten(Constants.text(constant, true), room(MAX_NAME + 10));
      String tag = constant instanceof Double ? "F" : constant instanceof String ? "T" : "I";
      return new HeapObject(address, tag, List.of(Cell.value(address, value)), "");
    }
    List<Cell> fields = new ArrayList<>(List.of(Cell.value(address, label(root))));
    int arity = Math.min(Cells.arity(root), space.length - v - 1);
    int shown = arity < room(Snapshot.MAX_FIELDS) ? arity : room(Snapshot.MAX_FIELDS) - 2;
    for (int i = 1; i <= shown; i++) {
      fields.add(reference(address + i, space[v + i]));
    }
    if (shown < arity) {
      fields.add(Cell.value(address + shown + 1, "…"));
    }
    return new HeapObject(address, Cells.isAtom(root) ? "A" : "S", fields, "");
  }

  /** The label of a root, as {@code getNode} gives it. */
  String label(long root) {
    if (Cells.isReference(root)) {
      return "R";
    } else if (!Cells.isAtom(root) && !Cells.isStructure(root)) {
      return Cells.isHalf(root)
          ? (Cells.isFloat(root) ? "F" : "I")
          : shorten(
              Constants.text(Objects.requireNonNull(heap.constant(new long[] {root}, 0)), true));
    }
    String name = heap.atoms.name(root);
    String written = shorten(name.equals(Names.CONS) ? name : Names.quotedIfNeeded(name));
    return Cells.isAtom(root) ? written : written + "/" + Cells.arity(root);
  }

  private String shorten(String name) {
    return Typography.shorten(name, room(MAX_NAME));
  }
}
