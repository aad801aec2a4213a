package stackbook.cma.library;

/** What a {@code FILE *} stands for. */
abstract class Stream implements Input {
  int givenBack = Library.EOF;

  /** Whether reading has run into the end. */
  boolean ended;

  /** Gives how many bytes it has taken, or EOF. */
  abstract int write(String bytes);

  /** {@code ungetc} */
  final int giveBack(int c) {
    if (c == Library.EOF || givenBack != Library.EOF) {
      return Library.EOF;
    }
    givenBack = c & 0xff;
    ended = false;
    return givenBack;
  }

  final boolean hasEnded() {
    return ended;
  }

  void clearEnd() {}

  boolean writeCell(long cell) {
    return write(String.valueOf((char) (cell & 0xff))) > 0;
  }

  /** The next cell, which the caller has seen to be there. */
  long takeCell() {
    return (byte) take();
  }
}
