package stackbook.jit;

import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFLT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stackbook.jit.Place.Cell;
import stackbook.jit.Place.Register;
import stackbook.jit.Value.Constant;
import stackbook.jit.Value.Part;
import stackbook.jit.Value.Sum;
import stackbook.jit.Value.Unknown;

/** What is known of the machine at one point of a block, and which changes are still to be made. */
final class SymbolicState {
  private final Map<Place, Value> contents;
  private final Set<Condition> facts;

  /** The values that a test has found equal to a constant. */
  private final Map<Value, Value> equalities;

  /** In the order in which they have to be made. */
  private final Map<Place, Value> changes;

  /** What the machine still holds in the registers among these. */
  private final Map<Place, Value> unchanged;

  SymbolicState() {
    this.contents = new HashMap<>();
    this.facts = new HashSet<>();
    this.equalities = new HashMap<>();
    this.changes = new LinkedHashMap<>();
    this.unchanged = new HashMap<>();
  }

  SymbolicState(SymbolicState other) {
    this.contents = new HashMap<>(other.contents);
    this.facts = new HashSet<>(other.facts);
    this.equalities = new HashMap<>(other.equalities);
    this.changes = new LinkedHashMap<>(other.changes);
    this.unchanged = new HashMap<>(other.unchanged);
  }

  @Nullable Value content(Place place) {
    return contents.get(place);
  }

  /** The cells with changes still to be made that reading this one now could miss. */
  List<Cell> rivals(Cell cell) {
    List<Cell> rivals = new ArrayList<>();
    for (Place place : changes.keySet()) {
      if (place instanceof Cell changed && (mayOverlap(changed, cell) || changed.equals(cell))) {
        rivals.add(changed);
      }
    }
    return rivals;
  }

  /** Whether the cell is known to lie within its array. */
  boolean exists(Cell cell) {
    for (Place place : contents.keySet()) {
      if (place instanceof Cell known
          && known.index().equals(cell.index())
          && (known.equals(cell) || cell.equals(extension(known)))) {
        return true;
      }
    }
    return false;
  }

  void learn(Place place, Value content) {
    contents.put(place, content);
  }

  void change(Place place, Value content) {
    Value old = contents.put(place, content);
    if (content.equals(old)) {
      return;
    } else if (place instanceof Cell cell) {
      contents.keySet().removeIf(other -> mayOverlap(cell, other));
      drop(extension(cell));
    } else if (old != null && !changes.containsKey(place)) {
      unchanged.put(place, old);
    }
    changes.remove(place);
    if (!content.equals(unchanged.get(place))) {
      changes.put(place, content);
    }
  }

  private boolean mayOverlap(Cell cell, Place other) {
    return cell.mayOverlap(other) && !isFresh(cell) && !isFresh((Cell) other);
  }

  /** Whether a cell was free at the last commit, in a heap with {@link FreshFrom}. */
  private boolean isFresh(Cell cell) {
    Register heap = cell.holder();
    if (heap == null || heap.field().freshFrom == null) {
      return false;
    }
    Register top = heap.neighbour(heap.field().freshFrom);
    return isAbove(cell, (changes.containsKey(top) ? unchanged : contents).get(top), -1);
  }

  /** The second half of a cell with {@link ExtendedBy}, if its array has been read. */
  private @Nullable Cell extension(Cell cell) {
    Register holder = cell.holder();
    if (holder == null || holder.field().extendedBy == null) {
      return null;
    }
    Value second = contents.get(holder.neighbour(holder.field().extendedBy));
    return second == null ? null : new Cell(second, cell.index());
  }

  /** Gives the changes that are due, and regards them as made. */
  Map<Place, Value> takeChanges() {
    Map<Place, Value> due = new LinkedHashMap<>(changes);
    changes.clear();
    unchanged.clear();
    return due;
  }

  /** Drops what has been written to popped cells of a stack with {@link ScratchAbove}. */
  void dropPopped() {
    for (Place place : List.copyOf(changes.keySet())) {
      if (place instanceof Cell cell && isPopped(cell)) {
        drop(cell);
      }
    }
  }

  private boolean isPopped(Cell cell) {
    Register stack = cell.holder();
    return stack != null
        && stack.field().scratchAbove != null
        && isAbove(cell, contents.get(stack.neighbour(stack.field().scratchAbove)), 0);
  }

  /** Whether a cell is known to lie above {@code index + offset}. */
  private static boolean isAbove(Cell cell, @Nullable Value index, int offset) {
    Sum bound = index == null ? null : Algebra.sum(index);
    return bound != null
        && cell.index().isBeside(bound)
        && cell.index().offset() > bound.offset() + offset;
  }

  private void drop(@Nullable Cell cell) {
    if (changes.remove(cell) != null) {
      contents.remove(cell);
    }
  }

  void assume(Condition condition) {
    facts.add(condition);
    if (condition.relation() == IFEQ && condition.right() instanceof Constant) {
      equalities.put(condition.left(), condition.right());
      if (Algebra.subtract(condition.left(), condition.right()) instanceof Sum zero) {
        solve(zero);
      }
    }
  }

  /** Once SP - FP - 2 is 0, FP is known as SP - 2, and so is how their cells lie to each other. */
  private void solve(Sum zero) {
    if (zero.plus() != null && zero.minus() instanceof Unknown read && read.origin() != null) {
      contents.replace(read.origin(), read, Algebra.shifted(zero.plus(), zero.offset()));
    }
  }

  /** Whether a condition holds here, if that is known. */
  Optional<Boolean> truth(Condition condition) {
    Value left = equalities.getOrDefault(condition.left(), condition.left());
    Optional<Boolean> evident =
        new Condition(condition.relation(), left, condition.right()).truth();
    if (evident.isPresent()) {
      return evident;
    } else if (facts.contains(condition)) {
      return Optional.of(true);
    } else if (facts.contains(condition.negated())) {
      return Optional.of(false);
    }
    boolean testsSign = condition.relation() == IFGE || condition.relation() == IFLT;
    return testsSign && condition.right().equals(Value.of(0)) && isIndex(condition.left())
        ? Optional.of(condition.relation() == IFGE)
        : Optional.empty();
  }

  private boolean isIndex(Value value) {
    Sum index = Algebra.sum(value);
    for (Place place : contents.keySet()) {
      if (place instanceof Cell cell && cell.index().equals(index)) {
        return true;
      }
    }
    return false;
  }

  boolean hasChangesInArraysOf(Part owner) {
    for (Place changed : changes.keySet()) {
      Register holder = changed instanceof Cell cell ? cell.holder() : null;
      if (holder != null && holder.owner().equals(owner)) {
        return true;
      }
    }
    return false;
  }
}
