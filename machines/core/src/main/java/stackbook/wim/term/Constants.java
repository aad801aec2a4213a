package stackbook.wim.term;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stackbook.text.Reals;

/** Numbers and strings: their order, and how they are spelt in Prolog text and in a listing. */
public final class Constants {
  private static final Pattern NUMBER =
      Pattern.compile("-?[0-9]+(\\.[0-9]+(e[-+]?[0-9]+|Inf|NaN)?)?");

  private Constants() {}

  /** An integer is a Long wherever it can be. */
  public static Number normal(BigInteger value) {
    return value.bitLength() < Long.SIZE ? (Number) value.longValue() : value;
  }

  public static BigInteger big(Number integer) {
    return integer instanceof BigInteger big ? big : BigInteger.valueOf(integer.longValue());
  }

  /** By value, so that 1 and 1.0 are equal. */
  public static int compare(Number x, Number y) {
    if (x instanceof Double || y instanceof Double) {
      return Double.compare(x.doubleValue() + 0.0, y.doubleValue() + 0.0);
    }
    return x instanceof Long a && y instanceof Long b
        ? Long.compare(a, b)
        : big(x).compareTo(big(y));
  }

  public static String text(Object value, boolean quoted) {
    if (value instanceof Double real) {
      return floatText(real);
    } else if (value instanceof BigInteger big) {
      return LargeIntegers.text(big, 10);
    }
    if (!quoted || !(value instanceof String string)) {
      return value.toString();
    }
    String atom = Names.quoted(string);
    return '"'
        + atom.substring(1, atom.length() - 1).replace("\\'", "'").replace("\"", "\\\"")
        + '"';
  }

  /** The fewest digits that give the same float again, and always a point. */
  private static String floatText(double x) {
    if (!Double.isFinite(x) || x == 0) {
      return Double.isNaN(x) ? "nan" : x == 0 ? Double.toString(x) : x > 0 ? "inf" : "-inf";
    }
    BigDecimal shortest = BigDecimal.ZERO;
    // A normal float keeps any 15 digits, so a shorter form shows as zeros at the end of those.
    int least = Math.abs(x) < Double.MIN_NORMAL ? 1 : 15;
    for (int digits = least; Reals.nearest(shortest, false) != x; digits++) {
      shortest = Reals.significant(new BigDecimal(x), digits, RoundingMode.HALF_UP);
    }
    int exponent = Reals.exponent(shortest);
    boolean isPlain = exponent >= -4 && exponent < 15;
    String digits =
        shortest.movePointLeft(isPlain ? 0 : exponent).stripTrailingZeros().toPlainString();
    return digits
        + (digits.contains(".") ? "" : ".0")
        + (isPlain ? "" : String.format(Locale.ROOT, "e%+d", exponent));
  }

  /** As one word of machine code. */
  public static String operand(Object value) {
    return value instanceof String string
        ? '"' + Names.quoted(string).replaceAll("^'|'$", "").replace("\"", "\\42\\") + '"'
        : text(value, true).replace("inf", "1.0Inf").replace("nan", "1.5NaN");
  }

  /** What an {@link #operand} stands for, or null if it is no number and no string. */
  public static @Nullable Object read(String word) {
    if (word.length() > 1 && word.startsWith("\"") && word.endsWith("\"")) {
      return Names.unquoted("'" + word.substring(1, word.length() - 1) + "'");
    } else if (!NUMBER.matcher(word).matches()) {
      return null;
    } else if (word.endsWith("NaN")) {
      return Double.NaN;
    } else if (word.endsWith("Inf")) {
      return word.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return word.contains(".") ? (Object) Reals.parse(word) : normal(LargeIntegers.read(word, 10));
  }
}
