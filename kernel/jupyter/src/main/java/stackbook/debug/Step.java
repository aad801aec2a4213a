package stackbook.debug;

import stackbook.debug.Debugger.Motion;

/**
 * A motion that is under way.
 *
 * @param level that of the thread where it began
 */
record Step(Motion motion, int thread, int level) {
  static final Step NONE = new Step(Motion.CONTINUE, 0, 0);

  /** The level of a thread that does not run is not known, so that one stops at its next line. */
  static Step from(Position start, Motion motion, int thread) {
    boolean runs = thread == start.debuggee.thread();
    return new Step(motion, thread, runs ? start.debuggee.level() : Integer.MAX_VALUE);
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
    boolean hasReturned = now < level && level < Integer.MAX_VALUE && here.isBehindCall();
    return switch (motion) {
      case STEP_IN -> hasReturned || here.isAtStop();
      case NEXT -> hasReturned || (now <= level && here.isAtStop());
      case STEP_OUT -> hasReturned || (now < level && here.isAtStop());
      default -> now <= level && here.isAtStop();
    };
  }
}
