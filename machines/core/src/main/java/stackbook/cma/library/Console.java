package stackbook.cma.library;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static stackbook.cma.library.Library.EOF;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import stackbook.machine.Terminal;

/**
 * The standard streams. A program sees the bytes of UTF-8, which this package keeps in strings with
 * one byte in each {@code char}.
 */
final class Console extends Stream {
  private final Terminal terminal;
  private final Stall stall;

  /** All input so far, so that an earlier state can be restored. */
  private final StringBuilder input = new StringBuilder();

  private boolean inputExhausted;
  private int position;

  /** The first bytes of a character whose others have not been written yet. */
  private String unfinished = "";

  Console(Terminal terminal, Stall stall) {
    this.stall = stall;
    this.terminal = terminal;
  }

  static String decode(String bytes) {
    return new String(bytes.getBytes(ISO_8859_1), UTF_8);
  }

  @Override
  int write(String bytes) {
    stall.printed(bytes.length());
    String all = unfinished + bytes;
    int whole = all.length() - unfinishedLength(all);
    unfinished = all.substring(whole);
    if (whole > 0) {
      terminal.print(decode(all.substring(0, whole)));
    }
    return bytes.length();
  }

  private static int unfinishedLength(String bytes) {
    for (int count = 1; count <= Math.min(3, bytes.length()); count++) {
      // The first byte of a character begins with as many ones as the character has bytes.
      int ones = Integer.numberOfLeadingZeros(~bytes.charAt(bytes.length() - count) << 24);
      if (ones != 1) {
        return ones > count && ones <= 4 ? count : 0;
      }
    }
    return 0;
  }

  @Override
  public int peek() {
    if (givenBack != EOF) {
      return givenBack;
    }
    if (position == input.length() && !inputExhausted) {
      String line = terminal.readLine();
      inputExhausted = line == null;
      input.append(line == null ? "" : new String((line + "\n").getBytes(UTF_8), ISO_8859_1));
    }
    ended = position == input.length();
    return ended ? EOF : input.charAt(position);
  }

  @Override
  public int take() {
    int c = peek();
    if (givenBack != EOF) {
      givenBack = EOF;
    } else if (c != EOF) {
      position++;
    }
    return c;
  }

  long tell() {
    return position;
  }

  void save(LongConsumer out) {
    out.accept(position);
    out.accept(givenBack);
    out.accept(ended ? 1 : 0);
    out.accept(unfinished.length());
    for (int i = 0; i < unfinished.length(); i++) {
      out.accept(unfinished.charAt(i));
    }
  }

  void restore(LongSupplier in) {
    position = (int) in.getAsLong();
    givenBack = (int) in.getAsLong();
    ended = in.getAsLong() != 0;
    unfinished = "";
    for (long count = in.getAsLong(); count > 0; count--) {
      unfinished += (char) in.getAsLong();
    }
  }
}
