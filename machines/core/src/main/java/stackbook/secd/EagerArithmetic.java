package stackbook.secd;

import static stackbook.secd.Heap.NONE;

import stackbook.text.Interrupt;

/**
 * Lets loops run in constant space in normal order. There {@code Y = Y + X} only makes a closure,
 * which holds on to the closure of the round before. So at each {@code goto}, closures that are
 * just arithmetic on numbers become their numbers. That cannot fail or diverge, and changes no
 * result.
 */
record EagerArithmetic(Heap heap, Environments environments) {
  /** Deeper terms are left alone, which bounds both the time and the Java stack. */
  private static final int MAX_DEPTH = 100;

  void settle(int environment) {
    Interrupt.check();
    for (int binding : environments.bindings(environment)) {
      settled(environments.value(binding), 0);
    }
  }

  /** The number that a variable's value is or now becomes, or {@link Heap#NONE}. */
  private int settled(int value, int depth) {
    if (heap.is(value, Tag.CLOSURE)) {
      int number = number(heap.first(value), heap.second(value), depth + 1);
      if (number != NONE) {
        heap.overwrite(value, Tag.EVALUATED, number, NONE);
      }
    }
    int known = heap.resolved(value);
    return heap.is(known, Tag.NUMBER) ? known : NONE;
  }

  /** The number that a term of the program comes to by arithmetic alone, or {@link Heap#NONE}. */
  private int number(int term, int environment, int depth) {
    if (depth > MAX_DEPTH) {
      return NONE;
    }
    return switch (heap.tag(term)) {
      case NUMBER -> term;
      case VARIABLE -> settled(environments.apply(environment, term), depth);
      case CONDITIONAL -> chosen(term, environment, depth + 1);
      case APPLICATION ->
          heap.isSection(heap.first(term)) ? computed(term, environment, depth + 1) : NONE;
      default -> NONE;
    };
  }

  private int chosen(int conditional, int environment, int depth) {
    int test = number(heap.first(conditional), environment, depth);
    if (test == NONE) {
      return NONE;
    }
    int branch = heap.number(test) != 0 ? heap.second(conditional) : heap.third(conditional);
    return number(branch, environment, depth);
  }

  private int computed(int application, int environment, int depth) {
    int section = heap.first(application);
    Operator operator = heap.operator(heap.first(section));
    int left = number(heap.second(section), environment, depth);
    int right = left == NONE ? NONE : number(heap.second(application), environment, depth);
    return right == NONE || !operator.accepts(heap.number(left), heap.number(right))
        ? NONE
        : heap.makeNumber(operator.apply(heap.number(left), heap.number(right)));
  }
}
