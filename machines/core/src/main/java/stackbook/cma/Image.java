package stackbook.cma;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stackbook.cma.library.Decimals;
import stackbook.cma.watch.Intents;
import stackbook.code.Instruction;
import stackbook.code.Program;

/**
 * A program with what a machine needs to know besides its code.
 *
 * @param globals the global and static variables and the string literals, for pictures and errors
 * @param result the cell's result, or null if it has none
 * @param start the values on the stack before the first step, the topmost last
 * @param compiled whether a compiler made the code, which then keeps cell 0 free for null
 * @param intents what the compiler meant by its instructions; none for hand-written code
 * @param hasCodeByHand whether any of it is written by hand
 */
public record Image(
    Program program,
    List<Variable> globals,
    Function<Cma, @Nullable String> result,
    List<Long> start,
    boolean compiled,
    Intents intents,
    boolean hasCodeByHand) {
  /** The same program, whose runs are watched for undefined behaviour. */
  public Image watchedBy(Intents newIntents) {
    return new Image(program, globals, result, start, compiled, newIntents, hasCodeByHand);
  }

  /** This compiled program with hand-written functions, which cannot be watched. */
  public Image mixed(Program whole, Function<Cma, @Nullable String> newResult) {
    return new Image(whole, globals, newResult, start, compiled, Intents.NONE, true);
  }

  /** The content of a cell whose type is not known. */
  public String text(long cell) {
    boolean floating =
        Decimals.looksFloating(cell) && program.instructions().stream().anyMatch(Image::isFloating);
    return floating ? Decimals.text(cell, false) : Long.toString(cell);
  }

  private static boolean isFloating(Instruction instruction) {
    return instruction.opcode() instanceof CmaOp op
        && op.compareTo(CmaOp.LOADF) >= 0
        && op.compareTo(CmaOp.FSHORT) <= 0;
  }

  public static Image compiled(
      Program program, List<Variable> globals, Function<Cma, @Nullable String> result) {
    return new Image(program, globals, result, List.of(), true, Intents.NONE, false);
  }

  /** Hand-written code, whose result is its stack. */
  public static Image handWritten(Program program, List<Long> start) {
    return handWritten(program, start, 0);
  }

  /**
   * @param below how many cells at the bottom are not its own
   */
  public static Image handWritten(Program program, List<Long> start, int below) {
    return new Image(
        program, List.of(), machine -> machine.stackAbove(below), start, false, Intents.NONE, true);
  }
}
