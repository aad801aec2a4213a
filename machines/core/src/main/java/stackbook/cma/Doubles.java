package stackbook.cma;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

import stackbook.promise.Promise;

/** IEEE arithmetic on cells that hold the bits of a {@code double}. */
@Promise.Pure
public final class Doubles {
  /** What an invalid operation gives on x86, where C prints it as {@code -nan}. */
  private static final long INVALID = 0xfff8L << 48;

  private static final double TWO_TO_63 = 0x1p63;

  private Doubles() {}

  /** The bits of a result. Java leaves those of a NaN open, but a run must repeat exactly. */
  public static long result(double value, long a, long b) {
    if (!Double.isNaN(value)) {
      return doubleToRawLongBits(value);
    }
    return Double.isNaN(longBitsToDouble(a)) ? a : Double.isNaN(longBitsToDouble(b)) ? b : INVALID;
  }

  public static long add(long a, long b) {
    return result(longBitsToDouble(a) + longBitsToDouble(b), a, b);
  }

  public static long subtract(long a, long b) {
    return result(longBitsToDouble(a) - longBitsToDouble(b), a, b);
  }

  public static long multiply(long a, long b) {
    return result(longBitsToDouble(a) * longBitsToDouble(b), a, b);
  }

  public static long divide(long a, long b) {
    return result(longBitsToDouble(a) / longBitsToDouble(b), a, b);
  }

  public static long equal(long a, long b) {
    return longBitsToDouble(a) == longBitsToDouble(b) ? 1 : 0;
  }

  public static long less(long a, long b) {
    return longBitsToDouble(a) < longBitsToDouble(b) ? 1 : 0;
  }

  public static long atMost(long a, long b) {
    return longBitsToDouble(a) <= longBitsToDouble(b) ? 1 : 0;
  }

  public static long negate(long a) {
    return a ^ Long.MIN_VALUE;
  }

  /** The nearest {@code float}. */
  public static long shorten(long a) {
    return result((float) longBitsToDouble(a), a, a);
  }

  public static long toFloatBits(long a) {
    return Float.floatToRawIntBits((float) longBitsToDouble(a));
  }

  public static long ofFloatBits(long bits) {
    return doubleToRawLongBits(Float.intBitsToFloat((int) bits));
  }

  public static long ofSigned(long n) {
    return doubleToRawLongBits((double) n);
  }

  /**
   * A number too large for a sign is halved first, and its last bit still counts in the rounding.
   */
  public static long ofUnsigned(long n) {
    return doubleToRawLongBits(n >= 0 ? (double) n : 2.0 * (double) ((n >>> 1) | (n & 1)));
  }

  /** Cuts off the fraction. From 2^63 on, the result is that for an {@code unsigned long}. */
  public static long truncate(long a) {
    double value = longBitsToDouble(a);
    return value < TWO_TO_63 ? (long) value : (long) (value - TWO_TO_63) ^ Long.MIN_VALUE;
  }
}
