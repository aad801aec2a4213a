package stackbook.cma;

import static stackbook.code.Flow.JUMP;
import static stackbook.code.Flow.NEXT;
import static stackbook.code.Opcode.Kind.COUNT;

import stackbook.code.Flow;
import stackbook.code.Opcode;

/**
 * The lecture's instructions for frames. The 2010 edition keeps {@code enter} and {@code return}.
 */
public enum FrameOp implements Opcode {
  ENTER(
      "enter q",
      "0 → 0",
      NEXT,
      "EP = SP + q; if (EP >= NP) overflow",
      "Sets EP so that the stack may grow by {q} cells.",
      COUNT),
  MARK(
      "mark",
      "0 → 4",
      NEXT,
      "S[SP+2] = EP; S[SP+3] = FP; SP += 4",
      "Makes room for the result and the organizational cells, and saves EP and FP."),
  CALL(
      "call n",
      "n+5 → 1",
      JUMP,
      "FP = SP - n - 1; S[FP] = PC; PC = S[SP]; SP--",
      "Calls the function whose address is on top, with {n} cells of arguments.",
      COUNT),
  RETURN(
      "return",
      "?",
      JUMP,
      "PC = S[FP]; EP = S[FP-2]; if (EP >= NP) overflow; SP = FP - 3; FP = S[SP+2]",
      "Gives up the frame and goes back to the caller, with the result on top.");

  // A row holds only unmodifiable lists.
  @SuppressWarnings("ImmutableEnumChecker")
  private final Row row;

  FrameOp(String form, String stack, Flow flow, String effect, String help, Kind... kinds) {
    this.row = Row.of(form, flow, effect, help, kinds).withStack(stack);
  }

  @Override
  public Row row() {
    return row;
  }
}
