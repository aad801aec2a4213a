package stackbook.browser;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Where WebAssembly runs out of stack or memory, it leaves all its frames at once, and no {@code
 * catch} or {@code finally} sees that. So work goes by way of JavaScript, which can catch it.
 */
final class Traps {
  private Traps() {}

  /** Does the work, and throws for a trap what the JVM would have thrown. */
  static void caught(Worker worker, Runnable work) {
    List<Throwable> thrown = new ArrayList<>();
    String trap =
        worker.attempt(
            () -> {
              try {
                work.run();
              } catch (RuntimeException | Error e) {
                thrown.add(e);
              }
            });
    if (trap != null) {
      throw errorFor(trap);
    } else if (!thrown.isEmpty() && thrown.get(0) instanceof Error error) {
      throw error;
    } else if (!thrown.isEmpty()) {
      throw (RuntimeException) thrown.get(0);
    }
  }

  /** Browsers differ in the class of what they throw, and agree only in some words. */
  private static Error errorFor(String trap) {
    String words = trap.toLowerCase(Locale.ROOT);
    if (words.contains("call stack") || words.contains("recursion")) {
      return new StackOverflowError();
    }
    return words.matches("(?s).*(memory|too large|too many|too big).*")
        ? new OutOfMemoryError()
        : new AssertionError(trap);
  }
}
