package stackbook.cma;

import static stackbook.code.Flow.JUMP;
import static stackbook.code.Opcode.Kind.COUNT;
import static stackbook.code.Opcode.Row.form;

import stackbook.code.Opcode;

/**
 * The lecture's instructions for frames. The 2010 edition keeps {@code enter} and {@code return}.
 */
public enum FrameOp implements Opcode {
  ENTER(
      form("enter q", "0 → 0", COUNT),
      "EP = SP + q; if (EP >= NP) overflow",
      "Sets EP so that the stack may grow by {q} cells."),
  MARK(
      form("mark", "0 → 4"),
      "S[SP+2] = EP; S[SP+3] = FP; SP += 4",
      "Makes room for the result and the organizational cells, and saves EP and FP."),
  CALL(
      form("call n", JUMP, "n+5 → 1", COUNT),
      "FP = SP - n - 1; S[FP] = PC; PC = S[SP]; SP--",
      "Calls the function whose address is on top, with {n} cells of arguments."),
  RETURN(
      form("return", JUMP, "?"),
      "PC = S[FP]; EP = S[FP-2]; if (EP >= NP) overflow; SP = FP - 3; FP = S[SP+2]",
      "Gives up the frame and goes back to the caller, with the result on top.");

  @SuppressWarnings("ImmutableEnumChecker") // A row's lists cannot be modified.
  private final Row row;

  FrameOp(Row head, String effect, String help) {
    this.row = head.doing(effect, help);
  }

  @Override
  public Row row() {
    return row;
  }
}
