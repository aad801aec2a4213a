package stackbook.host;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a running cell sends its output: a Jupyter client, a shell or a test. */
public interface Frontend {
  /**
   * The place in a cell that an error or a note is about. Lines count from 1, and columns are
   * UTF-16 units from 0.
   *
   * @param cell the text of the cell, which may be an earlier one
   */
  record Mark(
      boolean isError,
      String text,
      String cell,
      int line,
      int column,
      int endLine,
      int endColumn) {}

  /** Writes to the {@code stdout} stream. The text shows soon, and before any later output. */
  void print(String text);

  /** Shows a view, given in several MIME types. */
  void display(String view, Map<String, String> data);

  /** Tells a client that can underline it. */
  default void mark(Mark mark) {}

  /** A text that the client has sent along with the cell, such as its {@code cellId}. */
  default Optional<String> told(String key) {
    return Optional.empty();
  }

  /** Sends the cell's value. */
  void result(String text);

  /** The same, with a second form for a browser. */
  default void result(String text, String html) {
    result(text);
  }

  /** Shows or updates the cell's one line of progress. The empty text takes it away. */
  void progress(String text);

  /**
   * Asks the user for a line. Null at the end of the input, if the client takes no questions, or if
   * the cell is interrupted meanwhile.
   */
  @Nullable String readLine();
}
