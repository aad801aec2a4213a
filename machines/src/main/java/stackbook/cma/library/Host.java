package stackbook.cma.library;

/** What the library needs of the machine that runs it. A bad address is that machine's fault. */
public interface Host {
  long read(long address);

  void write(long address, long value);

  /** The address of a new block on the heap, or 0. */
  long allocate(long cells);

  void release(long address);

  long blockSize(long address);

  void exitProgram(long status);

  long steps();

  /** Accounts for work on this many cells within one instruction. */
  void spend(int cells);

  // The library reaches a cell by a pointer and an offset, so that the machine can tell its object.

  /**
   * @param looks false if the content is only copied
   */
  default long read(long pointer, long offset, boolean looks) {
    return read(pointer + offset);
  }

  default void write(long pointer, long offset, long value) {
    write(pointer + offset, value);
  }

  /** Reads a cell of which only a byte is wanted. */
  default long readByte(long pointer, long offset) {
    return read(pointer, offset, true);
  }

  default void writeByte(long pointer, long offset, long value) {
    write(pointer, offset, value);
  }

  default void copy(long to, long from, long offset) {
    write(to + offset, read(from + offset));
  }

  default long newBlock(long cells) {
    return allocate(cells);
  }

  /** The cell of {@code errno}, or 0 if the program does not name it. */
  default long errnoAddress() {
    return 0;
  }

  /** A step takes a microsecond. */
  default long busyMicroseconds() {
    return steps();
  }
}
