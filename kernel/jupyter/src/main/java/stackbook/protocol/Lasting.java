package stackbook.protocol;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** Waits out the moment in which a cell has taken all memory. That cell fails too, and lets go. */
public final class Lasting {
  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(100);
  private static final int TRIES = 50;

  private Lasting() {}

  /** Runs a loop that the kernel cannot do without, until it ends of its own accord. */
  public static void run(Runnable loop) {
    repeated(withoutValue(loop), Long.MAX_VALUE);
  }

  /** Does work that may be begun again. It gives up in the end, for it may be too large itself. */
  static <T> T retried(Supplier<T> work) {
    return repeated(work, TRIES);
  }

  static void retry(Runnable work) {
    retried(withoutValue(work));
  }

  private static Supplier<Boolean> withoutValue(Runnable work) {
    return () -> {
      work.run();
      return true;
    };
  }

  private static <T> T repeated(Supplier<T> work, long tries) {
    for (long tried = 1; ; tried++) {
      try {
        return work.get();
      } catch (OutOfMemoryError e) {
        if (tried == tries) {
          throw e;
        }
        LockSupport.parkNanos(PAUSE);
      }
    }
  }
}
