package stackbook.cma.library;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** The functions of string.h, on the machine's store. */
final class Strings {
  private static final long ALL = Long.MAX_VALUE;

  private final Host host;

  /** Where {@code strtok} goes on. */
  private long nextToken;

  Strings(Host host) {
    this.host = host;
  }

  void spend(int cells) {
    host.spend(cells);
  }

  long get(long pointer, long offset) {
    host.spend(1);
    return host.read(pointer, offset, true);
  }

  private int byteAt(long pointer, long offset) {
    host.spend(1);
    return (int) host.readByte(pointer, offset) & 0xff;
  }

  long set(long pointer, long value) {
    return set(pointer, 0, value);
  }

  long set(long pointer, long offset, long value) {
    host.spend(1);
    host.write(pointer, offset, value);
    return value;
  }

  /** Stores a cell that may be known to be just one byte. */
  void set(long pointer, long offset, long value, boolean isByte) {
    if (isByte) {
      host.spend(1);
      host.writeByte(pointer, offset, value);
    } else {
      set(pointer, offset, value);
    }
  }

  long length(long text, long atMost) {
    long length = 0;
    while (length < atMost && byteAt(text, length) != 0) {
      length++;
    }
    return length;
  }

  /** The bytes of a string, without its 0. */
  String text(long address, long atMost) {
    StringBuilder text = new StringBuilder();
    for (int c; text.length() < atMost && (c = byteAt(address, text.length())) != 0; ) {
      text.append((char) c);
    }
    return text.toString();
  }

  Input reader(long text) {
    return new Input() {
      private long at;

      @Override
      public int peek() {
        int c = byteAt(text, at);
        return c == 0 ? Library.EOF : c;
      }

      @Override
      public int take() {
        int c = peek();
        at += c == Library.EOF ? 0 : 1;
        return c;
      }
    };
  }

  void putBytes(long to, String bytes) {
    putBytes(to, 0, bytes);
  }

  private void putBytes(long to, long offset, String bytes) {
    for (int i = 0; i < bytes.length(); i++) {
      set(to, offset + i, (byte) bytes.charAt(i), true);
    }
  }

  /**
   * Stores as much of a text as fits into this many cells with its 0, and gives its full length.
   */
  long put(long to, String bytes, long cells) {
    if (cells > 0) {
      putBytes(to, bytes.substring(0, (int) Math.min(bytes.length(), cells - 1)) + "\0");
    }
    return bytes.length();
  }

  long strcpy(long to, long from, long atMost) {
    put(to, text(from, atMost), ALL);
    return to;
  }

  long strcat(long to, long from, long atMost) {
    putBytes(to, length(to, ALL), text(from, atMost) + "\0");
    return to;
  }

  long strncpy(long to, long from, long cells) {
    String text = text(from, cells);
    putBytes(to, text);
    for (long i = text.length(); i < cells; i++) {
      set(to, i, 0);
    }
    return to;
  }

  long compare(long left, long right, long atMost, boolean anyCase) {
    for (long i = 0; i < atMost; i++) {
      long a = anyCase ? Ctype.toLower(byteAt(left, i)) : byteAt(left, i);
      long b = anyCase ? Ctype.toLower(byteAt(right, i)) : byteAt(right, i);
      if (a != b || a == 0) {
        return a - b;
      }
    }
    return 0;
  }

  /** Cells compare as their bytes do under gcc, the lowest first. */
  long compareCells(long left, long right, long cells) {
    for (long i = 0; i < cells; i++) {
      long a = get(left, i);
      long b = get(right, i);
      if (a != b) {
        boolean bytes = Math.min(a, b) >= Byte.MIN_VALUE && Math.max(a, b) <= 0xff;
        int shift = bytes ? 0 : Long.numberOfTrailingZeros(a ^ b) / Byte.SIZE * Byte.SIZE;
        long difference = ((a >> shift) & 0xff) - ((b >> shift) & 0xff);
        if (difference != 0) {
          return difference;
        }
      }
    }
    return 0;
  }

  long find(long from, long c, long cells) {
    for (long i = 0; i < cells; i++) {
      if (byteAt(from, i) == (c & 0xff)) {
        return from + i;
      }
    }
    return 0;
  }

  long findLast(long text, long c) {
    int index = (text(text, ALL) + "\0").lastIndexOf((int) c & 0xff);
    return index < 0 ? 0 : text + index;
  }

  long findAny(long text, long characters) {
    long at = text + span(text, characters, false);
    return byteAt(at, 0) == 0 ? 0 : at;
  }

  long search(long text, long wanted) {
    long length = length(wanted, ALL);
    for (long at = text; ; at++) {
      if (compare(at, wanted, length, false) == 0) {
        return at;
      } else if (byteAt(at, 0) == 0) {
        return 0;
      }
    }
  }

  /** How many characters at the start of a text are among these, or are not. */
  long span(long text, long characters, boolean among) {
    boolean[] listed = new boolean[0x100];
    text(characters, ALL).chars().forEach(c -> listed[c] = true);
    long length = 0;
    for (int c; (c = byteAt(text, length)) != 0 && listed[c] == among; ) {
      length++;
    }
    return length;
  }

  /** {@code strtok_r}, which keeps its place in a cell of the caller's. */
  long token(long text, long separators, long place) {
    long own = nextToken;
    long token = token(text == 0 ? get(place, 0) : text, separators);
    set(place, nextToken);
    nextToken = own;
    return token;
  }

  long token(long text, long separators) {
    long from = text == 0 ? nextToken : text;
    long start = from + span(from, separators, true);
    nextToken = start + span(start, separators, false);
    if (nextToken == start) {
      return 0;
    }
    if (byteAt(nextToken, 0) != 0) {
      set(nextToken++, 0);
    }
    return start;
  }

  long fill(long to, long value, long cells) {
    // For a wider element the compiler has repeated the byte. Only 0 and -1 are the same either
    // way.
    boolean isByte = value != -1 && value == (byte) value;
    for (long i = 0; i < cells; i++) {
      set(to, i, value, isByte);
    }
    return to;
  }

  long move(long to, long from, long cells) {
    for (long i = 0; i < cells; i++) {
      long offset = to > from && to - from < cells ? cells - 1 - i : i;
      host.spend(1);
      host.copy(to, from, offset);
    }
    return to;
  }

  void save(LongConsumer out) {
    out.accept(nextToken);
  }

  void restore(LongSupplier in) {
    nextToken = in.getAsLong();
  }
}
