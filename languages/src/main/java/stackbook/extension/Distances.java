package stackbook.extension;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.code.Exit;
import stackbook.code.Operand;
import stackbook.text.Problem;
import stackbook.text.Span;

/** Follows the stack distance through the right side of a scheme, and refuses a wrong one. */
public final class Distances {
  private final Scheme scheme;

  private final Map<String, Long> numbers;
  private final long sd;

  /** Before each step, and behind the last. Null where only a run could tell. */
  private final @Nullable Long[] before;

  /**
   * @param numbers the value of each q, and for PuF that of sd
   */
  public Distances(Scheme scheme, Map<String, Long> numbers) {
    this.scheme = scheme;

    this.numbers = numbers;
    this.sd = numbers.getOrDefault(Sum.SD, 0L);
    this.before = new Long[scheme.steps().size() + 1];
    follow(0, sd);
    for (int i = 0; i < scheme.steps().size(); i++) {
      if (before[i] == null
          && scheme.steps().get(i) instanceof Scheme.Use use
          && use.sd() != null) {
        follow(i, use.sd().value(numbers));
      }
    }
  }

  /** Checks a scheme for all stack distances and numbers, by trying two of each. */
  static void check(Scheme scheme) {
    for (long trial = 1; trial <= 2; trial++) {
      Map<String, Long> numbers = new HashMap<>();
      for (String hole : scheme.pattern().holes()) {
        numbers.put(hole, 2 * trial);
      }
      if (scheme.name().matches("code_[VB]")) {
        numbers.put(Sum.SD, 1000 * trial);
      }
      Distances distances = new Distances(scheme, numbers);
      for (int i = 0; i < scheme.steps().size(); i++) {
        distances.checkBindings(i);
      }
    }
  }

  public @Nullable Long before(int step) {
    return before[step];
  }

  private void follow(int first, long distance) {
    Deque<Integer> waiting = new ArrayDeque<>();
    arrive(first, distance, scheme.span(), waiting);
    while (!waiting.isEmpty()) {
      int at = waiting.pop();
      long here = Objects.requireNonNull(before[at]);
      Scheme.Step step = scheme.steps().get(at);
      if (step instanceof Scheme.Emit emit) {
        long[] operands =
            emit.operands().stream()
                .mapToLong(
                    it ->
                        it instanceof Sum sum
                            ? sum.value(numbers)
                            : it instanceof Operand.Symbol symbol ? symbol.arity() : 0)
                .toArray();
        for (Exit exit : emit.opcode().exits(operands)) {
          if (exit.change() != null) {
            int target =
                exit.operand() == Exit.NEXT
                    ? at + 1
                    : scheme.placeOf((String) emit.operands().get(exit.operand()));
            arrive(target, here + exit.change(), step.span(), waiting);
          }
        }
      } else if (step instanceof Scheme.Use use) {
        if (use.sd() != null && use.sd().value(numbers) != here) {
          long written = use.sd().value(numbers);
          throw wrong(use.span(), "the stack distance here is %s, not %s", here, written)
              .hint("Count what the instructions and schemes before it leave on the stack.");
        }
        arrive(at + 1, here + leaves(use.scheme()), step.span(), waiting);
      } else {
        arrive(at + 1, here, step.span(), waiting);
      }
    }
  }

  private static long leaves(String scheme) {
    return scheme.equals("code") ? 0 : 1;
  }

  private void arrive(int at, long distance, Span from, Deque<Integer> waiting) {
    Long known = before[at];
    long wanted = sd + leaves(scheme.name());
    if (distance < sd) {
      String falls = "the stack distance falls to %s here, below the %s at which the scheme began";
      throw wrong(from, falls, distance, sd)
          .hint("This takes cells that the scheme has not pushed.");
    } else if (at == scheme.steps().size() && distance != wanted) {
      throw wrong(from, "the stack distance at the end is %s, not %s", distance, wanted)
          .hint(
              wanted == sd
                  ? "A statement leaves the stack as it was."
                  : "An expression leaves exactly one cell.");
    } else if (known != null && known != distance) {
      String ways = "the stack distance here is %s on one way, and %s on that from line ";
      throw wrong(scheme.steps().get(at).span(), ways + from.line(), known, distance)
          .hint("All ways to a label must leave the same number of cells.");
    }
    before[at] = distance;
    if (known == null && at < scheme.steps().size()) {
      waiting.push(at);
    }
  }

  private void checkBindings(int at) {
    Long here = before[at];
    if (here != null
        && numbers.containsKey(Sum.SD)
        && scheme.steps().get(at) instanceof Scheme.Use use) {
      for (Scheme.Binding binding : use.bindings()) {
        long address = binding.address().value(numbers);
        if (address > here || address <= sd) {
          String format = "(L, %s) is none of this scheme's cells when the stack distance is %s";
          throw wrong(use.span(), format, address, here)
              .hint("The first cell that it pushes is (L, sd+1).");
        }
      }
    }
  }

  private Problem wrong(Span place, String format, long one, long other) {
    return Problem.compile("line " + place.line() + ": " + format, text(one), text(other))
        .at(place);
  }

  private String text(long distance) {
    long offset = distance - sd;
    return !numbers.containsKey(Sum.SD) || Math.abs(offset) > Math.abs(distance)
        ? Long.toString(distance)
        : Sum.SD + (offset > 0 ? "+" : "") + (offset == 0 ? "" : Long.toString(offset));
  }
}
