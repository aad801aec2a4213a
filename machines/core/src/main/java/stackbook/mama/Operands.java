package stackbook.mama;

import static stackbook.mama.Heap.CLOSURE;
import static stackbook.mama.Heap.CONS;
import static stackbook.mama.Heap.NIL;
import static stackbook.mama.Heap.VECTOR;

/**
 * How an instruction gets at its operands on the stack. These methods check what a cell holds and
 * see through the indirections of the {@link Heap}, so the instructions need do neither.
 */
final class Operands {
  private final MaMa machine;

  Operands(MaMa machine) {
    this.machine = machine;
  }

  /** S[to] = S[from], whatever that holds. */
  void copy(int from, int to) {
    int cell = machine.stack[from];
    machine.stack[to] = cell;
    if (machine.byHand && cell == MaMa.NUMBER) {
      machine.unusual();
      machine.numbers[to] = machine.numbers[from];
    }
  }

  /** The number in S[i]. */
  long number(int i) {
    if (machine.byHand && machine.stack[i] != MaMa.NUMBER) {
      throw machine.faults.noNumber(i);
    }
    return machine.numbers[i];
  }

  /** The reference in S[i]. */
  int reference(int i) {
    int h = machine.stack[i];
    if (machine.byHand && h < 0) {
      throw machine.faults.noReference(i);
    }
    return h;
  }

  /** The object that S[i] refers to, which must have this tag. */
  int object(int i, int tag) {
    int h = reference(i);
    if (machine.heap.tag(h) != tag) {
      machine.unusual();
      h = machine.heap.resolve(h);
      if (machine.heap.tag(h) != tag) {
        throw machine.faults.wrongObject(tag, h);
      }
    }
    return h;
  }

  /** The Nil or the Cons that S[i] refers to. */
  int list(int i) {
    int h = reference(i);
    if (machine.heap.tag(h) != CONS && machine.heap.tag(h) != NIL) {
      machine.unusual();
      h = machine.heap.resolve(h);
      if (machine.heap.tag(h) != CONS && machine.heap.tag(h) != NIL) {
        throw machine.faults.wrongObject(CONS, h);
      }
    }
    return h;
  }

  /** Whether S[i] refers to a closure, and not to a value. The closure is ready to be entered. */
  boolean isClosure(int i) {
    if (machine.heap.tag(reference(i)) < CLOSURE) {
      return false;
    } else if (machine.heap.tag(machine.stack[i]) != CLOSURE) {
      return isClosureBehindIndirections(i);
    }
    return true;
  }

  /** Takes the indirections out of S[i], so that the next instruction does not meet them too. */
  private boolean isClosureBehindIndirections(int i) {
    machine.unusual();
    machine.stack[i] = machine.heap.resolve(machine.stack[i]);
    if (machine.heap.tag(machine.stack[i]) == Heap.ENTERED
        && !machine.invented.isEmpty()
        && !hasFrame(machine.stack[i])) {
      machine.heap.setTag(machine.stack[i], CLOSURE);
    }
    if (machine.heap.tag(machine.stack[i]) > CLOSURE) {
      throw machine.faults.wrongObject(CLOSURE, machine.stack[i]);
    }
    return machine.heap.tag(machine.stack[i]) == CLOSURE;
  }

  /** An exception of an extension may have left a closure that was entered. */
  private boolean hasFrame(int closure) {
    for (int frame = machine.fp;
        frame >= MaMa.FRAME_CELLS && frame <= machine.sp;
        frame = Math.min(frame - 1, MaMa.saved(machine.stack[frame - 1]))) {
      int below = machine.stack[frame - MaMa.FRAME_CELLS];
      if (below >= 0 && machine.heap.resolve(below) == closure) {
        return true;
      }
    }
    return false;
  }

  /** H[S[i]] = H[source] */
  void overwrite(int i, int source) {
    int h = reference(i);
    if (!machine.heap.updateInPlace(h, source)) {
      machine.unusual();
      boolean wasEntered = machine.heap.tag(h) == Heap.ENTERED;
      machine.heap.overwrite(h, machine.heap.resolve(source));
      // Whoever has waited for the value is spared the indirection.
      machine.stack[i] = wasEntered ? machine.heap.resolve(h) : h;
    }
  }

  /** Replaces the top cell by the arguments that a function has been given so far. */
  void unpackArguments(int function) {
    if (machine.heap.isWrapped(function)) {
      machine.unusual();
      int arguments = argumentsOf(function);
      unpack(arguments, machine.heap.length(arguments));
    } else {
      machine.sp--;
    }
  }

  int argumentsOf(int function) {
    int vector = machine.heap.ap(function);
    if (machine.byHand && machine.heap.tag(vector) != VECTOR) {
      throw machine.faults.wrongObject(VECTOR, machine.heap.resolve(vector));
    }
    return vector;
  }

  /** Replaces the top cell by the n elements of a vector. */
  void unpack(int vector, int n) {
    Room.handling(n);
    machine.room.needStack(n - 1);
    for (int i = 0; i < n; i++) {
      machine.stack[machine.sp + i] = machine.heap.element(vector, i);
    }
    machine.sp += n - 1;
  }
}
