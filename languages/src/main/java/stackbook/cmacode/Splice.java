package stackbook.cmacode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import stackbook.code.Instruction;
import stackbook.code.InstructionSet;
import stackbook.code.Label;
import stackbook.code.Line;
import stackbook.code.Opcode;
import stackbook.code.Operand;
import stackbook.code.Program;

/** Puts programs for one CMa behind each other. */
public final class Splice {
  private final InstructionSet table;
  private final List<Line> lines = new ArrayList<>();

  public Splice(InstructionSet table) {
    this.table = table;
  }

  /** The labels that a program mentions. */
  public static List<Label> mentioned(Program program) {
    List<Label> labels = new ArrayList<>();
    for (Instruction instruction : program.instructions()) {
      instruction.operands().stream()
          .filter(Label.class::isInstance)
          .forEach(it -> labels.add((Label) it));
    }
    return labels;
  }

  public Splice add(Program program, UnaryOperator<Label> renaming) {
    return add(program, 0, program.instructions().size(), renaming);
  }

  /** Adds the code between two addresses. A jump to a number moves along with its target. */
  public Splice add(Program program, int first, int end, UnaryOperator<Label> renaming) {
    long shift = lines.stream().filter(Instruction.class::isInstance).count() - first;
    for (int at = first; at < end; at++) {
      program.marks(at).stream().map(renaming).forEach(lines::add);
      lines.add(moved(program.instructions().get(at), shift, renaming));
    }
    if (end == program.instructions().size()) {
      program.marks(end).stream().map(renaming).forEach(lines::add);
    }
    return this;
  }

  private static Instruction moved(Instruction it, long shift, UnaryOperator<Label> renaming) {
    List<Operand> operands = new ArrayList<>();
    for (Operand operand : it.operands()) {
      boolean isTarget = it.opcode().row().kinds().get(operands.size()) == Opcode.Kind.TARGET;
      if (operand instanceof Operand.Constant address && isTarget) {
        operands.add(new Operand.Constant(address.value() + shift));
      } else {
        operands.add(operand instanceof Label label ? renaming.apply(label) : operand);
      }
    }
    return new Instruction(
        it.opcode(), operands, it.sd(), it.span(), it.scope(), it.note(), it.stop());
  }

  public Splice add(Opcode opcode, long... operands) {
    List<Operand> constants =
        Arrays.stream(operands).<Operand>mapToObj(Operand.Constant::new).toList();
    lines.add(new Instruction(opcode, constants, Instruction.NO_DISTANCE, null, null, "", null));
    return this;
  }

  public Program build() {
    return new Program(table, lines, Instruction.NO_DISTANCE);
  }
}
