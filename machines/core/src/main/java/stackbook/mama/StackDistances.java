package stackbook.mama;

import java.util.ArrayList;
import java.util.List;
import stackbook.code.Exit;
import stackbook.code.Flows;
import stackbook.code.Flows.Edge;
import stackbook.code.Instruction;
import stackbook.code.Program;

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
    List<Edge<Long>> edges = new ArrayList<>();
    for (Exit exit : program.exits(program.instructions().get(address))) {
      if (exit.change() != null) {
        edges.add(new Edge<>(exit.target(program, address), sd + exit.change()));
      }
    }
    return edges;
  }
}
