package stackbook.code;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.text.Span;

/**
 * One cell of the code store.
 *
 * @param sd the stack distance before it, or {@link #NO_DISTANCE}
 * @param span the source that it was translated from
 * @param note a remark for the listing, such as the name of a variable; or empty
 * @param stop the piece of source that begins here, if a debugger is to stop before it
 */
public record Instruction(
    Opcode opcode,
    List<Operand> operands,
    int sd,
    @Nullable Span span,
    @Nullable Scope scope,
    String note,
    @Nullable Span stop)
    implements Line {
  public static final int NO_DISTANCE = Integer.MIN_VALUE;

  /** The same place in the code, with another instruction. */
  Instruction as(Opcode newOpcode, List<Operand> newOperands) {
    return new Instruction(newOpcode, newOperands, sd, span, scope, note, stop);
  }

  /** It keeps its place in the source, but none of the text. */
  Instruction unwritten() {
    Span place = span == null ? null : span.source().span(span.start(), span.start());
    return new Instruction(opcode, operands, sd, place, scope, note, stop);
  }

  Instruction withNote(String newNote) {
    return new Instruction(opcode, operands, sd, span, scope, newNote, stop);
  }
}
