package stackbook.machine;

/**
 * Thrown by an instruction that lacks room and has not changed anything yet. It is begun again once
 * the stack has grown or the heap has been collected. So no object moves in the middle of an
 * instruction, and translated code never has to call the collector.
 */
public final class Shortage extends RuntimeException {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace and no other state.
  public static final Shortage SIGNAL = new Shortage();

  private Shortage() {
    super(null, null, false, false);
  }
}
