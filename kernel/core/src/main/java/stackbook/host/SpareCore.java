package stackbook.host;

/**
 * Does work beside the cell's, piece after piece. Where there is no other core, the caller does.
 */
public interface SpareCore {
  void add(Runnable work);

  /** Returns when all the work is done. */
  void await();
}
