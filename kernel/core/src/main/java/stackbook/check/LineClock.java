package stackbook.check;

import java.util.function.Supplier;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Typography;

/**
 * The last resort for a graded line whose steps each take long, so that it reaches no counted limit
 * in time. stackbook.grading sets the seconds. nbgrader's own clock would cost the whole cell.
 */
final class LineClock {
  private LineClock() {}

  static <T> T timing(long seconds, Supplier<T> line) {
    if (seconds == 0) {
      return line.get();
    }

    long start = System.nanoTime();
    Runnable lookout =
        () -> {
          if (System.nanoTime() - start > seconds * 1_000_000_000L) {
            throw Problem.limit("no end after " + Typography.counted(seconds, "second"));
          }
        };
    return Interrupt.current().also(lookout).during(line);
  }
}
