package stackbook.cma.library;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import stackbook.text.Reals;

/** Floating-point numbers as text. Digits are rounded from the exact value, as glibc does it. */
public final class Decimals {
  private static final int FRACTION_BITS = 52;
  private static final int MOST_DIGITS = 17;

  /** What {@code strtod} reads. */
  static final Pattern NUMBER =
      Pattern.compile(
          "(?i)[-+]?(inf(inity)?|nan|0x(\\p{XDigit}++\\.?\\p{XDigit}*+|\\.\\p{XDigit}++)(p[-+]?\\d++)?|(\\d++\\.?\\d*+|\\.\\d++)(e[-+]?\\d++)?)");

  private Decimals() {}

  /** The bits of the number that a text stands for. Empty if it is none. */
  public static OptionalLong parse(String text, boolean isFloat) {
    if (!NUMBER.matcher(text).matches()) {
      return OptionalLong.empty();
    }
    String digits = text.toLowerCase(Locale.ROOT).replaceFirst("^[-+]", "");
    double value =
        digits.startsWith("i")
            ? Double.POSITIVE_INFINITY
            : digits.startsWith("n") ? Double.NaN : Reals.parse(digits, isFloat);
    return OptionalLong.of(
        Double.doubleToLongBits(value) | (text.startsWith("-") ? Long.MIN_VALUE : 0));
  }

  /** The fewest digits that give this number back, always with a point. */
  public static String text(long bits, boolean isFloat) {
    double size = Math.abs(Double.longBitsToDouble(bits));
    String sign = bits < 0 ? "-" : "";
    if (!Double.isFinite(size)) {
      return sign + special(size);
    }
    BigDecimal rounded = BigDecimal.ZERO;
    for (int digits = 1;
        digits <= MOST_DIGITS && Reals.nearest(rounded, isFloat) != size;
        digits++) {
      rounded = significant(size, digits);
    }
    boolean isPlain = size == 0 || (size >= 1e-4 && size < 1e16);
    return sign
        + (isPlain
            ? rounded.setScale(Math.max(1, rounded.scale())).toPlainString()
            : Reals.exponential(rounded, Math.max(1, Reals.digits(rounded) - 1), false));
  }

  /** Whether a cell of unknown type is more likely a floating-point number than an integer. */
  public static boolean looksFloating(long bits) {
    double size = Math.abs(Double.longBitsToDouble(bits));
    return (size > 1e-100 && size < 1e100) || Double.isInfinite(size);
  }

  /**
   * One conversion of {@code printf} in lower case, without its sign.
   *
   * @param precision negative if none is given
   * @param keepsPoint whether the flag {@code #} is given
   */
  static String convert(char letter, double size, int precision, boolean keepsPoint) {
    int digits = precision < 0 ? 6 : precision;
    if (!Double.isFinite(size)) {
      return special(size);
    }
    return switch (letter) {
      case 'f' -> Reals.fixed(new BigDecimal(size), digits, keepsPoint);
      case 'e' -> Reals.exponential(significant(size, digits + 1), digits, keepsPoint);
      case 'g' -> general(size, Math.max(1, digits), keepsPoint);
      default -> hexadecimal(size, precision, keepsPoint);
    };
  }

  private static String special(double size) {
    return Double.isNaN(size) ? "nan" : "inf";
  }

  private static BigDecimal significant(double size, int digits) {
    return Reals.significant(new BigDecimal(size), digits, RoundingMode.HALF_EVEN);
  }

  private static String general(double size, int digits, boolean keepsPoint) {
    BigDecimal rounded = significant(size, digits);
    int exponent = Reals.exponent(rounded);
    int kept = keepsPoint ? digits : Reals.digits(rounded.stripTrailingZeros());
    return exponent < -4 || exponent >= digits
        ? Reals.exponential(rounded, kept - 1, keepsPoint)
        : Reals.fixed(rounded, Math.max(0, kept - 1 - exponent), keepsPoint);
  }

  private static String hexadecimal(double size, int precision, boolean keepsPoint) {
    int exponent = size == 0 ? 0 : Math.max(Double.MIN_EXPONENT, Math.getExponent(size));
    int digits = precision < 0 ? FRACTION_BITS / 4 : Math.min(precision, FRACTION_BITS / 4);
    long scaled = (long) StrictMath.rint(StrictMath.scalb(size, 4 * digits - exponent));
    String all = String.format(Locale.ROOT, "%0" + (digits + 1) + "x", scaled);
    String fraction =
        precision < 0
            ? all.substring(1).replaceFirst("0+$", "")
            : all.substring(1) + "0".repeat(precision - digits);
    String point = fraction.isEmpty() && !keepsPoint ? "" : ".";
    return "0x" + all.charAt(0) + point + fraction + (exponent < 0 ? "p" : "p+") + exponent;
  }
}
