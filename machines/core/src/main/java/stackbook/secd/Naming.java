package stackbook.secd;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Names the variables of a result, in one pass from left to right. A lambda keeps the name from the
 * source unless it would capture a variable of that name in its body; then it gets a prime. Only
 * the innermost variable of a name can be in danger, and its next occurrence tells whether it is.
 */
final class Naming {
  /** More primes than these are written as a number, as in {@code x'4}. */
  private static final int MAX_PRIMES = 3;

  /** One variable of the result, bound or free. Positions count nodes in prefix order. */
  static final class Binder {
    String name;

    /** The positions of the occurrences that the pass has yet to reach. */
    final Deque<Integer> occurrences = new ArrayDeque<>(1);

    /** The position behind the body of its lambda. */
    int end;

    private @Nullable Binder hidden;

    Binder(String name) {
      this.name = name;
    }
  }

  private final Map<String, Binder> visible;
  private final Deque<Binder> open = new ArrayDeque<>();
  private int numbered = MAX_PRIMES;

  Naming(Map<String, Binder> free) {
    visible = new HashMap<>(free);
  }

  /** The pass has reached the lambda of this variable. */
  void bind(Binder binder, int position) {
    while (!open.isEmpty() && open.element().end <= position) {
      Binder closed = open.pop();
      visible.compute(closed.name, (name, same) -> closed.hidden);
    }
    String written = binder.name;
    for (int primes = 1; captures(binder); primes++) {
      binder.name = written + (primes <= MAX_PRIMES ? "'".repeat(primes) : "'" + ++numbered);
    }
    binder.hidden = visible.put(binder.name, binder);
    open.push(binder);
  }

  /** The pass has reached an occurrence of this variable. */
  void pass(Binder binder) {
    binder.occurrences.remove();
  }

  private boolean captures(Binder binder) {
    Binder other = visible.get(binder.name);
    return other != null
        && !other.occurrences.isEmpty()
        && other.occurrences.element() < binder.end;
  }
}
