package stackbook.cma.threads;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stackbook.cma.CmaOp;
import stackbook.cma.StackEffect;
import stackbook.code.Instruction;
import stackbook.code.Label;
import stackbook.code.Operand;
import stackbook.code.Program;
import stackbook.pseudo.Invention;

/** How large a block each function needs, found by following its code from the entry. */
final class FrameSizes {
  /**
   * @param lowest the lowest offset from FP that the function names: that of its result
   * @param growth how far SP can rise above its value at the entry
   */
  record Size(int lowest, int growth) {}

  private record Visit(int address, long height) {}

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
      long height = visit.height + change(instruction);
      growth = Math.max(growth, height);
      if (List.of(CmaOp.LOADR, CmaOp.STORER, CmaOp.LOADRC).contains(instruction.opcode())) {
        lowest = (int) Math.min(lowest, operand(instruction, 0));
      }
      successors(visit.address).forEach(next -> waiting.push(new Visit(next, height)));
    }
    return new Size(lowest, (int) Math.min(most, growth));
  }

  private List<Integer> successors(int address) {
    List<Instruction> code = program.instructions();
    Instruction instruction = code.get(address);
    if (instruction.opcode() instanceof Invention invention) {
      return invention.exits(program, instruction).stream()
          .map(exit -> (int) exit.target(program, address))
          .toList();
    }
    return switch (instruction.opcode().mnemonic()) {
      case "return", "halt", "term" -> List.of();
      case "jump" -> List.of((int) operand(instruction, 0));
      case "jumpz" -> List.of((int) operand(instruction, 0), address + 1);
      case "jumpi" -> {
        // The table is a row of jumps. Whatever follows it is taken as one more target.
        List<Integer> table = new ArrayList<>(List.of((int) operand(instruction, 0)));
        for (int at = table.get(0); at >= 0 && at + 1 < code.size(); at++) {
          if (code.get(at).opcode() != CmaOp.JUMP || !program.labelsAt(at + 1).isEmpty()) {
            break;
          }
          table.add(at + 1);
        }
        yield table;
      }
      default -> List.of(address + 1);
    };
  }

  /** By how much an instruction moves SP. For a call, that is when it has returned. */
  private long change(Instruction instruction) {
    StackEffect effect = StackEffect.of(program, instruction);
    return effect.leaves() - effect.takes();
  }

  private long operand(Instruction instruction, int index) {
    Operand operand = instruction.operands().get(index);
    return operand instanceof Label label
        ? program.address(label)
        : ((Operand.Constant) operand).value();
  }
}
