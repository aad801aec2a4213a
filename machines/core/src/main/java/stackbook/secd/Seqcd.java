package stackbook.secd;

import static stackbook.secd.Environments.EMPTY;
import static stackbook.secd.Heap.NONE;
import static stackbook.secd.State.E;
import static stackbook.secd.State.F;
import static stackbook.secd.State.S;
import static stackbook.secd.State.T;

import stackbook.machine.Limits;
import stackbook.machine.Terminal;
import stackbook.secd.Dump.Kind;
import stackbook.text.Interrupt;
import stackbook.text.Problem;

/**
 * SECD-2, which with the rule for {@code goto} is SEQCD: applicative order. It is this definition
 * of the normal form [E, T] with the recursion taken out:
 *
 * <pre>
 * [E, x]        = E(x)
 * [E, \x.T]     = \z.[(E,x←z), T]
 * [E, (\x.T) U] = [(E,x←[E,U]), T]
 * [E, T U]      = {[E,T], [E,U]}     where {\x.T, U} = [(I,x←U), T], and otherwise {T, U} = T U
 * </pre>
 *
 * <p>{@link Rule} has the left and the right side of each rule.
 */
final class Seqcd extends TermMachine {
  /** Whether a lambda was applied that had been a value, as any recursion needs. */
  private boolean called;

  Seqcd(RegularTerm program, boolean countsNumerals, Limits limits, Terminal terminal) {
    super(program, Order.APPLICATIVE, countsNumerals, limits, terminal);
  }

  @Override
  Rule rule() {
    return switch (state) {
      case NEW -> Rule.R0;
      case S, T -> ruleForTerm(state == S);
      case E, F -> ruleForDump(state == E);
    };
  }

  private Rule ruleForTerm(boolean inS) {
    return switch (heap.tag(term)) {
      case LAMBDA -> inS ? Rule.R2a : Rule.R2b;
      case APPLICATION -> inS ? Rule.R3a : Rule.R3b;
      case CONDITIONAL -> inS ? Rule.R12a : Rule.R12b;
      case GOTO -> inS ? Rule.R15a : Rule.R15b;
      case CLOSURE -> inS ? Rule.R16a : Rule.R16b;
      default -> ruleForValue(lookUp(), inS);
    };
  }

  private Rule ruleForValue(int value, boolean inS) {
    if (value == NONE) {
      return inS ? Rule.R17a : Rule.R17b;
    } else if (heap.is(value, Tag.CLOSURE)) {
      return inS ? Rule.R1c : Rule.R1d;
    }
    return inS ? Rule.R1a : Rule.R1b;
  }

  private Rule ruleForDump(boolean inE) {
    return switch (dump.topKind()) {
      case ABSTRACT -> inE ? Rule.R5a : Rule.R5b;
      case RESTORE -> Rule.R6;
      case FUNCTION -> isLambda(dump.topFirst()) ? Rule.R7a : Rule.R7b;
      case FUNCTION_KEEPING -> isLambda(dump.topFirst()) ? Rule.R8a : Rule.R8b;
      case ARGUMENT -> isLambda(term) ? (inE ? Rule.R9a : Rule.R10a) : (inE ? Rule.R9b : Rule.R10b);
      case RETURN -> Rule.R11;
      case BRANCHES -> byTest(Rule.R13a, Rule.R13b, Rule.R13c);
      case BRANCHES_KEEPING -> byTest(Rule.R14a, Rule.R14b, Rule.R14c);
      default -> Rule.R4;
    };
  }

  private boolean isLambda(int node) {
    return heap.is(node, Tag.LAMBDA);
  }

  @Override
  void apply(Rule rule) {
    switch (rule) {
      case R0 -> go(S, EMPTY, image.start());
      case R1a -> go(E, env, lookUp());
      case R1b -> go(F, env, lookUp());
      case R1c, R1d -> force(lookUp());
      case R2a -> enterLambda();
      case R2b -> enterLambdaKeeping();
      case R3a -> argumentFirst(Kind.FUNCTION);
      case R3b -> argumentFirst(Kind.FUNCTION_KEEPING);
      case R4 -> halted = true;
      case R5a, R5b -> go(state, env, heap.make(Tag.LAMBDA, dump.pop(), term));
      case R6 -> restore();
      case R7a -> reduce(S, env, dump.pop(), term);
      case R7b -> functionNext(S);
      case R8a -> reduceKeeping();
      case R8b -> functionNext(T);
      case R9a, R10a -> call();
      case R9b, R10b -> applyToArgument();
      case R11 -> go(F, dump.pop(), term);
      case R12a -> testFirst(Kind.BRANCHES);
      case R12b -> testFirst(Kind.BRANCHES_KEEPING);
      case R13a -> leaveBranches(S, dump.topSecond());
      case R13b -> leaveBranches(S, dump.topFirst());
      case R13c -> leaveBranches(E, waiting(env, dump.topFirst(), dump.topSecond()));
      case R14a -> leaveBranches(T, dump.topSecond());
      case R14b -> leaveBranches(T, dump.topFirst());
      case R14c -> leaveBranches(F, waiting(env, dump.topFirst(), dump.topSecond()));
      case R15a -> go(S, env, heap.first(term));
      case R15b -> jumpKeeping();
      case R16a, R16b -> switchTo(composed(term), heap.first(term));
      case R17a, R17b -> switchTo(EMPTY, heap.definition(term));
      default -> throw new IllegalArgumentException(rule + " is a rule of normal order");
    }
  }

  /** t, E, \x.T, D → t, (E,x←z), T, 2:x:E(x):1:z:D */
  private void enterLambdaKeeping() {
    int x = heap.first(term);
    int outer = env;
    enterLambda();
    dump.push(Kind.RESTORE, x, outer);
  }

  /** s, E, T U, D → t, E, U, 3:T:D, and from t with 4:T */
  private void argumentFirst(Kind kind) {
    dump.push(kind, heap.first(term));
    go(T, env, heap.second(term));
  }

  /** f, E, T, 2:x:U:D → f, (E,x←U), T, D */
  private void restore() {
    env = dump.topSecond();
    dump.pop();
  }

  /** f, E, U, 3:T:D → s, E, T, 5:U:D, and to t from 4:T */
  private void functionNext(State next) {
    int function = dump.pop();
    dump.push(Kind.ARGUMENT, term);
    go(next, env, function);
  }

  /** f, E, U, 4:\x.T:D → t, (E,x←U), T, 2:x:E(x):D */
  private void reduceKeeping() {
    int lambda = dump.pop();
    dump.push(Kind.RESTORE, heap.first(lambda), env);
    reduce(T, env, lambda, term);
  }

  /** e, E, \x.T, 5:U:D → s, (I,x←U), T, D, and from f with 6:E */
  private void call() {
    int argument = dump.pop();
    if (state == F) {
      dump.push(Kind.RETURN, env);
    }
    called = true;
    reduce(S, EMPTY, term, argument);
  }

  /** e, E, T, 5:U:D → e, E, T U, D, and the same in f */
  private void applyToArgument() {
    term = combine(term, dump.topFirst());
    dump.pop();
  }

  /** s, E, (C?T:F), D → t, E, C, 7:T:F:D, and from t with 8:T:F */
  private void testFirst(Kind kind) {
    dump.push(kind, heap.second(term), heap.third(term));
    go(T, env, heap.first(term));
  }

  private void leaveBranches(State next, int nextTerm) {
    dump.pop();
    go(next, env, nextTerm);
  }

  /** t, E, goto q, D → t, E, Q(q), D. Each round of a loop has left its records 2:x:U behind. */
  private void jumpKeeping() {
    dump.dropRedundantRestores(heap::key);
    go(T, env, heap.first(term));
  }

  private void force(int closure) {
    switchTo(heap.second(closure), heap.first(closure));
  }

  /** s, E, C, D → s, E', T, D, and from t with 6:E */
  private void switchTo(int environment, int nextTerm) {
    if (state == T) {
      dump.push(Kind.RETURN, env);
    }
    go(S, environment, nextTerm);
  }

  /**
   * E∘E' for the closure ⟨E',T⟩: (E∘E')(x) = ⟨E, E'(x)⟩. Closures lie only in normal forms, so E
   * binds only fresh variables, and a term of the program has no use for its bindings.
   */
  private int composed(int closure) {
    Interrupt.check();
    int composed = heap.inProgram(heap.first(closure)) ? EMPTY : env;
    for (int binding : environments.bindings(heap.second(closure))) {
      int old = environments.value(binding);
      int value = heap.is(old, Tag.VARIABLE) ? environments.apply(env, old) : heap.close(old, env);
      composed = environments.bind(composed, environments.variable(binding), value);
    }
    return composed;
  }

  @Override
  protected Problem explain(Problem problem) {
    if (problem.kind() == Problem.Kind.LIMIT && called) {
      problem
          .hint(
              "Applicative order evaluates every argument and the body of every lambda, needed or"
                  + " not, so a fixed-point combinator such as Y or Z diverges.")
          .hint("`--order normal` finds a normal form whenever there is one.");
    }
    return super.explain(problem);
  }
}
