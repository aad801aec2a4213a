package stackbook.cma;

import static stackbook.code.Opcode.Kind.COUNT;
import static stackbook.code.Opcode.Row.form;

import stackbook.code.Flow;
import stackbook.code.Opcode;

/** Threads with the frames of 2010, less EP: the first parameter and the result lie at FP-2. */
public enum BookThreadOp implements Opcode {
  MARK_2010(form("mark", "0 → 1"), "S[SP+1] = FP; SP++", "Saves FP."),
  CALL_2010(
      form("call", Flow.JUMP, "2 → 0"),
      BookOp.CALL_2010.row().effect(),
      BookOp.CALL_2010.row().help()),
  RETURN_Q(
      form("return q", Flow.PAUSE, "?", COUNT),
      "PC = S[FP]; SP = FP - q; FP = S[FP-1]",
      BookOp.RETURN_Q.row().help()),
  INIT_STACK_2010(
      form("initStack", "2 → 2"),
      "s = newStack(); S[s] = S[SP]; S[s+1] = -1; S[s+2] = threadEnd; S[SP] = s + 2",
      ThreadOp.INIT_STACK.row().help());

  @SuppressWarnings("ImmutableEnumChecker") // A row's lists cannot be modified.
  private final Row row;

  BookThreadOp(Row head, String effect, String help) {
    this.row = head.doing(effect, help);
  }

  @Override
  public Row row() {
    return row;
  }
}
