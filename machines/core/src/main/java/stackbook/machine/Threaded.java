package stackbook.machine;

import java.util.List;

/** A machine that runs several threads. */
public interface Threaded {
  enum Status {
    RUNNING,
    READY,
    BLOCKED,
    ENDED
  }

  /**
   * @param name the thread's function
   * @param reason what a blocked thread waits for, such as {@code mutex m}; otherwise empty
   */
  record ThreadState(int tid, String name, Status status, String reason) {}

  /** The state of the first threads, by their tids. */
  List<ThreadState> threads(int atMost);

  /** How many threads there have been. */
  int threadCount();
}
