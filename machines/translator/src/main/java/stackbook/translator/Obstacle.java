package stackbook.translator;

/** Why an instruction's method cannot be specialized on some path. */
enum Obstacle {
  /** It reads a cell that a change which has been put off may concern. */
  STALE,
  /** It does something that plans cannot express, such as a loop of unknown length. */
  UNFIT;

  @SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace and never changes.
  static final Signal NO_ROOM = UNFIT.signal();

  Signal signal() {
    return new Signal(this);
  }

  static final class Signal extends RuntimeException {
    private static final long serialVersionUID = 1;

    final Obstacle obstacle;

    private Signal(Obstacle obstacle) {
      super(null, null, false, false);
      this.obstacle = obstacle;
    }
  }
}
