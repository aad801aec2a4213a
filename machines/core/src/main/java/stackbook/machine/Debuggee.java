package stackbook.machine;

import java.util.List;
import java.util.function.Supplier;

/**
 * A machine in the terms of its program's source. Asking changes nothing, and evaluates nothing.
 */
public interface Debuggee {
  /**
   * An open call.
   *
   * @param address the instruction that is next, or for a caller the one that has made the call
   */
  record Call(String name, int address, Supplier<List<Datum>> variables) {}

  /** The open calls of a thread, the innermost first. */
  List<Call> calls(int thread, int atMost);

  /** A number that is greater in a call than in its caller. It is asked at every step. */
  int level();

  /** Whether the next instruction is the first one behind a call. */
  boolean isBehindCall();

  /** The thread that runs. */
  default int thread() {
    return 0;
  }
}
