package stackbook.mama;

import static stackbook.code.Flow.BRANCH;
import static stackbook.code.Flow.STOP;
import static stackbook.code.Opcode.Kind.COUNT;
import static stackbook.code.Opcode.Kind.TARGET;
import static stackbook.code.Opcode.Kind.VALUE;
import static stackbook.code.Opcode.Row.extra;
import static stackbook.code.Opcode.Row.form;

import java.util.List;
import java.util.Map;
import stackbook.code.Flow;
import stackbook.code.InstructionSet;
import stackbook.code.Opcode;

/** The MaMa's instruction table. Each row is carried out by the method of its name. */
public enum Op implements Opcode {
  LOADC(form("loadc q", "0 → 1", VALUE), "SP++; S[SP] = q", "Pushes the number {q}."),
  ADD("add", "+", "their sum"),
  SUB("sub", "-", "their difference"),
  MUL("mul", "*", "their product"),
  DIV("div", "/", "their quotient, rounded towards 0"),
  MOD("mod", "%", "the remainder of their division"),
  EQ("eq", "==", "1 if they are equal, else by 0"),
  NEQ("neq", "!=", "1 if they differ, else by 0"),
  LE("le", "<", "1 if the lower one is less, else by 0"),
  LEQ("leq", "<=", "1 if the lower one is less or equal, else by 0"),
  GR("gr", ">", "1 if the lower one is greater, else by 0"),
  GEQ("geq", ">=", "1 if the lower one is greater or equal, else by 0"),
  AND("and", "&&", "1 if neither is 0, else by 0"),
  OR("or", "||", "0 if both are 0, else by 1"),
  XOR(
      form("xor", "2 → 1"),
      "S[SP-1] = !S[SP-1] != !S[SP]; SP--",
      "Replaces the two numbers on top by 1 if exactly one is 0, else by 0."),
  NEG(form("neg", "1 → 1"), "S[SP] = -S[SP]", "Changes the sign of the number on top."),
  NOT(form("not", "1 → 1"), "S[SP] = !S[SP]", "Replaces 0 on top by 1, and any other number by 0."),
  JUMP(form("jump A", Flow.JUMP, "A: 0 → 0", TARGET), "PC = A", "Goes on at {A}."),
  JUMPZ(
      form("jumpz A", BRANCH, "A: 1 → 0, 1 → 0", TARGET),
      "if (S[SP] == 0) PC = A; SP--",
      "Pops a number, and goes on at {A} if it is 0."),
  HALT(form("halt", STOP, "?"), "stop", "Stops the machine. The result is on top of the stack."),
  MKBASIC(
      form("mkbasic", "1 → 1"),
      "S[SP] = new (B, S[SP])",
      "Packs the number on top into a new B-object."),
  GETBASIC(
      form("getbasic", "1 → 1"),
      "S[SP] = S[SP]->v",
      "Replaces the reference to a B-object by the number in it."),
  PUSHLOC(
      form("pushloc n", "0 → 1", COUNT),
      "S[SP+1] = S[SP-n]; SP++",
      "Pushes a local variable: a copy of the cell {n} below the top."),
  PUSHGLOB(
      form("pushglob i", "0 → 1", COUNT),
      "SP++; S[SP] = GP->v[i]",
      "Pushes a global variable: entry {i} of the global vector."),
  COPYGLOB(
      form("copyglob", "0 → 1"),
      "SP++; S[SP] = GP",
      "Pushes the current global vector, to share it."),
  SLIDE(
      form("slide k", "k+1 → 1", COUNT),
      "S[SP-k] = S[SP]; SP -= k",
      "Keeps the top cell and drops the {k} below it."),
  MKVEC(
      form("mkvec g", "g → 1", COUNT),
      "h = new (V, g); SP = SP-g+1; for (i = 0; i < g; i++) h->v[i] = S[SP+i]; S[SP] = h",
      "Packs references from the top into a new vector of length {g}."),
  MKFUNVAL(
      form("mkfunval A", "1 → 1", TARGET),
      "a = new (V, 0); S[SP] = new (F, A, a, S[SP])",
      "Makes a function with the code at {A}, no arguments yet, and the global vector on top."),
  MKCLOS(
      form("mkclos A", "1 → 1", TARGET),
      "S[SP] = new (C, A, S[SP])",
      "Makes a closure with the code at {A} and the global vector on top."),
  MARK(
      form("mark A", "A: 0 → 1, 0 → 3", TARGET),
      "S[SP+1] = GP; S[SP+2] = FP; S[SP+3] = A; FP = SP = SP+3",
      "Begins a frame: saves GP, FP and the return address {A}."),
  APPLY(
      form("apply", Flow.JUMP, "?"),
      "h = S[SP]; SP--; GP = h->gp; PC = h->cp; for (i = 0; i < h->ap->n; i++) { SP++; S[SP] = h->ap->v[i] }",
      "Enters the function on top, and pushes the arguments that it already has."),
  TARG(
      form("targ k", BRANCH, "0 → 0", COUNT),
      "if (SP-FP < k) { mkvec0; wrap; popenv }",
      "Goes on if the frame holds {k} or more arguments; else returns a function that keeps them."),
  RETURN(
      form("return k", Flow.JUMP, "?", COUNT),
      "if (SP-FP == k+1) popenv; else { slide k; apply }",
      "Returns the result, or applies it to the arguments beyond the first {k}."),
  MKVEC0(
      form("mkvec0", "?"),
      "g = SP-FP; h = new (V, g); SP = FP+1; for (i = 0; i < g; i++) h->v[i] = S[SP+i]; S[SP] = h",
      "Packs all references above FP into a vector. Part of targ."),
  WRAP(
      form("wrap A", "1 → 1", TARGET),
      "S[SP] = new (F, A, S[SP], GP)",
      "Makes a function with the code at {A} and the argument vector on top. Part of targ."),
  WRAP_HERE(
      form("wrap", BRANCH, "1 → 1"),
      "S[SP] = new (F, PC-1, S[SP], GP)",
      "The same with the address of the running instruction, which within targ is that of targ."),
  POPENV(
      form("popenv", Flow.JUMP, "?"),
      "GP = S[FP-2]; S[FP-2] = S[SP]; PC = S[FP]; SP = FP-2; FP = S[FP-1]",
      "Releases the frame and leaves the result in its place. Part of targ, return and update."),
  ALLOC(
      form("alloc n", "0 → n", COUNT),
      "for (i = 1; i <= n; i++) S[SP+i] = new (C, -1, -1); SP += n",
      "Pushes a dummy for each variable of a letrec: {n} in all."),
  REWRITE(
      form("rewrite n", "1 → 0", COUNT),
      "H[S[SP-n]] = H[S[SP]]; SP--",
      "Overwrites the object of the cell {n} below the top with the object on top."),
  EVAL(
      form("eval", BRANCH, "1 → 1"),
      "if (S[SP]->tag == C) { mark0; pushloc 3; apply0 }",
      "Evaluates the object on top if it is a closure, and otherwise does nothing."),
  MARK0(
      form("mark0", BRANCH, "?"),
      "S[SP+1] = GP; S[SP+2] = FP; S[SP+3] = PC; FP = SP = SP+3",
      "Begins a frame that returns to the next instruction. Part of eval."),
  APPLY0(
      form("apply0", Flow.JUMP, "?"),
      "h = S[SP]; SP--; GP = h->gp; PC = h->cp",
      "Enters the closure on top. Part of eval."),
  UPDATE(
      form("update", Flow.JUMP, "?"),
      "popenv; rewrite 1",
      "Returns from a closure and overwrites it with its value."),
  GET(
      form("get j", "1 → 1", COUNT),
      "S[SP] = S[SP]->v[j]",
      "Replaces the tuple on top by component {j}."),
  GETVEC(
      form("getvec k", "1 → k", COUNT),
      "h = S[SP]; SP--; for (i = 0; i < k; i++) { SP++; S[SP] = h->v[i] }",
      "Replaces the tuple on top by its {k} components."),
  NIL(form("nil", "0 → 1"), "SP++; S[SP] = new (L, Nil)", "Pushes a new empty list."),
  CONS(
      form("cons", "2 → 1"),
      "S[SP-1] = new (L, Cons, S[SP-1], S[SP]); SP--",
      "Makes a list from the tail on top and the head below it."),
  TLIST(
      form("tlist A", BRANCH, "A: 1 → 2, 1 → 0", TARGET),
      "h = S[SP]; if (h->kind == Nil) SP--; else { S[SP] = h->head; SP++; S[SP] = h->tail; PC = A }",
      "Pops an empty list; replaces any other by its head and tail, and goes on at {A}."),
  MOVE(
      form("move r k", "r+k → k", COUNT, COUNT),
      "SP = SP-k-r; for (i = 1; i <= k; i++) S[SP+i] = S[SP+i+r]; SP += k",
      "Keeps the top {k} cells and drops the {r} below them, for a last call."),
  MKDATA(
      extra("mkdata c/k", "k → 1", Kind.SYMBOL),
      "h = new (D, c/k); SP = SP-k+1; for (i = 0; i < k; i++) h->v[i] = S[SP+i]; S[SP] = h",
      "Packs references from the top into a new object of the constructor {c/k}."),
  TDATA(
      form("tdata c/k A", BRANCH, "A: 1 → k, 1 → 1", Kind.SYMBOL, TARGET).asExtension(),
      "h = S[SP]; if (h is c/k) { SP--; for (i = 0; i < k; i++) { SP++; S[SP] = h->v[i] }; PC = A }",
      "Replaces an object of the constructor {c/k} by its fields, and goes on at {A}. Any other stays."),
  NOMATCH(
      form("nomatch", STOP, "?").asExtension(),
      "error",
      "Stops with an error: no case fits the value on top.");

  public static final InstructionSet TABLE =
      new InstructionSet("MaMa", List.of(values()), Map.of("ge", "gr"), List.of());

  @SuppressWarnings("ImmutableEnumChecker") // A row's lists cannot be modified.
  private final Row row;

  Op(Row head, String effect, String help) {
    this.row = head.doing(effect, help);
  }

  /** A binary operator. */
  Op(String mnemonic, String symbol, String result) {
    this(
        form(mnemonic, "2 → 1"),
        "S[SP-1] = S[SP-1] " + symbol + " S[SP]; SP--",
        "Replaces the two numbers on top by " + result + ".");
  }

  @Override
  public Row row() {
    return row;
  }
}
