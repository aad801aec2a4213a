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
import java.util.stream.Stream;
import stackbook.code.Exit;
import stackbook.code.Flow;
import stackbook.code.InstructionSet;
import stackbook.code.Opcode;

/** The WiM's instruction table. */
@SuppressWarnings("ImmutableEnumChecker") // no row changes once the table is made
public enum Op implements Opcode {
  // Building terms
  PUTATOM(
      form("putatom a", SYMBOL),
      "SP++; S[SP] = new (A, a)",
      "Builds the atom {a} and pushes a reference to it."),
  PUTVAR(
      form("putvar i", COUNT),
      "SP++; S[SP] = new (R, HP); S[FP+i] = S[SP]",
      "Builds an unbound variable, pushes it and makes it variable {i}."),
  PUTANON(
      form("putanon"), "SP++; S[SP] = new (R, HP)", "Builds an unbound variable and pushes it."),
  PUTREF(
      form("putref i", COUNT),
      "SP++; S[SP] = deref(S[FP+i])",
      "Pushes what variable {i} is bound to."),
  PUTSTRUCT(
      form("putstruct f/n", SYMBOL),
      "v = new (S, f/n); SP = SP-n+1; for (i = 1; i <= n; i++) H[v+i] = S[SP+i-1]; S[SP] = v",
      "Builds a structure {f/n} from the topmost references."),

  // Unification
  UNIFY(
      form("unify", BRANCH),
      "unify(S[SP-1], S[SP]); SP -= 2",
      "Unifies the two topmost terms, or backtracks."),
  UATOM(
      form("uatom a", BRANCH, SYMBOL),
      "v = S[SP--]; if (H[v] == (R, v)) { H[v] = (R, new (A, a)); trail(v) } else if (H[v] != (A, a)) backtrack()",
      "Unifies the topmost term with the atom {a}, or backtracks."),
  UVAR(
      form("uvar i", COUNT),
      "S[FP+i] = S[SP]; SP--",
      "Makes the topmost term the value of the new variable {i}."),
  POP(form("pop"), "SP--", "Drops the topmost term: an anonymous variable matches anything."),
  UREF(
      form("uref i", BRANCH, COUNT),
      "unify(S[SP], deref(S[FP+i])); SP--",
      "Unifies the topmost term with variable {i}, or backtracks."),
  USTRUCT(
      form("ustruct f/n A", BRANCH, SYMBOL, TARGET),
      "if (S[SP]->tag == R) PC = A; else if (H[S[SP]] != (S, f/n)) backtrack()",
      "Goes on if the topmost term is a structure {f/n}, jumps to {A} if it is unbound, and else backtracks."),
  SON(
      form("son i", COUNT),
      "S[SP+1] = deref(H[S[SP]+i]); SP++",
      "Pushes argument {i} of the topmost structure."),
  UP(
      form("up B", Flow.JUMP, TARGET),
      "SP--; PC = B",
      "Drops the matched structure and goes on at {B}."),
  CHECK(
      form("check i", BRANCH, COUNT),
      "if (!check(S[SP], deref(S[FP+i]))) backtrack()",
      "Backtracks if the topmost variable occurs in the value of variable {i}."),
  BIND(
      form("bind"),
      "H[S[SP-1]] = (R, S[SP]); trail(S[SP-1]); SP -= 2",
      "Binds the unbound variable below the top to the topmost term."),

  // Calls and frames
  MARK(
      form("mark B", TARGET),
      "SP += 6; S[SP] = B; S[SP-1] = FP",
      "Begins a frame for a call that continues at {B} when it succeeds."),
  CALL(
      form("call p/n", Flow.JUMP, TARGET),
      "FP = SP - n; PC = p/n",
      "Calls {p/n} with the topmost references as its arguments."),
  PUSHENV(form("pushenv m", COUNT), "SP = FP + m", "Makes the frame hold {m} variables."),
  POPENV(
      form("popenv", Flow.JUMP),
      "if (FP > BP) SP = FP - 6; PC = posCont; FP = FPold",
      "Returns to the caller, and pops the frame unless backtracking may need it."),

  // Backtracking
  SETBTP(
      form("setbtp"),
      "HPold = HP; TPold = TP; BPold = BP; BP = FP",
      "Makes the current frame a backtrack point."),
  TRY(
      form("try A", Flow.JUMP, TARGET),
      "negCont = PC; PC = A",
      "Tries the clause at {A}; a failure comes back to the next instruction."),
  DELBTP(
      form("delbtp"), "BP = BPold", "Deletes the backtrack point, since only one clause is left."),
  JUMP(form("jump A", Flow.JUMP, TARGET), "PC = A", "Goes on at {A}."),
  FAIL(form("fail", Flow.JUMP), "backtrack()", "Returns to the last backtrack point."),

  // Queries
  INIT(
      form("init A", TARGET),
      "S[0] = A; S[1] = S[2] = -1; S[3] = 0; BP = FP = SP = 5",
      "Makes the query's frame, a backtrack point that continues at {A}."),
  HALT(
      form("halt d", STOP, COUNT),
      "if (report(d)) backtrack(); else stop",
      "Reports the bindings of the query's {d} variables."),
  NO(form("no", STOP), "stop", "Reports that there is no further solution."),

  // Optimizations and the cut
  LASTMARK(
      form("lastmark"),
      "if (FP <= BP) { SP += 6; S[SP] = posCont; S[SP-1] = FPold }",
      "Begins a frame for the last call, if backtracking still needs the current one."),
  LASTCALL(
      form("lastcall q/h m", Flow.JUMP, TARGET, COUNT),
      "if (FP <= BP) call q/h; else { move m h; jump q/h }",
      "Calls {q/h}, in the current frame unless backtracking still needs that."),
  MOVE(
      form("move m h", COUNT, COUNT),
      "for (i = 1; i <= h; i++) S[FP+i] = S[SP-h+i]; SP = FP + h",
      "Replaces the frame's {m} variables by the {h} topmost references."),
  TRIM(
      form("trim m", COUNT),
      "if (FP >= BP) SP = FP + m",
      "Keeps only {m} variables, unless a backtrack point lies above them."),
  GET_NODE(
      form("getNode"),
      "S[SP] = S[SP]->tag == R ? R : H[S[SP]]",
      "Replaces the topmost term by the label of its root."),
  INDEX(
      form("index p/k", Flow.JUMP, TARGET),
      "PC = map(p/k, S[SP]); SP--",
      "Jumps to the try chain of {p/k} for the topmost label."),
  PRUNE(
      form("prune"),
      "BP = BPold",
      "Removes the backtrack points made since this predicate was called."),
  SETCUT(
      form("setcut"), "BPold = BP", "Saves BP for a cut, in a frame that is no backtrack point."),

  // Beyond the lecture: control within a clause
  CHOICE(
      form("choice A", TARGET),
      "SP += 6; S[SP-1] = FP; S[SP-2] = HP; S[SP-3] = TP; S[SP-4] = BP; S[SP-5] = A; BP = SP",
      "Pushes a backtrack point for the alternative at {A}."),
  DELCHOICE(
      form("delchoice"),
      "BP = BPold; SP = FP - 6; FP = FPold",
      "Pops the backtrack point of a `choice` and returns to the clause's frame."),
  SAVEBP(
      form("savebp i", COUNT),
      "S[FP+i] = BP",
      "Remembers the backtrack point of a condition in cell {i}."),
  COMMIT(
      form("commit i", COUNT),
      "b = S[FP+i]; BP = S[b-4]; SP = b - 6",
      "Removes the backtrack point in cell {i} and all later ones: the condition holds."),
  CUTTO(
      form("cutto i", COUNT),
      "SP = BP = S[FP+i]",
      "Removes the backtrack points after that in cell {i}: a cut within a condition."),
  REDIRECT(
      form("redirect i A", COUNT, TARGET),
      "S[S[FP+i]-5] = A",
      "Makes {A} the alternative of the backtrack point in cell {i}."),
  JUMPZ(
      form("jumpz A", BRANCH, TARGET),
      "if (S[SP--] == 0) PC = A",
      "Goes on at {A} if the test has failed."),
  FAILZ(
      form("failz", BRANCH), "if (S[SP--] == 0) backtrack()", "Backtracks if the test has failed."),

  // Beyond the lecture: arithmetic
  LOADC(form("loadc q", VALUE), "SP++; S[SP] = q", "Pushes the number {q}."),
  GETINT(
      form("getint", BRANCH),
      "S[SP] = value of the expression S[SP]",
      "Replaces the topmost term by its value as a number."),
  MKINT(form("mkint"), "S[SP] = new (I, S[SP])", "Builds the topmost number in the heap."),
  ADD(form("add"), "SP--; S[SP] = S[SP] + S[SP+1]", "Adds the two topmost numbers."),
  SUB(
      form("sub"),
      "SP--; S[SP] = S[SP] - S[SP+1]",
      "Subtracts the topmost number from the one below."),
  MUL(form("mul"), "SP--; S[SP] = S[SP] * S[SP+1]", "Multiplies the two topmost numbers."),
  ARITH(
      form("arith f/n", BRANCH, SYMBOL),
      "SP = SP-n+1; S[SP] = f(S[SP..SP+n-1])",
      "Applies the function {f/n} to the topmost numbers."),
  EQ(
      form("eq"),
      "SP--; S[SP] = S[SP] == S[SP+1]",
      "Tests whether the two topmost numbers are equal."),
  NEQ(
      form("neq"),
      "SP--; S[SP] = S[SP] != S[SP+1]",
      "Tests whether the two topmost numbers differ."),
  LE(
      form("le"),
      "SP--; S[SP] = S[SP] < S[SP+1]",
      "Tests whether the lower number is less than the topmost."),
  LEQ(
      form("leq"),
      "SP--; S[SP] = S[SP] <= S[SP+1]",
      "Tests whether the lower number is at most the topmost."),
  GR(
      form("gr"),
      "SP--; S[SP] = S[SP] > S[SP+1]",
      "Tests whether the lower number is greater than the topmost."),
  GEQ(
      form("geq"),
      "SP--; S[SP] = S[SP] >= S[SP+1]",
      "Tests whether the lower number is at least the topmost."),

  // Beyond the lecture: built-in predicates, and goals that are terms
  BUILTIN(
      form("builtin p/n", BRANCH, SYMBOL),
      "SP -= n; if (!p(S[SP+1..SP+n])) backtrack()",
      "Runs the built-in predicate {p/n} on the topmost terms, and backtracks if it fails."),
  TEST(
      form("test p/n", SYMBOL),
      "SP = SP-n+1; S[SP] = p(S[SP..SP+n-1])",
      "Replaces the topmost terms by the outcome of the test {p/n}, 1 or 0."),
  DISPATCH(
      form("dispatch n", Flow.JUMP, COUNT),
      "S[FP+1..] = arguments of S[FP+1], S[FP+2..FP+n]; PC = its predicate",
      "Calls the first of the {n} arguments as a goal, with the others added to it."),
  LOOKUP(
      form("lookup p/n", Flow.JUMP, SYMBOL),
      "S[FP+1] = p(S[FP+1..FP+n]); PC = $dynamic/1",
      "Solves the goal by the clauses asserted for {p/n}; without any, the predicate is unknown."),
  EXIT(form("exit", STOP), "stop", "Ends the run without an answer.");

  static {
    EnumSet.range(CHOICE, EXIT).forEach(op -> op.row = op.row.asExtension());
  }

  public static final InstructionSet TABLE =
      new InstructionSet("WiM", List.of(values()), Map.of(), List.of());

  private Row row;

  Op(Row head, String effect, String help) {
    this.row = head.doing(effect, help);
  }

  private static Row form(String form, Kind... kinds) {
    return form(form, NEXT, kinds);
  }

  /** The WiM has no stack distances. */
  private static Row form(String form, Flow flow, Kind... kinds) {
    return Row.form(form, flow, "?", kinds);
  }

  @Override
  public Row row() {
    return row;
  }

  @Override
  public List<Exit> exitsInScheme(long[] operands) {
    return Heights.exits(this, operands);
  }

  /** {@link Liveness} knows these instructions. Among other statements, they may lead anywhere. */
  @Override
  public List<Exit> exits(long[] operands) {
    int label = row.kinds().indexOf(TARGET);
    return Stream.of(Exit.NEXT, label).distinct().map(operand -> new Exit(operand, null)).toList();
  }
}
