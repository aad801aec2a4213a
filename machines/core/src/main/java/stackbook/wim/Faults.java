package stackbook.wim;

import java.util.Objects;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.text.Problem;
import stackbook.wim.term.Heap;

/** Finds the faults of a run, and explains them. */
final class Faults {
  private Faults() {}

  /**
   * The faults of hand-written code that only its terms show. {@link Liveness} finds the others.
   */
  static void vet(Wim machine, Opcode op, long[] operands) {
    if (!(op instanceof Op)) {
      machine.liveness.verify(Objects.requireNonNull(machine.instructionAt(machine.last)));
    } else if (op == Op.SON) {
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
      throw Problem.machine("`son %s` finds no such argument in `%s`", i, heap.functor(term))
          .hint("Its arguments are numbered from 1 to " + heap.arity(term) + ".");
    }
  }

  static Problem nothingToBind() {
    return Problem.machine("`bind` needs an unbound variable below the top of the stack")
        .hint("It ends the block that `ustruct` jumps to. To unify any two terms, use `unify`.");
  }

  /** A fault within the library is shown at the user's goal that led there. */
  static Problem explain(Wim machine, Problem problem) {
    if (problem.message().contains("--stack")
        && machine.program.instructions().stream().noneMatch(Faults::isUsersLastCall)) {
      problem.hint("If the recursion does end, `-O` lets last calls reuse their frames.");
    }
    int frame = machine.fp;
    while (problem.span() == null && machine.linked(frame, Wim.FP_OLD) >= 0) {
      Instruction call = machine.instructionAt(machine.saved(frame, Wim.POS_CONT) - 1);
      problem.at(call == null ? null : call.span());
      frame = machine.linked(frame, Wim.FP_OLD);
    }
    return problem;
  }

  private static boolean isUsersLastCall(Instruction it) {
    return (it.opcode() == Op.LASTCALL || it.opcode() == Op.MOVE) && it.span() != null;
  }
}
