package stackbook.check;

import java.util.concurrent.TimeUnit;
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

  static <T> T timing(Supplier<T> line) {
    String setting = System.getenv("STACKBOOK_LINE_SECONDS");
    if (setting == null || !setting.matches("[1-9][0-9]{0,8}")) {
      return line.get();
    }
    long seconds = Long.parseLong(setting);
    long start = System.nanoTime();
    Runnable lookout =
        () -> {
          if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(seconds)) {
            throw Problem.limit("no end after " + Typography.counted(seconds, "second"));
          }
        };
    return Interrupt.current().also(lookout).during(line);
  }
}
