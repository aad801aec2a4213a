package stackbook.code;

import org.jspecify.annotations.Nullable;

/**
 * One way on from an instruction.
 *
 * @param operand which of its operands is the label that it leads to, or {@link #NEXT}
 * @param change by how much SP has risen there; null if that depends on the run
 */
public record Exit(int operand, @Nullable Long change) {
  public static final int NEXT = -1;

  /** The address that it leads to from this one. */
  public long target(Program program, int address) {
    return operand == NEXT
        ? address + 1
        : program.value(program.instructions().get(address), operand);
  }
}
