package stackbook.translator;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;
import stackbook.translator.Symbolic.Unknown;

/**
 * What a block of instructions leaves to do in the run: actions, of which the last is a {@link
 * Fork}, a {@link Jump} or {@link Refuse}. So a block is a tree, except that a branch may end with
 * a {@link Commit}. It then goes on with what follows the nearest fork above it that is not last.
 */
final class Plan {
  sealed interface Action {}

  /** The instructions from this address on are tried. Until a commit they change nothing. */
  record Begin(int address) implements Action {}

  record Read(Unknown result, Place place) implements Action {}

  /** A JVM operator. */
  record Compute(Unknown result, int opcode, List<Symbolic> operands) implements Action {}

  /** A method without effects: one such as {@code Math.addExact}, or a {@link ReadOnly} one. */
  record Invoke(Unknown result, MethodInsnNode call, List<Symbolic> arguments) implements Action {}

  /** Refuses unless the condition holds. */
  record Guard(Condition condition) implements Action {}

  /**
   * Refuses unless the cell exists.
   *
   * @param oftenFails as when the heap runs full
   */
  record Require(Place.Cell cell, boolean oftenFails) implements Action {}

  /** Makes the changes of so many steps. It cannot fail. */
  record Commit(Map<Place, Symbolic> changes, int steps) implements Action {}

  /** Calls the method of the instruction at an address, as the interpreter does. */
  record Call(int address) implements Action {
    /** Stands for the PC that a call has left in the machine. */
    static final Symbolic PC = new Unknown(Type.INT_TYPE);
  }

  /** Calls the method with which the instruction at an address ends: see {@link Transfers}. */
  record Transfer(int address, String method) implements Action {}

  record Fork(Condition condition, Plan then, Plan otherwise) implements Action {}

  /** Leaves the block behind the instruction at {@code from}, most likely by one of the ways. */
  record Jump(int from, Symbolic target, List<Profile.Edge> ways) implements Action {}

  /** Leaves it to the interpreter to go on from the last {@link Begin}. */
  record Refuse() implements Action {}

  private static final int ACTION_SIZE = 9;
  private static final int EXIT_SIZE = 55;

  private final List<Action> actions = new ArrayList<>();

  List<Action> actions() {
    return actions;
  }

  void add(Action action) {
    actions.add(action);
  }

  @Nullable Action last() {
    return actions.isEmpty() ? null : actions.get(actions.size() - 1);
  }

  /** Whether some way through it goes on with what follows it. */
  boolean isOpen() {
    return last() instanceof Fork fork
        ? fork.then.isOpen() || fork.otherwise.isOpen()
        : last() instanceof Commit;
  }

  /** About how many bytes of code it takes. A called method counts as if it were inlined. */
  int size() {
    int size = 0;
    for (Action action : actions) {
      if (action instanceof Fork fork) {
        size += ACTION_SIZE + fork.then.size() + fork.otherwise.size();
      } else if (action instanceof Commit commit) {
        size += ACTION_SIZE * (1 + commit.changes.size());
      } else if (action instanceof Call || action instanceof Transfer || action instanceof Jump) {
        size += EXIT_SIZE;
      } else if (!(action instanceof Require)) {
        size += ACTION_SIZE;
      }
    }
    return size;
  }

  /** Reports the offset of each cell beside this one that any way through the plan requires. */
  void offsetsRequired(Place.Cell cell, IntConsumer offsets) {
    for (Action action : actions) {
      if (action instanceof Require require && require.cell.isBeside(cell)) {
        offsets.accept(require.cell.index().offset());
      } else if (action instanceof Fork fork) {
        fork.then.offsetsRequired(cell, offsets);
        fork.otherwise.offsetsRequired(cell, offsets);
      }
    }
  }
}
