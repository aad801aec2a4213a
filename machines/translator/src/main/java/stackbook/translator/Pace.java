package stackbook.translator;

/**
 * Says how many steps to make until the next pause. HotSpot compiles a method by the number of its
 * calls, and can put better code in place only between them. So new code pauses often, and so does
 * code that is slow again because HotSpot has thrown its compiled form away.
 */
final class Pace {
  static final int SHORTEST = 500;
  static final int LONGEST = 16_000;

  /** A stretch grows by one step whenever the code has got this many steps older. */
  private static final int AGEING = 2048;

  /** Compiled code takes less for a step. */
  private static final int SLOW_NANOS = 10;

  private long newSince;
  private long lastSteps;
  private long lastNanos;
  private boolean wasSlow;

  void renew(long steps) {
    newSince = steps;
  }

  /** The length of the stretch that begins at this step and time. */
  int next(long steps, long nanos) {
    boolean slow = nanos - lastNanos > SLOW_NANOS * (steps - lastSteps);
    // A single slow stretch may have held a collection.
    if (slow && wasSlow) {
      renew(steps);
    }
    wasSlow = slow;
    lastSteps = steps;
    lastNanos = nanos;
    return (int) Math.min(LONGEST, SHORTEST + (steps - newSince) / AGEING);
  }
}
