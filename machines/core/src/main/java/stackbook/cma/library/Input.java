package stackbook.cma.library;

/** Bytes to be read, with a look at the next one. At the end both give {@link Library#EOF}. */
interface Input {
  int peek();

  int take();

  /** Skips white space and tells how much there was. */
  default int skipSpace() {
    int count = 0;
    for (; Ctype.isSpace(peek()); count++) {
      take();
    }
    return count;
  }
}
