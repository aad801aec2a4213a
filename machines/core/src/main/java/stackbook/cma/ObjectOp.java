package stackbook.cma;

import static stackbook.code.Opcode.Kind.COUNT;
import static stackbook.code.Opcode.Row.form;

import stackbook.code.Opcode;

/** The instructions for objects, from chapter 5 of the book. The current object is at FP-3. */
public enum ObjectOp implements Opcode {
  LOADMC(
      form("loadmc q", "0 → 1", COUNT),
      "loadr -3; loadc q; add",
      "Pushes the address of cell {q} of the current object."),
  LOADM(
      form("loadm q", "0 → 1", COUNT),
      "loadmc q; load",
      "Pushes the content of cell {q} of the current object."),
  LOADM_M(
      form("loadm q m", "0 → m", COUNT, COUNT),
      "loadmc q; load m",
      "Pushes the {m} cells of the current object from {q} on."),
  STOREM(
      form("storem q", "1 → 1", COUNT),
      "loadmc q; store",
      "Stores the top value in cell {q} of the current object. The value stays."),
  STOREM_M(
      form("storem q m", "m → m", COUNT, COUNT),
      "loadmc q; store m",
      "Stores the {m} top cells in the current object from {q} on. They stay."),
  LOADSC(
      form("loadsc q", "0 → 1", COUNT),
      "S[SP+1] = SP - q; SP++",
      "Pushes the address of the cell that lies {q} below the top."),
  LOADS(
      form("loads q", "0 → 1", COUNT),
      "S[SP+1] = S[SP-q]; SP++",
      "Pushes a copy of the cell that lies {q} below the top."),
  LOADV(
      form("loadv b", "0 → 1", COUNT),
      "S[SP+1] = S[S[S[SP-2]] + b]; SP++",
      "Behind `mark`, pushes entry {b} of the table of the object that is called.");

  @SuppressWarnings("ImmutableEnumChecker") // A row's lists cannot be modified.
  private final Row row;

  ObjectOp(Row head, String effect, String help) {
    this.row = head.doing(effect, help);
  }

  @Override
  public Row row() {
    return row;
  }
}
