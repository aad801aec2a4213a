package stackbook.cma.library;

import java.util.regex.Matcher;

/** Reads an integer as {@code strtol} and {@code scanf} do: space, a sign, a prefix, digits. */
final class Numeral {
  private static final int MAX_FLOATING = 2000;

  private final Input in;

  /** How many more characters it may take. */
  private int width;

  private int taken;
  private int length;

  /** Whether the number was too large. */
  boolean overflowed;

  Numeral(Input in, int width) {
    this.in = in;
    this.width = width;
  }

  /** Takes characters as long as they may become a floating-point number, and gives that number. */
  static String floating(Input in, int width) {
    StringBuilder taken = new StringBuilder();
    String number = "";
    while (taken.length() < Math.min(width, MAX_FLOATING) && in.peek() != Library.EOF) {
      Matcher next = Decimals.NUMBER.matcher(taken.append((char) in.peek()));
      if (next.matches()) {
        number = taken.toString();
      } else if (!next.hitEnd()) {
        break;
      }
      in.take();
    }
    return number;
  }

  /** The characters up to the last digit, or 0 if there was no number. */
  int length() {
    return length;
  }

  /**
   * The number, or the nearest one that 64 bits hold.
   *
   * @param base 0 to go by the prefix
   */
  long read(int base, boolean signed) {
    if (base < 0 || base == 1 || base > Character.MAX_RADIX) {
      return 0;
    }
    taken = in.skipSpace();
    boolean negative = accept('-');
    if (!negative) {
      accept('+');
    }
    int radix = base == 0 ? 10 : base;
    if ((base == 0 || base == 16) && accept('0')) {
      length = taken;
      radix = accept('x') || accept('X') || base == 16 ? 16 : 8;
    }
    long value = 0;
    boolean overflow = false;
    while (width > 0 && Ctype.digitValue(in.peek()) < radix) {
      int digit = Ctype.digitValue(take());
      overflow |= Long.compareUnsigned(value, Long.divideUnsigned(-1L - digit, radix)) > 0;
      value = value * radix + digit;
      length = taken;
    }
    overflowed = overflow || (signed && value < 0 && !(negative && value == Long.MIN_VALUE));
    if (signed && (overflow || value < 0)) {
      return negative ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
    return overflow ? -1 : negative ? -value : value;
  }

  private boolean accept(char c) {
    boolean there = width > 0 && in.peek() == c;
    if (there) {
      take();
    }
    return there;
  }

  private int take() {
    width--;
    taken++;
    return in.take();
  }
}
