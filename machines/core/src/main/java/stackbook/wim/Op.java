package stackbook.wim;

import static stackbook.code.Flow.BRANCH;
import static stackbook.code.Flow.NEXT;
import static stackbook.code.Flow.STOP;
import static stackbook.code.Opcode.Kind.COUNT;
import static stackbook.code.Opcode.Kind.SYMBOL;
import static stackbook.code.Opcode.Kind.TARGET;
import static stackbook.code.Opcode.Kind.VALUE;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import stackbook.code.Flow;
import stackbook.code.InstructionSet;
import stackbook.code.Opcode;

/** The WiM's instruction table. */
@SuppressWarnings("ImmutableEnumChecker") // no row changes once the table is made
public enum Op implements Opcode {
  // Building terms
  PUTATOM(
      "putatom a",
      NEXT,
      "SP++; S[SP] = new (A, a)",
      "Builds the atom {a} and pushes a reference to it.",
      SYMBOL),
  PUTVAR(
      "putvar i",
      NEXT,
      "SP++; S[SP] = new (R, HP); S[FP+i] = S[SP]",
      "Builds an unbound variable, pushes it and makes it variable {i}.",
      COUNT),
  PUTANON(
      "putanon", NEXT, "SP++; S[SP] = new (R, HP)", "Builds an unbound variable and pushes it."),
  PUTREF(
      "putref i",
      NEXT,
      "SP++; S[SP] = deref(S[FP+i])",
      "Pushes what variable {i} is bound to.",
      COUNT),
  PUTSTRUCT(
      "putstruct f/n",
      NEXT,
      "v = new (S, f/n); SP = SP-n+1; for (i = 1; i <= n; i++) H[v+i] = S[SP+i-1]; S[SP] = v",
      "Builds a structure {f/n} from the topmost references.",
      SYMBOL),

  // Unification
  UNIFY(
      "unify",
      BRANCH,
      "unify(S[SP-1], S[SP]); SP -= 2",
      "Unifies the two topmost terms, or backtracks."),
  UATOM(
      "uatom a",
      BRANCH,
      "v = S[SP--]; if (H[v] == (R, v)) { H[v] = (R, new (A, a)); trail(v) } else if (H[v] != (A, a)) backtrack()",
      "Unifies the topmost term with the atom {a}, or backtracks.",
      SYMBOL),
  UVAR(
      "uvar i",
      NEXT,
      "S[FP+i] = S[SP]; SP--",
      "Makes the topmost term the value of the new variable {i}.",
      COUNT),
  POP("pop", NEXT, "SP--", "Drops the topmost term: an anonymous variable matches anything."),
  UREF(
      "uref i",
      BRANCH,
      "unify(S[SP], deref(S[FP+i])); SP--",
      "Unifies the topmost term with variable {i}, or backtracks.",
      COUNT),
  USTRUCT(
      "ustruct f/n A",
      BRANCH,
      "if (S[SP]->tag == R) PC = A; else if (H[S[SP]] != (S, f/n)) backtrack()",
      "Goes on if the topmost term is a structure {f/n}, jumps to {A} if it is unbound, and else backtracks.",
      SYMBOL,
      TARGET),
  SON(
      "son i",
      NEXT,
      "S[SP+1] = deref(H[S[SP]+i]); SP++",
      "Pushes argument {i} of the topmost structure.",
      COUNT),
  UP("up B", Flow.JUMP, "SP--; PC = B", "Drops the matched structure and goes on at {B}.", TARGET),
  CHECK(
      "check i",
      BRANCH,
      "if (!check(S[SP], deref(S[FP+i]))) backtrack()",
      "Backtracks if the topmost variable occurs in the value of variable {i}.",
      COUNT),
  BIND(
      "bind",
      NEXT,
      "H[S[SP-1]] = (R, S[SP]); trail(S[SP-1]); SP -= 2",
      "Binds the unbound variable below the top to the topmost term."),

  // Calls and frames
  MARK(
      "mark B",
      NEXT,
      "SP += 6; S[SP] = B; S[SP-1] = FP",
      "Begins a frame for a call that continues at {B} when it succeeds.",
      TARGET),
  CALL(
      "call p/n",
      Flow.JUMP,
      "FP = SP - n; PC = p/n",
      "Calls {p/n} with the topmost references as its arguments.",
      TARGET),
  PUSHENV("pushenv m", NEXT, "SP = FP + m", "Makes the frame hold {m} variables.", COUNT),
  POPENV(
      "popenv",
      Flow.JUMP,
      "if (FP > BP) SP = FP - 6; PC = posCont; FP = FPold",
      "Returns to the caller, and pops the frame unless backtracking may need it."),

  // Backtracking
  SETBTP(
      "setbtp",
      NEXT,
      "HPold = HP; TPold = TP; BPold = BP; BP = FP",
      "Makes the current frame a backtrack point."),
  TRY(
      "try A",
      Flow.JUMP,
      "negCont = PC; PC = A",
      "Tries the clause at {A}; a failure comes back to the next instruction.",
      TARGET),
  DELBTP(
      "delbtp", NEXT, "BP = BPold", "Deletes the backtrack point, since only one clause is left."),
  JUMP("jump A", Flow.JUMP, "PC = A", "Goes on at {A}.", TARGET),
  FAIL("fail", Flow.JUMP, "backtrack()", "Returns to the last backtrack point."),

  // Queries
  INIT(
      "init A",
      NEXT,
      "S[0] = A; S[1] = S[2] = -1; S[3] = 0; BP = FP = SP = 5",
      "Makes the query's frame, a backtrack point that continues at {A}.",
      TARGET),
  HALT(
      "halt d",
      STOP,
      "if (report(d)) backtrack(); else stop",
      "Reports the bindings of the query's {d} variables.",
      COUNT),
  NO("no", STOP, "stop", "Reports that there is no further solution."),

  // Optimizations and the cut
  LASTMARK(
      "lastmark",
      NEXT,
      "if (FP <= BP) { SP += 6; S[SP] = posCont; S[SP-1] = FPold }",
      "Begins a frame for the last call, if backtracking still needs the current one."),
  LASTCALL(
      "lastcall q/h m",
      Flow.JUMP,
      "if (FP <= BP) call q/h; else { move m h; jump q/h }",
      "Calls {q/h}, in the current frame unless backtracking still needs that.",
      TARGET,
      COUNT),
  MOVE(
      "move m h",
      NEXT,
      "for (i = 1; i <= h; i++) S[FP+i] = S[SP-h+i]; SP = FP + h",
      "Replaces the frame's {m} variables by the {h} topmost references.",
      COUNT,
      COUNT),
  TRIM(
      "trim m",
      NEXT,
      "if (FP >= BP) SP = FP + m",
      "Keeps only {m} variables, unless a backtrack point lies above them.",
      COUNT),
  GET_NODE(
      "getNode",
      NEXT,
      "S[SP] = S[SP]->tag == R ? R : H[S[SP]]",
      "Replaces the topmost term by the label of its root."),
  INDEX(
      "index p/k",
      Flow.JUMP,
      "PC = map(p/k, S[SP]); SP--",
      "Jumps to the try chain of {p/k} for the topmost label.",
      TARGET),
  PRUNE(
      "prune",
      NEXT,
      "BP = BPold",
      "Removes the backtrack points made since this predicate was called."),
  SETCUT(
      "setcut", NEXT, "BPold = BP", "Saves BP for a cut, in a frame that is no backtrack point."),

  // Beyond the lecture: control within a clause
  CHOICE(
      "choice A",
      NEXT,
      "SP += 6; S[SP-1] = FP; S[SP-2] = HP; S[SP-3] = TP; S[SP-4] = BP; S[SP-5] = A; BP = SP",
      "Pushes a backtrack point for the alternative at {A}.",
      TARGET),
  DELCHOICE(
      "delchoice",
      NEXT,
      "BP = BPold; SP = FP - 6; FP = FPold",
      "Pops the backtrack point of a `choice` and returns to the clause's frame."),
  SAVEBP(
      "savebp i",
      NEXT,
      "S[FP+i] = BP",
      "Remembers the backtrack point of a condition in cell {i}.",
      COUNT),
  COMMIT(
      "commit i",
      NEXT,
      "b = S[FP+i]; BP = S[b-4]; SP = b - 6",
      "Removes the backtrack point in cell {i} and all later ones: the condition holds.",
      COUNT),
  CUTTO(
      "cutto i",
      NEXT,
      "SP = BP = S[FP+i]",
      "Removes the backtrack points after that in cell {i}: a cut within a condition.",
      COUNT),
  REDIRECT(
      "redirect i A",
      NEXT,
      "S[S[FP+i]-5] = A",
      "Makes {A} the alternative of the backtrack point in cell {i}.",
      COUNT,
      TARGET),
  JUMPZ(
      "jumpz A",
      BRANCH,
      "if (S[SP--] == 0) PC = A",
      "Goes on at {A} if the test has failed.",
      TARGET),
  FAILZ("failz", BRANCH, "if (S[SP--] == 0) backtrack()", "Backtracks if the test has failed."),

  // Beyond the lecture: arithmetic
  LOADC("loadc q", NEXT, "SP++; S[SP] = q", "Pushes the number {q}.", VALUE),
  GETINT(
      "getint",
      BRANCH,
      "S[SP] = value of the expression S[SP]",
      "Replaces the topmost term by its value as a number."),
  MKINT("mkint", NEXT, "S[SP] = new (I, S[SP])", "Builds the topmost number in the heap."),
  ADD("add", NEXT, "SP--; S[SP] = S[SP] + S[SP+1]", "Adds the two topmost numbers."),
  SUB(
      "sub",
      NEXT,
      "SP--; S[SP] = S[SP] - S[SP+1]",
      "Subtracts the topmost number from the one below."),
  MUL("mul", NEXT, "SP--; S[SP] = S[SP] * S[SP+1]", "Multiplies the two topmost numbers."),
  ARITH(
      "arith f/n",
      BRANCH,
      "SP = SP-n+1; S[SP] = f(S[SP..SP+n-1])",
      "Applies the function {f/n} to the topmost numbers.",
      SYMBOL),
  EQ(
      "eq",
      NEXT,
      "SP--; S[SP] = S[SP] == S[SP+1]",
      "Tests whether the two topmost numbers are equal."),
  NEQ(
      "neq",
      NEXT,
      "SP--; S[SP] = S[SP] != S[SP+1]",
      "Tests whether the two topmost numbers differ."),
  LE(
      "le",
      NEXT,
      "SP--; S[SP] = S[SP] < S[SP+1]",
      "Tests whether the lower number is less than the topmost."),
  LEQ(
      "leq",
      NEXT,
      "SP--; S[SP] = S[SP] <= S[SP+1]",
      "Tests whether the lower number is at most the topmost."),
  GR(
      "gr",
      NEXT,
      "SP--; S[SP] = S[SP] > S[SP+1]",
      "Tests whether the lower number is greater than the topmost."),
  GEQ(
      "geq",
      NEXT,
      "SP--; S[SP] = S[SP] >= S[SP+1]",
      "Tests whether the lower number is at least the topmost."),

  // Beyond the lecture: built-in predicates, and goals that are terms
  BUILTIN(
      "builtin p/n",
      BRANCH,
      "SP -= n; if (!p(S[SP+1..SP+n])) backtrack()",
      "Runs the built-in predicate {p/n} on the topmost terms, and backtracks if it fails.",
      SYMBOL),
  TEST(
      "test p/n",
      NEXT,
      "SP = SP-n+1; S[SP] = p(S[SP..SP+n-1])",
      "Replaces the topmost terms by the outcome of the test {p/n}, 1 or 0.",
      SYMBOL),
  DISPATCH(
      "dispatch n",
      Flow.JUMP,
      "S[FP+1..] = arguments of S[FP+1], S[FP+2..FP+n]; PC = its predicate",
      "Calls the first of the {n} arguments as a goal, with the others added to it.",
      COUNT),
  LOOKUP(
      "lookup p/n",
      Flow.JUMP,
      "S[FP+1] = p(S[FP+1..FP+n]); PC = $dynamic/1",
      "Solves the goal by the clauses asserted for {p/n}; without any, the predicate is unknown.",
      SYMBOL),
  EXIT("exit", STOP, "stop", "Ends the run without an answer.");

  static {
    EnumSet.range(CHOICE, EXIT).forEach(op -> op.row = op.row.asExtension());
  }

  public static final InstructionSet TABLE = new InstructionSet("WiM", List.of(values()), Map.of());

  private Row row;

  Op(String form, Flow flow, String effect, String help, Kind... kinds) {
    this.row = Row.of(form, flow, effect, help, kinds);
  }

  @Override
  public Row row() {
    return row;
  }
}
