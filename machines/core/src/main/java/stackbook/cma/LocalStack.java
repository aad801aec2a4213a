package stackbook.cma;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.code.Exit;
import stackbook.code.Flows;
import stackbook.code.Flows.Edge;
import stackbook.code.Instruction;
import stackbook.code.Label;
import stackbook.code.Program;
import stackbook.pseudo.InventedOpcode;

/**
 * What CMa code has pushed since its function, or the program, began.
 *
 * @param distance the number of cells
 * @param mark the distance just behind the innermost {@code mark} that still waits for its call
 * @param outer what there was before that {@code mark}; null if none is waiting
 */
public record LocalStack(long distance, long mark, @Nullable LocalStack outer) {
  /**
   * The local stack at each address. Any label whose address is loaded begins a function.
   *
   * @param start the stack distance of the first instruction
   */
  public static Flows<LocalStack> of(Program program, long start) {
    List<Edge<LocalStack>> entries = new ArrayList<>();
    entries.add(new Edge<>(0, new LocalStack(start, 0, null)));
    boolean plainReturns = true;
    for (Instruction instruction : program.instructions()) {
      if (instruction.opcode() == CmaOp.LOADC
          && instruction.operands().get(0) instanceof Label function
          && program.address(function) > 0) {
        entries.add(new Edge<>(program.address(function), new LocalStack(0, 0, null)));
      }
      plainReturns &= instruction.opcode() != BookOp.RETURN_Q || program.value(instruction, 0) == 3;
      plainReturns &=
          instruction.opcode() != BookThreadOp.RETURN_Q || program.value(instruction, 0) == 2;
    }
    boolean followsCalls = plainReturns;
    return new Flows<>(
        program, entries, (address, before) -> before.edges(program, address, followsCalls));
  }

  /**
   * @param followsCalls false if a {@code return q} makes it unknown what a call leaves
   */
  private List<Edge<LocalStack>> edges(Program program, int address, boolean followsCalls) {
    Instruction instruction = program.instructions().get(address);
    List<Edge<LocalStack>> edges = new ArrayList<>();
    long next = distance;
    for (Exit exit : program.exits(instruction)) {
      if (exit.change() != null) {
        next = distance + exit.change();
        edges.add(new Edge<>(exit.target(program, address), new LocalStack(next, mark, outer)));
      }
    }
    if (instruction.opcode() instanceof InventedOpcode) {
      return edges;
    }
    return switch (instruction.opcode().mnemonic()) {
      case "mark" -> List.of(new Edge<>(address + 1, new LocalStack(next, next, this)));
      case "call" ->
          outer != null && followsCalls
              ? List.of(new Edge<>(address + 1, new LocalStack(next, outer.mark, outer.outer)))
              : List.of();
      case "jumpi" ->
          table(program, program.value(instruction, 0), new LocalStack(next, mark, outer));
      case "exit", "term" -> List.of();
      default -> edges;
    };
  }

  /**
   * The cells of arguments and result that a call of the 2010 edition has below its mark. They are
   * those that the {@code slide} at its return address takes.
   */
  public static long belowMark(Program program, int returnAddress) {
    if (returnAddress < program.instructions().size()) {
      Instruction next = program.instructions().get(returnAddress);
      if (next.opcode() == BookOp.SLIDE || next.opcode() == BookOp.SLIDE_M) {
        return next.opcode().row().stack().takes(program.numbers(next));
      }
    }
    return 1;
  }

  private static List<Edge<LocalStack>> table(Program program, long first, LocalStack stack) {
    List<Instruction> code = program.instructions();
    List<Edge<LocalStack>> edges = new ArrayList<>();
    for (long at = first;
        at >= 0 && at < code.size() && code.get((int) at).opcode() == CmaOp.JUMP;
        at++) {
      edges.add(new Edge<>(at, stack));
    }
    return edges;
  }
}
