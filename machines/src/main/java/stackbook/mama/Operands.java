package stackbook.mama;

import static stackbook.mama.Heap.CLOSURE;
import static stackbook.mama.Heap.CONS;
import static stackbook.mama.Heap.NIL;
import static stackbook.mama.Heap.VECTOR;

import stackbook.code.Program;
import stackbook.machine.Limits;
import stackbook.machine.Terminal;

/**
 * How an instruction gets at its operands on the stack. These methods check what a cell holds and
 * see through the indirections of the {@link Heap}, so the instructions need do neither.
 */
abstract class Operands extends Inspectable {
  Operands(Program program, boolean byHand, Limits limits, Terminal terminal) {
    super(program, byHand, limits, terminal);
  }

  /** S[to] = S[from], whatever that holds. */
  final void copy(int from, int to) {
    int cell = stack[from];
    stack[to] = cell;
    if (byHand && cell == NUMBER) {
      unusual();
      numbers[to] = numbers[from];
    }
  }

  /** The number in S[i]. */
  final long number(int i) {
    if (byHand && stack[i] != NUMBER) {
      throw faults.noNumber(i);
    }
    return numbers[i];
  }

  /** The reference in S[i]. */
  final int reference(int i) {
    int h = stack[i];
    if (byHand && h < 0) {
      throw faults.noReference(i);
    }
    return h;
  }

  /** The object that S[i] refers to, which must have this tag. */
  final int object(int i, int tag) {
    int h = reference(i);
    if (heap.tag(h) != tag) {
      unusual();
      h = heap.resolve(h);
      if (heap.tag(h) != tag) {
        throw faults.wrongObject(tag, h);
      }
    }
    return h;
  }

  /** The Nil or the Cons that S[i] refers to. */
  final int list(int i) {
    int h = reference(i);
    if (heap.tag(h) != CONS && heap.tag(h) != NIL) {
      unusual();
      h = heap.resolve(h);
      if (heap.tag(h) != CONS && heap.tag(h) != NIL) {
        throw faults.wrongObject(CONS, h);
      }
    }
    return h;
  }

  /** Whether S[i] refers to a closure, and not to a value. The closure is ready to be entered. */
  final boolean isClosure(int i) {
    if (heap.tag(reference(i)) < CLOSURE) {
      return false;
    } else if (heap.tag(stack[i]) != CLOSURE) {
      return isClosureBehindIndirections(i);
    }
    return true;
  }

  /** Takes the indirections out of S[i], so that the next instruction does not meet them too. */
  private boolean isClosureBehindIndirections(int i) {
    unusual();
    stack[i] = heap.resolve(stack[i]);
    if (heap.tag(stack[i]) == Heap.ENTERED && !invented.isEmpty() && !hasFrame(stack[i])) {
      heap.setTag(stack[i], CLOSURE);
    }
    if (heap.tag(stack[i]) > CLOSURE) {
      throw faults.wrongObject(CLOSURE, stack[i]);
    }
    return heap.tag(stack[i]) == CLOSURE;
  }

  /** An exception of an extension may have left a closure that was entered. */
  private boolean hasFrame(int closure) {
    for (int frame = fp;
        frame >= MaMa.FRAME_CELLS && frame <= sp;
        frame = Math.min(frame - 1, saved(stack[frame - 1]))) {
      int below = stack[frame - MaMa.FRAME_CELLS];
      if (below >= 0 && heap.resolve(below) == closure) {
        return true;
      }
    }
    return false;
  }

  /** H[S[i]] = H[source] */
  final void overwrite(int i, int source) {
    int h = reference(i);
    if (!heap.updateInPlace(h, source)) {
      unusual();
      boolean wasEntered = heap.tag(h) == Heap.ENTERED;
      heap.overwrite(h, heap.resolve(source));
      // Whoever has waited for the value is spared the indirection.
      stack[i] = wasEntered ? heap.resolve(h) : h;
    }
  }

  /** Replaces the top cell by the arguments that a function has been given so far. */
  final void unpackArguments(int function) {
    if (heap.isWrapped(function)) {
      unusual();
      int arguments = argumentsOf(function);
      unpack(arguments, heap.length(arguments));
    } else {
      sp--;
    }
  }

  final int argumentsOf(int function) {
    int vector = heap.ap(function);
    if (byHand && heap.tag(vector) != VECTOR) {
      throw faults.wrongObject(VECTOR, heap.resolve(vector));
    }
    return vector;
  }

  /** Replaces the top cell by the n elements of a vector. */
  final void unpack(int vector, int n) {
    handling(n);
    needStack(n - 1);
    for (int i = 0; i < n; i++) {
      stack[sp + i] = heap.element(vector, i);
    }
    sp += n - 1;
  }
}
