package stackbook.browser;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.teavm.interop.Export;
import org.teavm.interop.Import;

/**
 * A browser's stack holds about a thousand levels of a recursion, and a list of 10,000 elements is
 * a tree of that depth. So a deep recursion goes on from stack to stack, which worker.ts provides.
 *
 * <p>Where WebAssembly runs out of stack or memory, it leaves all frames of that stack at once, and
 * no {@code catch} or {@code finally} sees that. The worker does, and it becomes Java's own error.
 */
public final class Stacks {
  /** A stack has about a megabyte, and a level takes up to three kilobytes. */
  private static final int LEVELS = 100;

  private static final int MOST_STACKS = 4000;

  private static int stacks;
  private static int levels;
  private static @Nullable Runnable waiting;

  private Stacks() {}

  /** Makes a call that is one level of a recursion: see {@code build.Recursions}. */
  public static <T> T deeper(Supplier<T> call) {
    if (levels == LEVELS) {
      List<T> result = new ArrayList<>();
      onNew(() -> result.add(call.get()));
      return result.get(0);
    }
    levels++;
    try {
      return call.get();
    } finally {
      levels--;
    }
  }

  /** Does the work on a new stack, and throws for a trap what the JVM would have thrown. */
  static void onNew(Runnable work) {
    if (stacks == MOST_STACKS) {
      throw new StackOverflowError();
    }
    List<Throwable> thrown = new ArrayList<>();
    waiting =
        () -> {
          try {
            work.run();
          } catch (RuntimeException | Error e) {
            thrown.add(e);
          }
        };
    int outerLevels = levels;
    levels = 0;
    stacks++;
    boolean isTrapped = runWaitingOnNewStack();
    stacks--;
    levels = outerLevels;
    if (isTrapped) {
      throw errorFor(BrowserKernel.worker().trap());
    } else if (!thrown.isEmpty() && thrown.get(0) instanceof Error error) {
      throw error;
    } else if (!thrown.isEmpty()) {
      throw (RuntimeException) thrown.get(0);
    }
  }

  /** For the worker to start. A stack cannot wait for another while JavaScript is on it. */
  static void leave(Runnable work) {
    stacks = 0;
    levels = 0;
    waiting = work;
  }

  @Export(name = "runWaiting")
  public static void runWaiting() {
    Objects.requireNonNull(waiting).run();
  }

  @Import(module = "stackbook", name = "runWaitingOnNewStack")
  private static native boolean runWaitingOnNewStack();

  /** Browsers differ in the class of what they throw, and agree only in some words. */
  private static Error errorFor(String trap) {
    String words = trap.toLowerCase(Locale.ROOT);
    if (words.contains("stack") || words.contains("recursion")) {
      return new StackOverflowError();
    }
    return words.matches("(?s).*(memory|too large|too many|too big).*")
        ? new OutOfMemoryError()
        : new AssertionError(trap);
  }
}
