package stackbook.puf.generation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import stackbook.code.Instruction;
import stackbook.code.Label;
import stackbook.code.Line;
import stackbook.code.Operand;
import stackbook.mama.Op;

/**
 * Disentangles spaghetti code (§23). The schemes put each body right behind its {@code mkfunval} or
 * {@code mkclos}, with a jump over it. This pass moves the bodies behind the main program, in the
 * order in which they begin, and drops the jumps.
 */
final class Disentangler {
  /** Code that was interrupted by a body, and goes on at a label. */
  private record Interrupted(List<Line> piece, Operand end) {}

  private Disentangler() {}

  static List<Line> apply(List<Line> lines, Set<Label> bodies) {
    List<Line> piece = new ArrayList<>();
    List<List<Line>> pieces = new ArrayList<>(List.of(piece));
    Deque<Interrupted> interrupted = new ArrayDeque<>();
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      if (i > 0 && makesObject(lines.get(i - 1), bodies)) {
        interrupted.push(new Interrupted(piece, ((Instruction) line).operands().get(0)));
        piece = new ArrayList<>();
        pieces.add(piece);
      } else if (line instanceof Label label
          && !interrupted.isEmpty()
          && label.equals(interrupted.element().end)) {
        piece = interrupted.pop().piece;
      } else {
        piece.add(line);
      }
    }
    return pieces.stream().flatMap(List::stream).toList();
  }

  private static boolean makesObject(Line line, Set<Label> bodies) {
    return line instanceof Instruction instruction
        && (instruction.opcode() == Op.MKFUNVAL || instruction.opcode() == Op.MKCLOS)
        && instruction.operands().get(0) instanceof Label body
        && bodies.contains(body);
  }
}
