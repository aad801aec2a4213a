package stackbook.wim.builtin;

import java.nio.charset.Charset;
import java.util.function.Supplier;
import stackbook.machine.FileStore;
import stackbook.machine.Terminal;

/** A stream that is read. */
final class ReadStream implements Stream {
  static final int END = -1;

  /** Gives the next piece of the text, which is empty at its end. */
  private final Supplier<String> more;

  private String piece;
  private int at;

  private ReadStream(String first, Supplier<String> more) {
    this.piece = first;
    this.more = more;
  }

  static ReadStream of(String text) {
    return new ReadStream(text, () -> "");
  }

  static ReadStream of(Terminal terminal) {
    return new ReadStream(
        "",
        () -> {
          String line = terminal.readLine();
          return line == null ? "" : line + "\n";
        });
  }

  /** It goes by lines, so that it sees what is written to the file in the meantime. */
  static ReadStream of(FileStore.Content file, Charset charset) {
    int[] next = {0};
    return new ReadStream(
        "",
        () -> {
          int start = Math.min(next[0], file.length);
          int end = start;
          while (end < file.length && (end == start || file.cells[end - 1] != '\n')) {
            end++;
          }
          next[0] = end;
          return new String(file.bytes(start, end), charset);
        });
  }

  int peek() {
    if (at == piece.length()) {
      piece = more.get();
      at = 0;
    }
    return piece.isEmpty() ? END : piece.codePointAt(at);
  }

  int take() {
    int c = peek();
    at += c == END ? 0 : Character.charCount(c);
    return c;
  }

  /** Takes the next character if it is this one. */
  boolean take(int wanted) {
    return peek() == wanted && take() == wanted;
  }
}
