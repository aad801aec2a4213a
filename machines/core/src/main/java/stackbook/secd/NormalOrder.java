package stackbook.secd;

import static stackbook.secd.Environments.EMPTY;
import static stackbook.secd.Heap.NONE;
import static stackbook.secd.State.E;
import static stackbook.secd.State.S;

import stackbook.machine.Limits;
import stackbook.machine.Terminal;

/**
 * The machine for normal order. It is this definition of the normal form of a term T that is
 * applied to the closures c₁ … cₙ, with the recursion taken out:
 *
 * <pre>
 * [E, T U] c₁ … cₙ  = [E, T] ⟨E,U⟩ c₁ … cₙ
 * [E, \x.T] c₁ … cₙ = [(E,x←c₁), T] c₂ … cₙ
 * [E, \x.T]         = \z.[(E,x←z), T]
 * [E, x] c₁ … cₙ    = [E', U] c₁ … cₙ        if E(x) = ⟨E',U⟩
 * [E, x] c₁ … cₙ    = E(x) [c₁] … [cₙ]       otherwise
 * </pre>
 *
 * <p>A closure keeps what it has come to, so no argument is evaluated twice. {@link Rule} has the
 * left and the right side of each rule.
 */
final class NormalOrder extends TermMachine {
  private final EagerArithmetic arithmetic = new EagerArithmetic(heap, environments);

  NormalOrder(RegularTerm program, boolean countsNumerals, Limits limits, Terminal terminal) {
    super(program, Order.NORMAL, countsNumerals, limits, terminal);
  }

  @Override
  Rule rule() {
    return switch (state) {
      case S -> ruleForTerm();
      case E -> ruleForDump();
      default -> Rule.N0;
    };
  }

  private Rule ruleForTerm() {
    return switch (heap.tag(term)) {
      case LAMBDA ->
          switch (dump.topKind()) {
            case DELAYED -> Rule.N2a;
            case UPDATE -> Rule.N2b;
            default -> Rule.N2c;
          };
      case APPLICATION -> Rule.N3;
      case CONDITIONAL -> Rule.N9;
      case GOTO -> Rule.N11;
      default -> {
        int value = lookUp();
        yield value == NONE ? Rule.N12 : heap.is(value, Tag.CLOSURE) ? Rule.N1b : Rule.N1a;
      }
    };
  }

  private Rule ruleForDump() {
    return switch (dump.topKind()) {
      case ABSTRACT -> Rule.N5;
      case DELAYED -> heap.is(dump.topFirst(), Tag.CLOSURE) ? Rule.N6a : Rule.N6b;
      case HEAD -> Rule.N7;
      case UPDATE -> Rule.N8;
      case CHOICE -> byTest(Rule.N10a, Rule.N10b, Rule.N10c);
      default -> Rule.N4;
    };
  }

  @Override
  void apply(Rule rule) {
    switch (rule) {
      case N0 -> go(S, EMPTY, image.start());
      case N1a -> go(E, env, lookUp());
      case N1b -> force(lookUp());
      case N2a -> reduce(S, env, term, dump.pop());
      case N2b -> heap.overwrite(dump.pop(), Tag.CLOSURE, term, env);
      case N2c -> enterLambda();
      case N3 -> functionFirst();
      case N4 -> halted = true;
      case N5 -> go(E, env, heap.make(Tag.LAMBDA, dump.pop(), term));
      case N6a -> force(exchangeForHead());
      case N6b -> go(E, env, heap.resolved(exchangeForHead()));
      case N7 -> applyHead();
      case N8 -> heap.overwrite(dump.pop(), Tag.EVALUATED, term, NONE);
      case N9 -> testFirst();
      case N10a -> leaveChoice(S, heap.third(dump.topFirst()));
      case N10b -> leaveChoice(S, heap.second(dump.topFirst()));
      case N10c -> postpone();
      case N11 -> jump();
      case N12 -> go(S, EMPTY, heap.definition(term));
      default -> throw new IllegalArgumentException(rule + " is a rule of applicative order");
    }
  }

  /** …, D → s, E', U, 12:c:D for c = ⟨E',U⟩ */
  private void force(int closure) {
    dump.push(Dump.Kind.UPDATE, closure);
    go(S, heap.second(closure), heap.first(closure));
  }

  /** s, E, T U, D → s, E, T, 9:⟨E,U⟩:D */
  private void functionFirst() {
    dump.push(Dump.Kind.DELAYED, delayed(heap.second(term)));
    go(S, env, heap.first(term));
  }

  /** ⟨E,U⟩, where ⟨E,x⟩ is just E(x): chains of closures would grow with every call. */
  private int delayed(int argument) {
    if (!heap.is(argument, Tag.VARIABLE)) {
      return heap.close(argument, env);
    }
    int value = environments.apply(env, argument);
    boolean defined = value == argument && heap.definition(argument) != NONE;
    return defined ? heap.close(argument, EMPTY) : value;
  }

  /** Replaces 9:c by 10:T for the term T in hand, and gives c. */
  private int exchangeForHead() {
    int argument = dump.pop();
    dump.push(Dump.Kind.HEAD, term);
    return argument;
  }

  /** e, E, U, 10:T:D → e, E, T U, D */
  private void applyHead() {
    term = combine(dump.topFirst(), term);
    dump.pop();
  }

  /** s, E, (C?T:F), D → s, E, C, 11:E:T:F:D */
  private void testFirst() {
    dump.push(Dump.Kind.CHOICE, term, env);
    go(S, env, heap.first(term));
  }

  /** e, E', X, 11:E:T:F:D → e, E, (X?⟨E,T⟩:⟨E,F⟩), D */
  private void postpone() {
    int conditional = dump.topFirst();
    leaveChoice(E, waiting(dump.topSecond(), heap.second(conditional), heap.third(conditional)));
  }

  private void leaveChoice(State next, int nextTerm) {
    go(next, dump.topSecond(), nextTerm);
    dump.pop();
  }

  /** s, E, goto q, D → s, E, Q(q), D */
  private void jump() {
    arithmetic.settle(env);
    go(S, env, heap.first(term));
  }
}
