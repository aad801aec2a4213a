package stackbook.wim.builtin;

import java.util.function.Consumer;

/** A stream that is written. It knows its column, for format/2. */
final class WriteStream implements Stream {
  private final Consumer<String> target;
  private int column;

  WriteStream(Consumer<String> target) {
    this.target = target;
  }

  int column() {
    return column;
  }

  void print(String text) {
    column = columnAfter(column, text);
    target.accept(text);
  }

  static int columnAfter(int start, String text) {
    int lineStart = text.lastIndexOf('\n') + 1;
    int column = lineStart > 0 ? 0 : start;
    for (int at = lineStart; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      column = (text.charAt(at) == '\t' ? column | 7 : column) + 1;
    }
    return column;
  }
}
