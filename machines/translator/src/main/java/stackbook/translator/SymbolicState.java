package stackbook.translator;

import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFLT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stackbook.translator.Place.Cell;
import stackbook.translator.Place.Register;

/** What is known of the machine at one point of a block, and which changes are still to be made. */
final class SymbolicState {
  /** What need not be worked out twice. */
  sealed interface Calculation {}

  /** A call of a {@link ReadOnly} method. The first argument is the receiver. */
  record Reading(Body method, List<Symbolic> arguments) implements Calculation {}

  /** A JVM operator with its operands. */
  record Formula(int opcode, Symbolic left, Symbolic right) implements Calculation {}

  private final Map<Place, Symbolic> contents = new HashMap<>();
  private final List<Condition> facts = new ArrayList<>();

  /** In the order in which they have to be made. */
  private final Map<Place, Symbolic> changes = new LinkedHashMap<>();

  /** What the machine still holds in the registers among these. */
  private final Map<Place, Symbolic> unchanged = new HashMap<>();

  private final Map<Calculation, Symbolic> results = new HashMap<>();

  /** Whether the annotations on arrays may be relied on. */
  private final boolean isTrusting;

  SymbolicState(boolean isTrusting) {
    this.isTrusting = isTrusting;
  }

  SymbolicState(SymbolicState other) {
    this(other.isTrusting);
    contents.putAll(other.contents);
    facts.addAll(other.facts);
    changes.putAll(other.changes);
    unchanged.putAll(other.unchanged);
    results.putAll(other.results);
  }

  /** A state in which nothing is known. */
  SymbolicState blank() {
    return new SymbolicState(isTrusting);
  }

  boolean isBlank() {
    return contents.isEmpty();
  }

  /** Keeps only what the other knows too. Neither may have changes still to be made. */
  void meet(SymbolicState other) {
    contents.entrySet().retainAll(other.contents.entrySet());
    results.entrySet().retainAll(other.results.entrySet());
    facts.retainAll(other.facts);
  }

  Map<Place, Symbolic> changes() {
    return Collections.unmodifiableMap(changes);
  }

  @Nullable Symbolic result(Calculation calculation) {
    return results.get(calculation);
  }

  void learn(Calculation calculation, Symbolic result) {
    results.put(calculation, result);
  }

  @Nullable Symbolic content(Place place) {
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

  void learn(Place place, Symbolic content) {
    contents.put(place, content);
  }

  void change(Place place, Symbolic content) {
    Symbolic old = contents.put(place, content);
    if (content.equals(old) && !(place instanceof Cell cell && isFresh(cell))) {
      return;
    } else if (place instanceof Cell cell) {
      results
          .keySet()
          .removeIf(it -> it instanceof Reading call && isWithinReach(cell, call.arguments));
      if (!isFresh(cell)) {
        contents.keySet().removeIf(other -> mayOverlap(cell, other));
      }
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

  /**
   * Whether a cell was free at the last commit, in an array with {@link FreshFrom} or {@link
   * Framed}.
   */
  private boolean isFresh(Cell cell) {
    Register array = cell.holder();
    if (!isTrusting || array == null) {
      return false;
    }
    MachineField field = array.field();
    if (field.freshFrom != null) {
      return isAbove(cell, committed(array.neighbour(field.freshFrom)), -1);
    }
    return field.isFramed
        && field.scratchAbove != null
        && isAbove(cell, committed(array.neighbour(field.scratchAbove)), 0);
  }

  private @Nullable Symbolic committed(Register register) {
    return (changes.containsKey(register) ? unchanged : contents).get(register);
  }

  /** The second half of a cell with {@link ExtendedBy}, if its array has been read. */
  private @Nullable Cell extension(Cell cell) {
    Register holder = cell.holder();
    if (holder == null || holder.field().extendedBy == null) {
      return null;
    }
    Symbolic second = contents.get(holder.neighbour(holder.field().extendedBy));
    return second == null ? null : new Cell(second, cell.index());
  }

  /** Gives the changes that are due, and regards them as made. */
  Map<Place, Symbolic> takeChanges() {
    Map<Place, Symbolic> due = new LinkedHashMap<>(changes);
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
    return isTrusting
        && stack != null
        && stack.field().scratchAbove != null
        && isAbove(cell, contents.get(stack.neighbour(stack.field().scratchAbove)), 0);
  }

  /** Whether a cell is known to lie above {@code index + offset}. */
  private static boolean isAbove(Cell cell, @Nullable Symbolic index, int offset) {
    Symbolic.Sum bound = index == null ? null : Algebra.sum(index);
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
    if (condition.relation() == IFEQ
        && condition.right() instanceof Symbolic.Constant
        && !condition.isWide()
        && Algebra.subtract(condition.left(), condition.right()) instanceof Symbolic.Sum zero) {
      solve(zero);
    }
  }

  /** Once SP - FP - 2 is 0, FP is known as SP - 2, and so is how their cells lie to each other. */
  private void solve(Symbolic.Sum zero) {
    if (zero.plus() != null
        && zero.minus() instanceof Symbolic.Unknown read
        && read.origin() != null) {
      contents.replace(read.origin(), read, Algebra.shifted(zero.plus(), zero.offset()));
    }
  }

  /** Whether a condition holds here, if that is known. */
  Optional<Boolean> truth(Condition condition) {
    Optional<Boolean> evident = condition.truth();
    if (evident.isPresent()) {
      return evident;
    }
    Condition opposite = condition.negated();
    for (Condition fact : facts) {
      if (fact.implies(condition)) {
        return Optional.of(true);
      } else if (fact.implies(opposite)) {
        return Optional.of(false);
      }
    }
    boolean testsSign = condition.relation() == IFGE || condition.relation() == IFLT;
    return testsSign && condition.right().equals(Symbolic.of(0)) && isIndex(condition.left())
        ? Optional.of(condition.relation() == IFGE)
        : Optional.empty();
  }

  /** Whether it is the index of a cell that exists, or lies a little above one. */
  private boolean isIndex(Symbolic value) {
    Symbolic.Sum index = Algebra.sum(value);
    for (Place place : contents.keySet()) {
      if (place instanceof Cell cell
          && cell.index().isBeside(index)
          && cell.index().offset() <= index.offset()
          && index.offset() <= Operations.MAX_OFFSET) {
        return true;
      }
    }
    return false;
  }

  /** Whether a {@link ReadOnly} method could miss a change that is still to be made. */
  boolean hasChangesWithinReach(List<Symbolic> arguments) {
    for (Place changed : changes.keySet()) {
      if (changed instanceof Cell cell && isWithinReach(cell, arguments)) {
        return true;
      }
    }
    return false;
  }

  /**
   * A method reaches the arrays of its receiver, but a fresh cell only if it is given its address.
   */
  private boolean isWithinReach(Cell cell, List<Symbolic> arguments) {
    Register holder = cell.holder();
    return holder != null
        && holder.owner().equals(arguments.get(0))
        && (!isFresh(cell)
            || arguments.stream().anyMatch(it -> cell.index().isBeside(Algebra.sum(it))));
  }
}
