package stackbook.mama;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import stackbook.code.Flows;
import stackbook.code.Flows.Edge;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.code.Program;
import stackbook.pseudo.Exit;

/** The true stack distances of MaMa code (§15). A function or a closure begins at 0. */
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
    return MamaAccess.DIALECT.exits(instruction.opcode(), program.numbers(instruction)).stream()
        .filter(exit -> exit.change() != null)
        .map(
            exit ->
                new Edge<>(
                    exit.target(program, address), sd + Objects.requireNonNull(exit.change())))
        .toList();
  }

  /** A constructor stands for its number of fields. */
  static List<Exit> exits(Opcode opcode, long[] operands) {
    long k = operands.length == 0 ? 0 : operands[0];
    return switch ((Op) opcode) {
      case LOADC, PUSHLOC, PUSHGLOB, COPYGLOB, NIL -> List.of(Exit.next(1));
      case NEG, NOT, MKBASIC, GETBASIC, MKFUNVAL, MKCLOS, TARG, WRAP, WRAP_HERE, EVAL, GET ->
          List.of(Exit.next(0));
      case ADD, SUB, MUL, DIV, MOD, EQ, NEQ, LE, LEQ, GR, GEQ, AND, OR, XOR, REWRITE, CONS ->
          List.of(Exit.next(-1));
      case SLIDE, MOVE -> List.of(Exit.next(-k));
      case MKVEC, MKDATA -> List.of(Exit.next(1 - k));
      case GETVEC -> List.of(Exit.next(k - 1));
      case ALLOC -> List.of(Exit.next(k));
      case JUMP -> List.of(Exit.to(0, 0));
      case JUMPZ -> List.of(Exit.to(0, -1), Exit.next(-1));
      case TLIST -> List.of(Exit.to(0, 1), Exit.next(-1));
      case TDATA -> List.of(Exit.to(1, k - 1), Exit.next(0));
      case MARK -> List.of(Exit.to(0, 1), Exit.next(MaMa.FRAME_CELLS));
      // Behind the last two, the distance depends on the run.
      case APPLY, APPLY0, RETURN, POPENV, UPDATE, HALT, NOMATCH, MKVEC0, MARK0 -> List.of();
    };
  }
}
