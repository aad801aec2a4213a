package stackbook.host;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the wire protocol asks of the kernel. Positions count UTF-16 units, as Java does. */
public interface Interpreter {
  /** How large a stack the thread needs that calls {@link #execute}. */
  long STACK_BYTES = 256L << 20;

  /** An error, in the three parts that Jupyter's messages have. */
  record Failure(String name, String value, List<String> traceback) {}

  /** The words that may replace the text from {@code start} to {@code end}. */
  record Completions(List<String> matches, int start, int end) {}

  enum Completeness {
    COMPLETE,
    INCOMPLETE,
    INVALID
  }

  /** A few lines that greet the user of a console. */
  String banner();

  /**
   * Runs a cell, and never throws. Cells run one after another.
   *
   * @param cellId what the client calls the cell, if it says. That stays when the cell is edited.
   */
  Optional<Failure> execute(
      String cell, int executionCount, @Nullable String cellId, Frontend frontend);

  /** The user has deleted these cells. Called between cells. */
  void deleted(List<String> cellIds);

  /** Ends the cell that is running, if any. Called from another thread. */
  void interrupt();

  Completions complete(String cell, int cursor);

  /** Help on the word at the cursor, as plain text. */
  Optional<String> inspect(String cell, int cursor);

  /** Whether a console should run this text or ask for another line. */
  Completeness completeness(String cell);
}
