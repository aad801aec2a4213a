package stackbook.mama;

import java.util.ArrayList;
import java.util.List;
import stackbook.code.Flows;
import stackbook.code.Flows.Edge;
import stackbook.code.Instruction;
import stackbook.code.Operand;
import stackbook.code.Program;
import stackbook.release.Internal;

/** The true stack distances of MaMa code (§15). A function or a closure begins at 0. */
@Internal
public final class StackDistances {
  private StackDistances() {}

  /**
   * @param start the stack distance of the first instruction
   */
  public static Flows<Long> of(Program program, long start) {
    List<Edge<Long>> entries = new ArrayList<>(List.of(new Edge<>(0, start)));
    for (Instruction instruction : program.instructions()) {
      if (instruction.opcode() == Op.MKFUNVAL || instruction.opcode() == Op.MKCLOS) {
        entries.add(new Edge<>(program.value(instruction, 0), 0L));
      }
    }
    return new Flows<>(program, entries, (address, sd) -> edges(program, address, sd));
  }

  private static List<Edge<Long>> edges(Program program, int address, long sd) {
    Instruction instruction = program.instructions().get(address);
    long k =
        instruction.operands().isEmpty()
            ? 0
            : instruction.operands().get(0) instanceof Operand.Symbol constructor
                ? Constructors.arity(constructor)
                : program.value(instruction, 0);
    int next = address + 1;
    return switch ((Op) instruction.opcode()) {
      case LOADC, PUSHLOC, PUSHGLOB, COPYGLOB, NIL -> List.of(new Edge<>(next, sd + 1));
      case NEG, NOT, MKBASIC, GETBASIC, MKFUNVAL, MKCLOS, TARG, WRAP, WRAP_HERE, EVAL, GET ->
          List.of(new Edge<>(next, sd));
      case ADD, SUB, MUL, DIV, MOD, EQ, NEQ, LE, LEQ, GR, GEQ, AND, OR, XOR, REWRITE, CONS ->
          List.of(new Edge<>(next, sd - 1));
      case SLIDE, MOVE -> List.of(new Edge<>(next, sd - k));
      case MKVEC, MKDATA -> List.of(new Edge<>(next, sd - k + 1));
      case GETVEC -> List.of(new Edge<>(next, sd + k - 1));
      case ALLOC -> List.of(new Edge<>(next, sd + k));
      case JUMP -> List.of(new Edge<>(k, sd));
      case JUMPZ -> List.of(new Edge<>(k, sd - 1), new Edge<>(next, sd - 1));
      case TLIST -> List.of(new Edge<>(k, sd + 1), new Edge<>(next, sd - 1));
      case TDATA ->
          List.of(new Edge<>(program.value(instruction, 1), sd + k - 1), new Edge<>(next, sd));
      case MARK -> List.of(new Edge<>(k, sd + 1), new Edge<>(next, sd + MaMa.FRAME_CELLS));
      // Behind the last two, the distance depends on the run.
      case APPLY, APPLY0, RETURN, POPENV, UPDATE, HALT, NOMATCH, MKVEC0, MARK0 -> List.of();
    };
  }
}
