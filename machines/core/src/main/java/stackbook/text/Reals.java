package stackbook.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Locale;

/**
 * Floating-point numbers to and from digits, exactly. In a browser, Java's own conversions are off
 * by one in the last place.
 */
public final class Reals {
  private static final int DOUBLE_BITS = 53;
  private static final int FLOAT_BITS = 24;

  /** A number with more digits before its point, or more zeros behind it, is infinite or zero. */
  private static final int MOST_PLACES = 1100;

  private Reals() {}

  /** Reads {@code 2.5}, {@code .5e-3} or {@code 0x1.8p4}, in lower case and without a sign. */
  public static double parse(String text, boolean isFloat) {
    boolean isHex = text.startsWith("0x");
    String number = text.substring(isHex ? 2 : 0);
    int mark = number.indexOf(isHex ? 'p' : 'e');
    String digits = mark < 0 ? number : number.substring(0, mark);
    int places = digits.contains(".") ? digits.length() - 1 - digits.indexOf('.') : 0;
    BigInteger whole = new BigInteger(digits.replace(".", ""), isHex ? 16 : 10);
    BigInteger most = BigInteger.valueOf(MOST_PLACES + 4L * digits.length());
    BigInteger written = new BigInteger(mark < 0 ? "0" : number.substring(mark + 1));
    int exponent = written.min(most).max(most.negate()).intValue();
    return isHex
        ? nearest(whole, BigInteger.TWO, exponent - 4 * places, isFloat)
        : nearest(whole, BigInteger.TEN, exponent - places, isFloat);
  }

  /** Reads a double, with or without a sign. */
  public static double parse(String text) {
    double size = parse(text.toLowerCase(Locale.ROOT).replaceFirst("^[-+]", ""), false);
    return text.startsWith("-") ? -size : size;
  }

  /** The double or the float that is nearest to a value. */
  public static double nearest(BigDecimal value, boolean isFloat) {
    return value.signum()
        * nearest(value.unscaledValue().abs(), BigInteger.TEN, -value.scale(), isFloat);
  }

  /** Of whole · base^exponent. A tie goes to the even neighbour. */
  private static double nearest(BigInteger whole, BigInteger base, int exponent, boolean isFloat) {
    BigInteger above = whole.multiply(base.pow(Math.max(0, exponent)));
    BigInteger below = base.pow(Math.max(0, -exponent));
    int leading = above.bitLength() - below.bitLength();
    leading -= above.shiftLeft(-leading).compareTo(below) < 0 ? 1 : 0;
    int last =
        isFloat
            ? Math.max(leading, Float.MIN_EXPONENT) - FLOAT_BITS + 1
            : Math.max(leading, Double.MIN_EXPONENT) - DOUBLE_BITS + 1;
    BigInteger unit = below.shiftLeft(Math.max(0, last));
    BigInteger[] units = above.shiftLeft(Math.max(0, -last)).divideAndRemainder(unit);
    int half = units[1].shiftLeft(1).compareTo(unit);
    long rounded = units[0].longValue() + (half > 0 || (half == 0 && units[0].testBit(0)) ? 1 : 0);
    double value = StrictMath.scalb((double) rounded, last);
    return isFloat ? (float) value : value;
  }

  /** How many significant digits a value has. */
  public static int digits(BigDecimal value) {
    return value.unscaledValue().abs().toString().length();
  }

  /** The power of ten of the first digit. */
  public static int exponent(BigDecimal value) {
    return value.signum() == 0 ? 0 : digits(value) - value.scale() - 1;
  }

  /** The value with at most this many significant digits. */
  public static BigDecimal significant(BigDecimal value, int digits, RoundingMode mode) {
    int surplus = digits(value) - digits;
    // Rounding up may add a digit, as from 9.99 to 10.0.
    return surplus <= 0
        ? value
        : significant(value.setScale(value.scale() - surplus, mode), digits, mode);
  }

  /** As C's {@code %f}. */
  public static String fixed(BigDecimal value, int decimals, boolean keepsPoint) {
    return value.setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        + (decimals == 0 && keepsPoint ? "." : "");
  }

  /** As C's {@code %e}, for a value that has no more digits than are to be written. */
  public static String exponential(BigDecimal value, int decimals, boolean keepsPoint) {
    int exponent = exponent(value);
    return fixed(value.movePointLeft(exponent), decimals, keepsPoint)
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }

  /** {@code x % y}, which has the sign of x. */
  public static double remainder(double x, double y) {
    double rest = StrictMath.IEEEremainder(Math.abs(x), Math.abs(y));
    return Math.copySign(rest < 0 ? rest + Math.abs(y) : rest, x);
  }
}
