package stackbook.cma.library;

import static stackbook.cma.library.Library.EOF;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import stackbook.machine.FileStore;

/** A file with a position in it. */
final class OpenFile extends Stream {
  private static final int READS = 1;
  private static final int WRITES = 2;
  private static final int APPENDS = 4;

  private final FileStore.Content file;
  private final int mode;
  private long position;

  /** Whether it was used against its mode: {@code ferror}. */
  boolean failed;

  private OpenFile(FileStore.Content file, int mode) {
    this.file = file;
    this.mode = mode;
  }

  /** The mode is that of {@code fopen}. */
  OpenFile(FileStore.Content file, String mode) {
    this(
        file,
        (mode.startsWith("r") ? READS : WRITES)
            | (mode.contains("+") ? READS | WRITES : 0)
            | (mode.startsWith("a") ? APPENDS : 0));
    file.isChanged |= !mode.startsWith("r");
    position = this.mode == (WRITES | APPENDS) ? file.length : 0;
  }

  @Override
  public int peek() {
    if (givenBack != EOF) {
      return givenBack;
    } else if ((mode & READS) == 0) {
      failed = true;
      return EOF;
    }
    ended |= position >= file.length;
    return position < file.length ? (int) file.cells[(int) position] & 0xff : EOF;
  }

  @Override
  public int take() {
    return peek() == EOF ? EOF : (int) takeCell() & 0xff;
  }

  @Override
  long takeCell() {
    long cell = givenBack != EOF ? (byte) givenBack : file.cells[(int) position++];
    givenBack = EOF;
    return cell;
  }

  @Override
  int write(String bytes) {
    return bytes.chars().allMatch(c -> writeCell((byte) c)) ? bytes.length() : EOF;
  }

  @Override
  boolean writeCell(long cell) {
    if ((mode & WRITES) == 0) {
      failed = true;
      return false;
    }
    position = (mode & APPENDS) != 0 ? file.length : position;
    file.resize(Math.max(file.length, position + 1));
    file.cells[(int) position++] = cell;
    file.isChanged = true;
    return true;
  }

  @Override
  void clearEnd() {
    ended = failed = false;
  }

  /** Whether it is as the disk has it. What the run has written are whole cells. */
  boolean holdsBytes() {
    return !file.isChanged;
  }

  long tell() {
    return position - (givenBack == EOF ? 0 : 1);
  }

  /** The origins are those of {@code fseek}: the start, the position, the end. */
  boolean seek(long offset, long origin) {
    long target = offset + (origin == 0 ? 0 : origin == 1 ? tell() : file.length);
    if (target < 0 || target > Integer.MAX_VALUE || origin < 0 || origin > 2) {
      return false;
    }
    position = target;
    givenBack = EOF;
    ended = false;
    return true;
  }

  void save(FileStore files, LongConsumer out) {
    LongStream.of(
            files.contents.indexOf(file), mode, position, givenBack, ended ? 1 : 0, failed ? 1 : 0)
        .forEach(out);
  }

  static OpenFile restore(FileStore files, LongSupplier in) {
    OpenFile open = new OpenFile(files.contents.get((int) in.getAsLong()), (int) in.getAsLong());
    open.position = in.getAsLong();
    open.givenBack = (int) in.getAsLong();
    open.ended = in.getAsLong() != 0;
    open.failed = in.getAsLong() != 0;
    return open;
  }
}
