package stackbook.wim.builtin;

/** A Prolog exception on its way from a built-in to the instruction that runs it. */
public final class Thrown extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int ball;

  private final int highestFrame;

  Thrown(int ball) {
    this(ball, Integer.MAX_VALUE);
  }

  Thrown(int ball, int highestFrame) {
    super(null, null, false, false);
    this.ball = ball;
    this.highestFrame = highestFrame;
  }

  /**
   * No catch/3 above this frame may take it: a ball that goes on from a cleanup has passed those.
   */
  public int highestFrame() {
    return highestFrame;
  }

  /** The heap address of the term that is thrown. */
  public int ball() {
    return ball;
  }
}
