package stackbook.code;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.text.Span;

/**
 * Where a debugger stops in compiled code. A compiler names the pieces of source at which it may,
 * and most of them count only if they begin another line than the piece before them.
 */
public final class Stops {
  /** For an open scheme: the line in which it began, and the line that it has come to. */
  private static final class Lines {
    @Nullable Span first;
    @Nullable Span current;
  }

  private final Deque<Lines> open = new ArrayDeque<>(List.of(new Lines()));
  private @Nullable Span pending;

  Stops() {}

  /** Stops before the next instruction. */
  public void at(Span piece) {
    pending = piece;
    open.element().first = open.element().current = piece;
  }

  /** The same, unless the run comes from this very line. */
  public void atNewLine(Span piece) {
    Span current = open.element().current;
    if (current == null
        || !current.source().equals(piece.source())
        || current.line() != piece.line()) {
      at(piece);
    }
  }

  /**
   * The code that follows is the body of a function or a loop, to which a run may come from any
   * line.
   */
  public void beginBody() {
    open.element().current = null;
  }

  void enterScheme() {
    Lines inner = new Lines();
    inner.first = inner.current = open.element().current;
    open.push(inner);
  }

  void leaveScheme() {
    Lines inner = open.pop();
    open.element().current = inner.current;
  }

  /** A jump comes to a label from the beginning of its scheme, and not from the code above it. */
  void passLabel() {
    open.element().current = open.element().first;
  }

  /** The stop before the instruction that is being emitted. */
  @Nullable Span take() {
    Span stop = pending;
    pending = null;
    return stop;
  }
}
