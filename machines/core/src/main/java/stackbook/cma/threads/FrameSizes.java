package stackbook.cma.threads;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import stackbook.cma.BookOp;
import stackbook.cma.CmaOp;
import stackbook.cma.ThreadOp;
import stackbook.code.Exit;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.code.Program;

/** How large a block each function needs, found by following its code from the entry. */
final class FrameSizes {
  /**
   * @param lowest the lowest offset from FP that the function names: that of its result
   * @param growth how far SP can rise above its value at the entry
   */
  record Size(int lowest, int growth) {}

  private record Visit(int address, long height) {}

  private static final List<Opcode> RELATIVE =
      List.of(CmaOp.LOADR, CmaOp.STORER, CmaOp.LOADRC, BookOp.LOADR_M, BookOp.STORER_M);

  private final Program program;
  private final int most;
  private final Map<Integer, Size> sizes = new HashMap<>();

  /**
   * @param most the growth to assume if the stack rises in a loop
   */
  FrameSizes(Program program, int most) {
    this.program = program;
    this.most = most;
  }

  Size of(int entry) {
    return sizes.computeIfAbsent(entry, this::measure);
  }

  private Size measure(int entry) {
    List<Instruction> code = program.instructions();
    Map<Integer, Long> heights = new HashMap<>();
    Deque<Visit> waiting = new ArrayDeque<>(List.of(new Visit(entry, 0)));
    int lowest = -2;
    long growth = 0;
    while (!waiting.isEmpty()) {
      Visit visit = waiting.pop();
      if (visit.address < 0 || visit.address >= code.size()) {
        continue;
      }
      Long known = heights.putIfAbsent(visit.address, visit.height);
      if (known != null) {
        growth = visit.height > known ? most : growth;
        continue;
      }
      Instruction instruction = code.get(visit.address);
      List<Exit> exits = program.exits(instruction);
      Stream<Long> changes = exits.stream().map(Exit::change).filter(Objects::nonNull);
      long height = visit.height + changes.max(Long::compare).orElse(0L);
      // These push their address for a moment.
      boolean stores = List.of(BookOp.STOREA_M, BookOp.STORER_M).contains(instruction.opcode());
      growth = Math.max(growth, height + (stores ? 1 : 0));
      if (RELATIVE.contains(instruction.opcode())) {
        lowest = (int) Math.min(lowest, program.value(instruction, 0));
      }
      for (Exit exit : instruction.opcode() == ThreadOp.TERM ? List.<Exit>of() : exits) {
        int next = (int) exit.target(program, visit.address);
        waiting.push(new Visit(next, height));
        while (instruction.opcode() == CmaOp.JUMPI && tableGoesOn(next)) {
          waiting.push(new Visit(++next, height));
        }
      }
    }
    return new Size(lowest, (int) Math.min(most, growth));
  }

  /** The table is a row of jumps. Whatever follows it is taken as one more target. */
  private boolean tableGoesOn(int at) {
    List<Instruction> code = program.instructions();
    return at >= 0
        && at + 1 < code.size()
        && code.get(at).opcode() == CmaOp.JUMP
        && program.labelsAt(at + 1).isEmpty();
  }
}
