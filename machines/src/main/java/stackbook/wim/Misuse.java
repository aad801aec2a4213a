package stackbook.wim;

import stackbook.text.Problem;
import stackbook.wim.term.Heap;

/** The faults of hand-written code that only its terms show. {@link Liveness} finds the others. */
final class Misuse {
  private Misuse() {}

  static void check(Memory machine, Op op, long[] operands) {
    if (op == Op.SON) {
      son(machine.heap, machine.top(), operands[0]);
    } else if (op == Op.CHECK && !machine.heap.isUnbound(machine.heap.deref(machine.top()))) {
      throw Problem.machine("`check` needs an unbound variable on top of the stack")
          .hint("It begins the block that `ustruct` jumps to, before the term is built.");
    }
  }

  private static void son(Heap heap, int term, long i) {
    if (!heap.isStructure(term)) {
      throw Problem.machine("`son " + i + "` needs a structure on top of the stack")
          .hint("Put `ustruct f/n A` in front. Each son must be unified, and so popped, in turn.");
    } else if (i < 1 || i > heap.arity(term)) {
      throw Problem.machine(
              "`son " + i + "` finds no such argument in `" + heap.functor(term) + "`")
          .hint("Its arguments are numbered from 1 to " + heap.arity(term) + ".");
    }
  }
}
