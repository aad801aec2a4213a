package stackbook.cma.library;

/** What a {@code FILE *} stands for. */
interface Stream extends Input {
  /** Gives how many bytes it has taken, or EOF. */
  int write(String bytes);

  /** {@code ungetc} */
  int giveBack(int c);

  /** Whether reading has run into the end. */
  boolean hasEnded();

  default void clearEnd() {}

  default boolean writeCell(long cell) {
    return write(String.valueOf((char) (cell & 0xff))) > 0;
  }

  /** The next cell, which the caller has seen to be there. */
  default long takeCell() {
    return (byte) take();
  }
}
