package stackbook.debug;

import stackbook.debug.Debugger.Motion;

/** A motion that is under way. It ends only in the thread where it began. */
final class Step {
  static final Step NONE = new Step(Motion.CONTINUE, 0, 0);

  /** The level of a thread that does not run. */
  private static final int UNKNOWN = Integer.MAX_VALUE;

  private final Motion motion;
  private final int thread;

  /** That of the thread where the motion began. */
  private int level;

  private Step(Motion motion, int thread, int level) {
    this.motion = motion;
    this.thread = thread;
    this.level = level;
  }

  static Step from(Position start, Motion motion, int thread) {
    boolean runs = thread == start.debuggee.thread();
    return new Step(motion, thread, runs ? start.debuggee.level() : UNKNOWN);
  }

  boolean goesBack() {
    return motion == Motion.STEP_BACK || motion == Motion.REVERSE_CONTINUE;
  }

  /** Whether it ends only at a breakpoint. */
  boolean continues() {
    return motion == Motion.CONTINUE || motion == Motion.REVERSE_CONTINUE;
  }

  boolean endsAt(Position here) {
    if (continues() || here.debuggee.thread() != thread) {
      return false;
    }
    int now = here.debuggee.level();
    if (level == UNKNOWN && !goesBack()) {
      // The thread has got its turn, and still stands where the user has seen it.
      level = now;
      return false;
    }
    boolean hasReturned = now < level && here.isBehindCall();
    return switch (motion) {
      case STEP_IN -> hasReturned || here.isAtStop();
      case NEXT -> hasReturned || (now <= level && here.isAtStop());
      case STEP_OUT -> hasReturned || (now < level && here.isAtStop());
      default -> now <= level && here.isAtStop();
    };
  }
}
