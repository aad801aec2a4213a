package stackbook.secd;

import static stackbook.secd.Environments.EMPTY;
import static stackbook.secd.Heap.NONE;

import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Limits;
import stackbook.machine.Machine;
import stackbook.machine.Reading;
import stackbook.machine.Rewriting;
import stackbook.machine.Step;
import stackbook.machine.Terminal;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Typography;

/**
 * What the machines of both orders share: the configuration S, E, Q, C, D, and a cycle that picks
 * the one rule that fits it and applies that rule.
 */
public abstract class TermMachine extends Machine implements Rewriting {
  /** The longest circle that is noticed. */
  private static final int MAX_PERIOD = 1000;

  public final Heap heap;
  public final Environments environments;
  public final Image image;
  public final Dump dump;

  /** Whether a result that is a Church numeral is written as its number. */
  private final boolean countsNumerals;

  private final Order order;

  public State state = State.NEW;
  public int env = EMPTY;

  /** C, the term in hand. */
  public int term;

  /** The node of the program that was evaluated last, for pointing at the source. */
  private int place;

  private long freshVariables;
  private long reductions;
  private @Nullable Rule failed;

  /** The steps of the circle in which the machine runs, or 0. Its rounds are only counted. */
  private long period;

  private long reductionsInPeriod;
  private long nextLook = 1;

  TermMachine(
      RegularTerm program, Order order, boolean countsNumerals, Limits limits, Terminal terminal) {
    super(limits, terminal);
    this.order = order;
    this.countsNumerals = countsNumerals;
    heap = new Heap(limits.heapCells());
    environments = new Environments(heap);
    image = new Image(program, heap);
    dump = new Dump(limits.stackCells());
    term = image.start();
    place = term;
  }

  @Override
  public final Board reductions(int maxLines) {
    return new Blackboard(image.program, order).reduce(maxLines);
  }

  /** The rule whose left side fits the configuration. */
  abstract Rule rule();

  abstract void apply(Rule rule);

  @Override
  protected final void cycle(long bound) {
    if (limits.translator() != null
        && period == 0
        && steps >= nextLook
        && bound - steps > MAX_PERIOD) {
      nextLook = 2 * steps;
      lookForCircle();
    }
    if (period > 0) {
      long rounds = (bound - steps) / period;
      steps += rounds * period;
      reductions += rounds * reductionsInPeriod;
    }
    applyRules(bound);
  }

  /** Goes on for a while, and notes if the configuration comes back. */
  private void lookForCircle() {
    Optional<Configuration> first = Configuration.of(this);
    long start = steps;
    long reduced = reductions;
    long fresh = freshVariables;
    int depth = dump.size();
    while (first.isPresent() && !halted && period == 0 && steps - start < MAX_PERIOD) {
      applyRules(steps + 1);
      if (!halted
          && dump.size() == depth
          && freshVariables == fresh
          && Configuration.of(this).equals(first)) {
        period = steps - start;
        reductionsInPeriod = reductions - reduced;
      }
    }
  }

  @Override
  protected Problem explain(Problem problem) {
    if (period > 0 && problem.kind() == Problem.Kind.LIMIT) {
      problem.hint(
          "More steps cannot help: the machine comes back to the same configuration every %s.",
          Typography.counted(period, "step"));
    }
    return super.explain(problem);
  }

  private void applyRules(long bound) {
    while (!halted && steps < bound) {
      Rule rule = rule();
      place = place();
      steps++;
      try {
        if (heap.isFull()) {
          heap.collect(this::roots, dump.size());
          Interrupt.check();
        }
        apply(rule);
      } catch (Problem problem) {
        failed = rule;
        throw problem;
      }
    }
  }

  private void roots(IntConsumer visitor) {
    visitor.accept(term);
    visitor.accept(env);
    dump.forEachAddress(visitor);
  }

  private int place() {
    return state.isStart() && heap.inProgram(term) ? term : place;
  }

  final void go(State nextState, int nextEnv, int nextTerm) {
    state = nextState;
    env = nextEnv;
    term = nextTerm;
  }

  /** E(x) for the term in hand, or {@link Heap#NONE} if that is a name to be unfolded. */
  final int lookUp() {
    if (!heap.is(term, Tag.VARIABLE)) {
      return term;
    }
    int value = environments.find(env, term);
    return value == NONE && heap.definition(term) == NONE ? term : heap.resolved(value);
  }

  /** Turns to the body of the lambda in hand, with a fresh variable z, and pushes 1:z. */
  final void enterLambda() {
    int x = heap.first(term);
    int serial = (int) (freshVariables++ % Integer.MAX_VALUE) + 1;
    int z = heap.make(Tag.VARIABLE, heap.first(x), NONE, NONE, serial);
    // No name has an index as high as an address behind the program.
    heap.set(z, 1, z);
    dump.push(Dump.Kind.ABSTRACT, z);
    go(state, environments.bind(env, x, z), heap.second(term));
  }

  /** Turns to the body of a lambda, with its variable bound to an argument. */
  final void reduce(State nextState, int outer, int lambda, int argument) {
    reductions++;
    go(nextState, environments.bind(outer, heap.first(lambda), argument), heap.second(lambda));
  }

  /** T U for two normal forms, of which T is no lambda. This is where arithmetic happens. */
  final int combine(int function, int argument) {
    if (!heap.is(argument, Tag.NUMBER)
        || !heap.isSection(function)
        || !heap.is(heap.second(function), Tag.NUMBER)) {
      return heap.make(Tag.APPLICATION, function, argument);
    }
    Operator operator = heap.operator(heap.first(function));
    long left = heap.number(heap.second(function));
    long right = heap.number(argument);
    if (!operator.accepts(left, right)) {
      String operation = left + " " + operator.symbol() + " " + right;
      Problem problem =
          right == 0
              ? Problem.machine("division by zero: " + operation)
                  .hint("Test the divisor first, as in `d == 0 ? 0 : n / d`.")
              : Problem.machine("overflow: " + operation + " does not fit into 64 bits")
                  .hint("Use smaller numbers, or reduce them with `%`.");
      throw problem.at(image.span(heap.first(function)));
    }
    return heap.makeNumber(operator.apply(left, right));
  }

  /** Picks among three rules by the test in hand: it is 0, another number, or no number. */
  final Rule byTest(Rule zero, Rule other, Rule unknown) {
    if (!heap.is(term, Tag.NUMBER)) {
      return unknown;
    }
    return heap.number(term) == 0 ? zero : other;
  }

  /** X ? ⟨E,T⟩ : ⟨E,F⟩ for the test X in hand. */
  final int waiting(int environment, int then, int otherwise) {
    int ifTrue = heap.close(then, environment);
    return heap.make(Tag.CONDITIONAL, term, ifTrue, heap.close(otherwise, environment), NONE);
  }

  @Override
  public final String result() {
    return new Readback(this).text(term, countsNumerals);
  }

  @Override
  public final @Nullable Step next() {
    if (halted) {
      return null;
    }
    Rule rule = failed != null ? failed : rule();
    int node = place();
    String meaning = rule.meaning() + " (" + rule.transition() + ")";
    return new Step(image.row(node), rule.name(), meaning, image.span(node));
  }

  @Override
  public final long stackCells() {
    return dump.size();
  }

  @Override
  public final long heapCells() {
    return heap.cells();
  }

  @Override
  public final List<Reading> statistics() {
    return List.of(
        new Reading("β-reductions", Typography.grouped(reductions)),
        new Reading("fresh variables", Typography.grouped(freshVariables)),
        new Reading("collections", Typography.grouped(heap.collections())));
  }
}
