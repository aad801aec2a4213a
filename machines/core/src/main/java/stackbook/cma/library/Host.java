package stackbook.cma.library;

/**
 * What the library needs of the machine that runs it. It reaches a cell by a pointer and an offset,
 * so that the machine can tell its object. A bad address is that machine's fault.
 */
public interface Host {
  /**
   * @param looks false if the content is only copied
   */
  long read(long pointer, long offset, boolean looks);

  void write(long pointer, long offset, long value);

  /** Reads a cell of which only a byte is wanted. */
  long readByte(long pointer, long offset);

  void writeByte(long pointer, long offset, long value);

  void copy(long to, long from, long offset);

  /** The address of a new block on the heap, or 0. */
  long newBlock(long cells);

  long blockSize(long address);

  void release(long address);

  /** Only a program that names {@code errno} has a cell for it. */
  void setErrno(int number);

  int errno(int otherwise);

  void exitProgram(long status);

  /** Accounts for work on this many cells within one instruction. */
  void spend(int cells);

  long steps();

  long busyMicroseconds();
}
