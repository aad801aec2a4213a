package stackbook.cma;

import static stackbook.code.Flow.JUMP;
import static stackbook.code.Flow.NEXT;
import static stackbook.code.Opcode.Kind.COUNT;
import static stackbook.code.Opcode.Kind.OFFSET;

import stackbook.code.Flow;
import stackbook.code.Opcode;

/** What the book of 2010 does differently: other frames, and values of several cells. */
public enum BookOp implements Opcode {
  MARK_2010("mark", "0 → 2", NEXT, "S[SP+1] = EP; S[SP+2] = FP; SP += 2", "Saves EP and FP."),
  CALL_2010(
      "call",
      "3 → 0",
      JUMP,
      "FP = SP; a = PC; PC = S[SP]; S[SP] = a",
      "Calls the function whose address is on top, and leaves the return address there."),
  RETURN_Q(
      "return q",
      "?",
      JUMP,
      "PC = S[FP]; EP = S[FP-2]; if (EP >= NP) overflow; SP = FP - q; FP = S[FP-1]",
      "Goes back to the caller and leaves the stack up to FP - {q}.",
      COUNT),
  SLIDE(
      "slide q",
      "q+1 → 1",
      NEXT,
      "S[SP-q] = S[SP]; SP -= q",
      "Keeps the top value and drops the {q} cells below it.",
      COUNT),
  SLIDE_M(
      "slide q m",
      "q+m → m",
      NEXT,
      "for (i = m-1; i >= 0; i--) S[SP-q-i] = S[SP-i]; SP -= q",
      "Keeps the {m} top cells and drops the {q} cells below them.",
      COUNT,
      COUNT),
  LOAD_M(
      "load m",
      "1 → m",
      NEXT,
      "for (i = m-1; i >= 0; i--) S[SP+i] = S[S[SP]+i]; SP += m - 1",
      "Replaces the address on top by the {m} cells that begin there.",
      COUNT),
  STORE_M(
      "store m",
      "m+1 → m",
      NEXT,
      "for (i = 0; i < m; i++) S[S[SP]+i] = S[SP-m+i]; SP--",
      "Pops an address and stores the {m} cells below it there. They stay.",
      COUNT),
  LOADA_M(
      "loada q m",
      "0 → m",
      NEXT,
      "loadc q; load m",
      "Pushes the {m} cells from {q} on.",
      COUNT,
      COUNT),
  STOREA_M(
      "storea q m",
      "m → m",
      NEXT,
      "loadc q; store m",
      "Stores the {m} top cells from {q} on. They stay.",
      COUNT,
      COUNT),
  LOADR_M(
      "loadr j m",
      "0 → m",
      NEXT,
      "loadrc j; load m",
      "Pushes the {m} cells from FP + {j} on.",
      OFFSET,
      COUNT),
  STORER_M(
      "storer j m",
      "m → m",
      NEXT,
      "loadrc j; store m",
      "Stores the {m} top cells from FP + {j} on. They stay.",
      OFFSET,
      COUNT);

  // A row holds only unmodifiable lists.
  @SuppressWarnings("ImmutableEnumChecker")
  private final Row row;

  BookOp(String form, String stack, Flow flow, String effect, String help, Kind... kinds) {
    this.row = Row.of(form, flow, effect, help, kinds).withStack(stack);
  }

  @Override
  public Row row() {
    return row;
  }
}
