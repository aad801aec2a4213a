package stackbook.cma;

import static stackbook.code.Flow.JUMP;
import static stackbook.code.Opcode.Kind.COUNT;
import static stackbook.code.Opcode.Kind.OFFSET;
import static stackbook.code.Opcode.Row.form;

import stackbook.code.Opcode;

/** What the book of 2010 does differently: other frames, and values of several cells. */
public enum BookOp implements Opcode {
  MARK_2010(form("mark", "0 → 2"), "S[SP+1] = EP; S[SP+2] = FP; SP += 2", "Saves EP and FP."),
  CALL_2010(
      form("call", JUMP, "3 → 0"),
      "FP = SP; a = PC; PC = S[SP]; S[SP] = a",
      "Calls the function whose address is on top, and leaves the return address there."),
  RETURN_Q(
      form("return q", JUMP, "?", COUNT),
      "PC = S[FP]; EP = S[FP-2]; if (EP >= NP) overflow; SP = FP - q; FP = S[FP-1]",
      "Goes back to the caller and leaves the stack up to FP - {q}."),
  SLIDE(
      form("slide q", "q+1 → 1", COUNT),
      "S[SP-q] = S[SP]; SP -= q",
      "Keeps the top value and drops the {q} cells below it."),
  SLIDE_M(
      form("slide q m", "q+m → m", COUNT, COUNT),
      "for (i = m-1; i >= 0; i--) S[SP-q-i] = S[SP-i]; SP -= q",
      "Keeps the {m} top cells and drops the {q} cells below them."),
  POP_M(form("pop m", "m → 0", COUNT), "SP -= m", "Drops the {m} top cells."),
  LOAD_M(
      form("load m", "1 → m", COUNT),
      "for (i = m-1; i >= 0; i--) S[SP+i] = S[S[SP]+i]; SP += m - 1",
      "Replaces the address on top by the {m} cells that begin there."),
  STORE_M(
      form("store m", "m+1 → m", COUNT),
      "for (i = 0; i < m; i++) S[S[SP]+i] = S[SP-m+i]; SP--",
      "Pops an address and stores the {m} cells below it there. They stay."),
  LOADA_M(
      form("loada q m", "0 → m", COUNT, COUNT),
      "loadc q; load m",
      "Pushes the {m} cells from {q} on."),
  STOREA_M(
      form("storea q m", "m → m", COUNT, COUNT),
      "loadc q; store m",
      "Stores the {m} top cells from {q} on. They stay."),
  LOADR_M(
      form("loadr j m", "0 → m", OFFSET, COUNT),
      "loadrc j; load m",
      "Pushes the {m} cells from FP + {j} on."),
  STORER_M(
      form("storer j m", "m → m", OFFSET, COUNT),
      "loadrc j; store m",
      "Stores the {m} top cells from FP + {j} on. They stay.");

  @SuppressWarnings("ImmutableEnumChecker") // A row's lists cannot be modified.
  private final Row row;

  BookOp(Row head, String effect, String help) {
    this.row = head.doing(effect, help);
  }

  @Override
  public Row row() {
    return row;
  }
}
