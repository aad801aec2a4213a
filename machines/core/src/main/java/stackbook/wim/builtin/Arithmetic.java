package stackbook.wim.builtin;

import java.util.Arrays;
import stackbook.machine.IntStack;
import stackbook.text.Problem;
import stackbook.text.Typography;
import stackbook.wim.term.Constants;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Heap;

/**
 * Evaluates expressions. Integers of 64 bits have a short way, and {@link Numbers} does the rest.
 */
public final class Arithmetic {
  /** What the short way gives where the value is no integer of 64 bits, or is this very number. */
  public static final long OTHER = Long.MIN_VALUE;

  /** The most operations in one expression. Only shared or cyclic terms have more. */
  private static final int MAX_OPERATIONS = 20_000_000;

  private final Engine engine;
  private final IntStack tasks = new IntStack();
  private Number[] values = new Number[16];
  final Numbers numbers;

  Arithmetic(Engine engine) {
    this.engine = engine;
    this.numbers = new Numbers(engine);
  }

  static void define(Builtins table) {
    table.predicate("is", 2, e -> e.unify(1, e.heap.newConstant(e.arithmetic.value(e.arg(2)))));
    table.predicate("=:=", 2, e -> compare(e) == 0);
    table.predicate("=\\=", 2, e -> compare(e) != 0);
    table.predicate("<", 2, e -> compare(e) < 0);
    table.predicate("=<", 2, e -> compare(e) <= 0);
    table.predicate(">", 2, e -> compare(e) > 0);
    table.predicate(">=", 2, e -> compare(e) >= 0);
    table.predicate("succ", 2, Arithmetic::succ);
    table.predicate("plus", 3, Arithmetic::plus);
    table.action("$seed", 1, e -> e.arithmetic.numbers.seed(e.integer(e.arg(1))));
  }

  private static int compare(Engine e) {
    return Constants.compare(e.arithmetic.value(e.arg(1)), e.arithmetic.value(e.arg(2)));
  }

  private static boolean succ(Engine e) {
    int known = e.isUnbound(1) ? 2 : 1;
    if (Constants.big(e.whole(e.arg(known))).signum() < 0) {
      throw e.errors.type("not_less_than_zero", e.arg(known));
    }
    Number other =
        e.arithmetic.apply(
            known == 1 ? Function.ADD : Function.SUBTRACT, e.whole(e.arg(known)), 1L);
    return Constants.big(other).signum() >= 0 && e.unify(3 - known, e.heap.newConstant(other));
  }

  private static boolean plus(Engine e) {
    int unknown = e.isUnbound(1) ? 1 : e.isUnbound(2) ? 2 : 3;
    Number value =
        unknown == 3
            ? e.arithmetic.apply(Function.ADD, e.whole(e.arg(1)), e.whole(e.arg(2)))
            : e.arithmetic.apply(Function.SUBTRACT, e.whole(e.arg(3)), e.whole(e.arg(3 - unknown)));
    return e.unify(unknown, e.heap.newConstant(value));
  }

  /** The value of a term that has to be an integer of 64 bits. */
  long evaluate(int term) {
    return engine.integer(engine.heap.newConstant(value(term)));
  }

  /** Evaluates a term. A task is an address, or the complement of a function to apply. */
  Number value(int term) {
    Heap heap = engine.heap;
    if (heap.isNumber(term)) {
      return heap.number(term);
    }
    int count = 0;
    tasks.clear();
    tasks.push(term);
    for (int operations = 0; !tasks.isEmpty(); operations++) {
      heap.tick();
      if (operations == MAX_OPERATIONS) {
        throw Problem.limit(
                "an expression has more than " + Typography.counted(operations, "operation"))
            .hint(
                "It is cyclic, or it doubles again and again. Evaluate its parts with `is` first.");
      }
      if (count + 2 > values.length) {
        values = Arrays.copyOf(values, 2 * values.length);
      }
      int task = tasks.pop();
      if (task < 0) {
        Function function = Function.numbered(~task);
        count -= function.arity;
        values[count] =
            apply(
                function,
                function.arity > 0 ? values[count] : 0L,
                function.arity > 1 ? values[count + 1] : 0L);
        count++;
      } else if (heap.isNumber(engine.bound(task))) {
        values[count++] = heap.number(task);
      } else if (heap.isString(task)) {
        values[count++] = (long) Text.character(engine, heap.newAtom(heap.name(task)));
      } else if (heap.isCons(task) && heap.isNil(heap.argument(task, 2))) {
        tasks.push(heap.argument(task, 1)); // "a" is the code of a
      } else {
        tasks.push(~function(task).ordinal());
        for (int i = heap.arity(task); i >= 1; i--) {
          tasks.push(heap.argument(task, i));
        }
      }
    }
    return values[0];
  }

  private Function function(int term) {
    Functor functor = engine.heap.functor(term);
    Function function = Function.find(functor);
    if (function != null) {
      return function;
    }
    throw engine.errors.type("evaluable", engine.heap.newIndicator(functor));
  }

  public Number apply(Function function, Number x, Number y) {
    long value = x instanceof Long a && y instanceof Long b ? shortWay(function, a, b) : OTHER;
    return value == OTHER ? numbers.apply(function, x, y) : (Number) value;
  }

  /** The usual functions on the usual arguments. All else gives {@link #OTHER}. */
  public static long shortWay(Function function, long x, long y) {
    if (x == OTHER || y == OTHER) {
      return OTHER;
    }
    return switch (function) {
      case ADD -> sum(x, y);
      case SUBTRACT -> difference(x, y);
      case MULTIPLY -> product(x, y);
      case DIVIDE -> y == 0 || x % y != 0 ? OTHER : x / y;
      case QUOTIENT -> y == 0 ? OTHER : x / y;
      case DIV -> y == 0 ? OTHER : Math.floorDiv(x, y);
      case MOD -> y == 0 ? OTHER : Math.floorMod(x, y);
      case REM -> y == 0 ? OTHER : x % y;
      case MIN -> Math.min(x, y);
      case MAX -> Math.max(x, y);
      case SHIFT_LEFT -> y < 0 || y > 62 ? OTHER : product(x, 1L << y);
      case SHIFT_RIGHT -> y < 0 ? OTHER : x >> Math.min(y, 63);
      case AND -> x & y;
      case OR -> x | y;
      case XOR -> x ^ y;
      case NEGATE -> -x;
      case ABS -> Math.abs(x);
      case SIGN -> Long.signum(x);
      case POWER -> y < 0 || y >= Long.SIZE ? OTHER : power(x, y);
      default -> OTHER;
    };
  }

  private static long sum(long x, long y) {
    long sum = x + y;
    return ((x ^ sum) & (y ^ sum)) < 0 ? OTHER : sum;
  }

  private static long difference(long x, long y) {
    long difference = x - y;
    return ((x ^ y) & (x ^ difference)) < 0 ? OTHER : difference;
  }

  private static long product(long x, long y) {
    long product = x * y;
    return StrictMath.multiplyHigh(x, y) != product >> 63 ? OTHER : product;
  }

  private static long power(long base, long exponent) {
    long power = 1;
    for (int i = 0; i < exponent && power != OTHER; i++) {
      power = product(power, base);
    }
    return power;
  }
}
