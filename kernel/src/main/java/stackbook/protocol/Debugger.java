package stackbook.protocol;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stackbook.host.Interpreter;

/**
 * What the debugger protocol asks of the kernel. A source is known by its path, which for a cell is
 * that of {@link CellPaths}. Lines and columns count from 1, and so do threads.
 */
public interface Debugger {
  enum Motion {
    CONTINUE,
    NEXT,
    STEP_IN,
    STEP_OUT,
    STEP_BACK,
    REVERSE_CONTINUE
  }

  enum Reason {
    BREAKPOINT,
    STEP,
    PAUSE,
    EXCEPTION,
    ENTRY
  }

  /**
   * Why a run stands still.
   *
   * @param text the error, or empty
   */
  record Halt(Reason reason, int thread, String text) {}

  /** Is told on the thread that runs the cell. */
  interface Listener {
    void stopped(Halt halt);

    void continued(int thread);
  }

  /**
   * @param content all the text at that path
   */
  record Location(String path, String content, int line, int column) {}

  record Frame(String name, Location location, Supplier<List<Variable>> variables) {}

  /**
   * @param parts null if it does not unfold
   * @param view the variable in several MIME types
   */
  record Variable(
      String name,
      String value,
      @Nullable Supplier<List<Variable>> parts,
      Supplier<Map<String, String>> view) {}

  /** The notebook whose runs it stops. */
  Interpreter notebook();

  void attach(Listener listener);

  /** Forgets all breakpoints, and lets a run that stands still go on. */
  void detach();

  /**
   * Replaces the breakpoints of a source.
   *
   * @param content its text, if the client has sent that
   * @return for each line the one at which a run will stop, or 0 if there is none
   */
  List<Integer> setBreakpoints(String path, @Nullable String content, List<Integer> lines);

  /** Asks the run to stop soon. False if there is no run that could. */
  boolean pause();

  /** What the notebook has defined. */
  List<Variable> definitions();

  /** Empty unless a run stands still. The methods below are for that time. */
  Optional<Halt> halt();

  void resume(Motion motion, int thread);

  /** The names of the threads by their numbers. */
  Map<Integer, String> threads();

  /** The open calls, the innermost first. */
  List<Frame> frames(int thread);

  List<Variable> registers();
}
