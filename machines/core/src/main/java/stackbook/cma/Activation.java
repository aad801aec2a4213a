package stackbook.cma;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.code.Instruction;
import stackbook.code.Label;
import stackbook.code.Program;
import stackbook.text.Span;

/**
 * An open call, read back from the stack.
 *
 * @param at the address of the instruction at which it stands
 * @param fp its frame pointer, or {@link #NO_FRAME} for the code outside all functions
 * @param first its lowest cell
 * @param last its highest cell
 */
public record Activation(Program program, long at, long fp, long first, long last) {
  private static final long NO_FRAME = -1;

  /** The library nests no more calls than this. */
  public static final int LIBRARY_DEPTH = 100;

  public Activation outsideFunctions() {
    return new Activation(program, at, NO_FRAME, first, last);
  }

  public Activation from(long lowest) {
    return new Activation(program, at, fp, lowest, last);
  }

  public boolean hasFrame() {
    return fp != NO_FRAME;
  }

  public @Nullable Span span() {
    Instruction instruction = program.at(at);
    return instruction == null ? null : instruction.span();
  }

  private @Nullable Locals locals() {
    return program.scopeAt(at, Locals.class);
  }

  public List<Variable> variables() {
    Locals locals = locals();
    return locals == null ? List.of() : locals.variables();
  }

  public int lowestOffset() {
    Locals locals = locals();
    return locals == null ? 0 : locals.lowestOffset();
  }

  /** The function's name. In hand-written code, that of the last label before that is loaded. */
  public String function() {
    Locals locals = locals();
    if (locals != null) {
      return locals.function();
    }
    int entry = -1;
    for (Instruction instruction : program.instructions()) {
      if (instruction.opcode() == CmaOp.LOADC
          && instruction.operands().get(0) instanceof Label label
          && program.address(label) <= at) {
        entry = Math.max(entry, program.address(label));
      }
    }
    return entry < 0 ? "function" : program.describe(entry).replaceFirst("^_(?=.)", "");
  }

  /** How many calls it has begun with {@code mark} and not yet made. */
  public int openMarks() {
    int open = 0;
    int balance = 0;
    List<Instruction> code = program.instructions();
    for (int i = program.at(at) == null ? -1 : (int) at - 1; i >= 0; i--) {
      switch (code.get(i).opcode().mnemonic()) {
        case "call" -> balance--;
        case "mark" -> open = Math.max(open, ++balance);
        case "return", "halt" -> {
          return open;
        }
        default -> {}
      }
    }
    return open;
  }

  /** Such as {@code fac, line 3}. A place in another text than {@code here} names that text. */
  public String place(@Nullable Span here) {
    Span span = span();
    String name = hasFrame() ? function() : "the main program";
    if (span == null) {
      return name;
    }
    boolean elsewhere = here != null && !here.source().equals(span.source());
    return name + ", line " + span.line() + (elsewhere ? " of " + span.source().name() : "");
  }

  /** Whether it is a call of a function of the library that is written in C. */
  boolean isInLibrary() {
    Span span = span();
    return span != null && span.source().origin() == null && span.source().name().endsWith(".h");
  }

  /** Where the innermost of these calls stands that is not the library's. */
  public static @Nullable Span placeOfUser(List<Activation> calls) {
    return calls.stream()
        .filter(call -> !call.isInLibrary())
        .findFirst()
        .map(Activation::span)
        .orElse(null);
  }

  boolean isCompiled() {
    return locals() != null;
  }
}
