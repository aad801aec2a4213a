package stackbook.cma;

import static stackbook.code.Flow.BRANCH;
import static stackbook.code.Flow.STOP;
import static stackbook.code.Opcode.Kind.COUNT;
import static stackbook.code.Opcode.Kind.OFFSET;
import static stackbook.code.Opcode.Kind.SYMBOL;
import static stackbook.code.Opcode.Kind.TARGET;
import static stackbook.code.Opcode.Kind.VALUE;
import static stackbook.code.Opcode.Row.extra;
import static stackbook.code.Opcode.Row.form;

import stackbook.code.Flow;
import stackbook.code.Opcode;

/** The instructions that all editions of the CMa share: everything but frames and threads. */
public enum CmaOp implements Opcode {
  LOADC(form("loadc q", "0 → 1", VALUE), "SP++; S[SP] = q", "Pushes the constant {q}."),
  LOAD(
      form("load", "1 → 1"),
      "S[SP] = S[S[SP]]",
      "Replaces the address on top by the content of its cell."),
  STORE(
      form("store", "2 → 1"),
      "S[S[SP]] = S[SP-1]; SP--",
      "Pops an address and stores the value below it there. The value stays."),
  LOADA(form("loada q", "0 → 1", COUNT), "SP++; S[SP] = S[q]", "Pushes the content of cell {q}."),
  STOREA(
      form("storea q", "1 → 1", COUNT),
      "S[q] = S[SP]",
      "Stores the top value in cell {q}. It stays."),
  LOADRC(form("loadrc j", "0 → 1", OFFSET), "SP++; S[SP] = FP + j", "Pushes the address FP + {j}."),
  LOADR(
      form("loadr j", "0 → 1", OFFSET),
      "SP++; S[SP] = S[FP+j]",
      "Pushes the content of cell FP + {j}."),
  STORER(
      form("storer j", "1 → 1", OFFSET),
      "S[FP+j] = S[SP]",
      "Stores the top value at FP + {j}. It stays."),
  MOVE(
      form("move k", "1 → k", COUNT),
      "for (i = k-1; i >= 0; i--) S[SP+i] = S[S[SP]+i]; SP += k - 1",
      "Replaces the address on top by the {k} cells that begin there."),
  POP(form("pop", "1 → 0"), "SP--", "Drops the top value."),
  /** The {@code pop} that stands for {@code free}: a full heap may use the block again. */
  POP_FREED(POP.row()),
  DUP(form("dup", "1 → 2"), "S[SP+1] = S[SP]; SP++", "Pushes a copy of the top value."),
  ALLOC(form("alloc k", "0 → k", COUNT), "SP += k", "Reserves {k} cells on the stack."),
  NEW(
      form("new", "1 → 1"),
      "if (NP - S[SP] <= EP) S[SP] = 0; else { NP -= S[SP]; S[SP] = NP }",
      "Replaces the size on top by the address of a new heap block, or by 0 if none fits."),

  ADD(binary("add", "+", "their sum")),
  /**
   * An {@code add} that a compiler knows to lead from a pointer to a field or an element. It fails
   * on null, which would otherwise pass for the address of a global.
   */
  ADD_TO_POINTER(ADD.row()),
  SUB(binary("sub", "-", "the lower minus the upper")),
  MUL(binary("mul", "*", "their product")),
  DIV(binary("div", "/", "the lower divided by the upper")),
  MOD(binary("mod", "%", "the remainder of the lower divided by the upper")),
  NEG(form("neg", "1 → 1"), "S[SP] = -S[SP]", "Changes the sign of the top value."),
  EQ(test("eq", "==", "they are equal")),
  NEQ(test("neq", "!=", "they differ")),
  LE(test("le", "<", "the lower is less than the upper")),
  LEQ(test("leq", "<=", "the lower is at most the upper")),
  GR(test("gr", ">", "the lower is greater than the upper")),
  GEQ(test("geq", ">=", "the lower is at least the upper")),
  AND(test("and", "&&", "both are true")),
  OR(test("or", "||", "at least one is true")),
  XOR(
      form("xor", "2 → 1"),
      "S[SP-1] = !S[SP-1] != !S[SP]; SP--",
      "Replaces the two top values by 1 if exactly one is true, else by 0."),
  NOT(form("not", "1 → 1"), "S[SP] = !S[SP]", "Replaces 0 by 1, and any other top value by 0."),

  JUMP(form("jump A", Flow.JUMP, "A: 0 → 0", TARGET), "PC = A", "Goes on at {A}."),
  JUMPZ(
      form("jumpz A", BRANCH, "A: 1 → 0, 1 → 0", TARGET),
      "if (S[SP] == 0) PC = A; SP--",
      "Pops a value and goes on at {A} if it is 0."),
  JUMPI(
      form("jumpi B", Flow.JUMP, "B: 1 → 0", TARGET),
      "PC = B + S[SP]; SP--",
      "Pops an index and goes on at that entry of the table {B}."),
  HALT(form("halt", STOP, "?"), "stop", "Stops the machine."),

  BAND(binary("band", "&", "the bits set in both").asExtension()),
  BOR(binary("bor", "|", "the bits set in either").asExtension()),
  BXOR(binary("bxor", "^", "the bits in which they differ").asExtension()),
  BNOT(extra("bnot", "1 → 1"), "S[SP] = ~S[SP]", "Flips all bits of the top value."),
  SHL(binary("shl", "<<", "the lower shifted left").asExtension()),
  SHR(binary("shr", ">>", "the lower shifted right, keeping its sign").asExtension()),
  USHR(binary("ushr", ">>>", "the lower shifted right, filled with zeros").asExtension()),
  UDIV(binary("udiv", "/", "their quotient as unsigned numbers").asExtension()),
  UMOD(binary("umod", "%", "their remainder as unsigned numbers").asExtension()),
  ULE(test("ule", "<", "the lower is less, without sign").asExtension()),
  ULEQ(test("uleq", "<=", "the lower is at most the upper, without sign").asExtension()),
  UGR(test("ugr", ">", "the lower is greater, without sign").asExtension()),
  UGEQ(test("ugeq", ">=", "the lower is at least the upper, without sign").asExtension()),
  SEXT(
      extra("sext n", "1 → 1", COUNT),
      "S[SP] = the low n bits of S[SP], with sign",
      "Converts the top value to a signed integer of {n} bits."),
  ZEXT(
      extra("zext n", "1 → 1", COUNT),
      "S[SP] = the low n bits of S[SP]",
      "Converts the top value to an unsigned integer of {n} bits."),
  SWAP(extra("swap", "2 → 2"), "exchange S[SP-1] and S[SP]", "Exchanges the two top values."),
  POP_M(BookOp.POP_M.row().asExtension()),
  STORE_M(BookOp.STORE_M.row().asExtension()),
  SLIDE_M(BookOp.SLIDE_M.row().asExtension()),
  STOREBITS(
      extra("storebits n", "2 → 1", COUNT),
      "the low n bits of S[S[SP]] = those of S[SP-1]; SP--",
      "Pops an address, and stores the low {n} bits of the top value in those of its cell."),
  CLEAR(
      extra("clear m", "1 → 0", COUNT),
      "for (i = 0; i < m; i++) S[S[SP]+i] = 0; SP--",
      "Pops an address and sets the {m} cells from there to 0."),
  STRING(
      extra("string a text", "0 → 0", COUNT, SYMBOL),
      "S[a], S[a+1], … = the bytes of text, and 0",
      "Writes the string {text} to the cells from {a} on."),
  FREE(
      extra("free", "1 → 0"),
      "put the block at S[SP] on the free list; SP--",
      "Pops a pointer and frees its block."),
  DISPOSE(
      extra("dispose", "1 → 0"),
      "give the block at S[SP] back; SP--",
      "Pops the address of an array of variable length, whose block has ended."),
  LOADF(
      extra("loadf x", "0 → 1", SYMBOL),
      "SP++; S[SP] = x",
      "Pushes the floating-point number {x}."),
  FADD(binary("fadd", "+", "their sum in floating point").asExtension()),
  FSUB(binary("fsub", "-", "their difference in floating point").asExtension()),
  FMUL(binary("fmul", "*", "their product in floating point").asExtension()),
  FDIV(binary("fdiv", "/", "their quotient in floating point").asExtension()),
  FNEG(
      extra("fneg", "1 → 1"),
      "S[SP] = -S[SP]",
      "Changes the sign of the floating-point number on top."),
  FEQ(test("feq", "==", "they are equal in floating point").asExtension()),
  FNEQ(test("fneq", "!=", "they differ in floating point").asExtension()),
  FLE(test("fle", "<", "the lower is less than the upper in floating point").asExtension()),
  FLEQ(test("fleq", "<=", "the lower is at most the upper in floating point").asExtension()),
  FGR(test("fgr", ">", "the lower is greater than the upper in floating point").asExtension()),
  FGEQ(test("fgeq", ">=", "the lower is at least the upper in floating point").asExtension()),
  ITOF(
      extra("itof", "1 → 1"),
      "S[SP] = (double) S[SP]",
      "Converts the integer on top to floating point."),
  UTOF(
      extra("utof", "1 → 1"),
      "S[SP] = (double) (unsigned long) S[SP]",
      "Converts the unsigned integer on top to floating point."),
  FTOI(
      extra("ftoi", "1 → 1"),
      "S[SP] = (long) S[SP]",
      "Converts the floating-point number on top to an integer, without its fraction."),
  FTOBITS(
      extra("ftobits", "1 → 1"),
      "S[SP] = the 32 bits of (float) S[SP]",
      "Replaces the float on top by its 32 bits, as a union holds them."),
  BITSTOF(
      extra("bitstof", "1 → 1"),
      "S[SP] = the float with the low 32 bits of S[SP]",
      "Replaces the top value by the float that its low 32 bits stand for."),
  FSHORT(
      extra("fshort", "1 → 1"),
      "S[SP] = (float) S[SP]",
      "Rounds the floating-point number on top to the 32 bits of a float."),
  LIB(
      form("lib f n", STOP, "n → 1", SYMBOL, COUNT).asExtension(),
      "S[SP-n+1] = f(S[SP-n+1], …, S[SP]); SP -= n - 1",
      "Replaces the {n} top values by the result of the library function {f}.");

  @SuppressWarnings("ImmutableEnumChecker") // A row's lists cannot be modified.
  private final Row row;

  CmaOp(Row row) {
    this.row = row;
  }

  CmaOp(Row head, String effect, String help) {
    this(head.doing(effect, help));
  }

  @Override
  public Row row() {
    return row;
  }

  private static Row binary(String mnemonic, String operator, String result) {
    String effect = "S[SP-1] = S[SP-1] " + operator + " S[SP]; SP--";
    return form(mnemonic, "2 → 1").doing(effect, "Replaces the two top values by " + result + ".");
  }

  private static Row test(String mnemonic, String operator, String condition) {
    return binary(mnemonic, operator, "1 if " + condition + ", else by 0");
  }
}
