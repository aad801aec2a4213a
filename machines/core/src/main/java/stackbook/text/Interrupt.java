package stackbook.text;

import java.util.Objects;
import java.util.function.Supplier;

/**
 * The stop button. Any loop that may run long calls {@link #check} now and then. Java's own thread
 * interrupt is not used, since it closes whatever channel the thread is working on.
 *
 * <p>This is the core's only ThreadLocal. A cell, its replay and a completion may run at once, each
 * under a button of its own. A plain field would mix them up, and a parameter would have to pass
 * through every scanner, compiler and printer. With one thread, a ThreadLocal is just a field.
 */
public final class Interrupt {
  private static final ThreadLocal<Interrupt> CURRENT = new ThreadLocal<>();

  private final Runnable lookout;
  private volatile boolean raised;

  public Interrupt() {
    this(() -> {});
  }

  /**
   * @param lookout runs at each look at the button, and may end the work for a reason of its own
   */
  public Interrupt(Runnable lookout) {
    this.lookout = lookout;
  }

  /** Does work on this thread that {@link #raise} can end from another. */
  public <T> T during(Supplier<T> work) {
    Interrupt outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** The button of this thread's work, for a part of it that is done elsewhere. */
  public static Interrupt current() {
    return Objects.requireNonNullElseGet(CURRENT.get(), Interrupt::new);
  }

  public void raise() {
    raised = true;
  }

  /** Ends this thread's work with a KeyboardInterrupt if the button was pressed. */
  public static void check() {
    Interrupt current = CURRENT.get();
    if (current != null) {
      current.look();
    }
  }

  private void look() {
    if (raised) {
      throw problem();
    }
    lookout.run();
  }

  /** For a part of the work that this button ends, and a further lookout as well. */
  public Interrupt also(Runnable further) {
    return new Interrupt(
        () -> {
          look();
          further.run();
        });
  }

  public static Problem problem() {
    return new Problem(Problem.Kind.INTERRUPT, "the cell was interrupted");
  }
}
