package stackbook.browser.library;

import java.math.BigDecimal;
import org.teavm.interop.Import;
import stackbook.text.Reals;

/** TeaVM approximates many of these. JavaScript has them to the last digit, or the one before. */
@SuppressWarnings("JavaLangClash")
public final class StrictMath {
  private StrictMath() {}

  /** The factors are powers of two, and the least comes first, so that only the last one rounds. */
  public static double scalb(double x, int exponent) {
    int stride = exponent < 0 ? -512 : 512;
    int rest = Math.max(-2560, Math.min(2560, exponent));
    double scaled = x * powerOfTwo(rest % stride);
    for (int i = 0; i < rest / stride; i++) {
      scaled *= powerOfTwo(stride);
    }
    return scaled;
  }

  private static double powerOfTwo(int exponent) {
    return Double.longBitsToDouble((exponent + 1023L) << 52);
  }

  @Import(module = "teavmMath", name = "sin")
  public static native double sin(double x);

  @Import(module = "teavmMath", name = "cos")
  public static native double cos(double x);

  @Import(module = "teavmMath", name = "tan")
  public static native double tan(double x);

  @Import(module = "teavmMath", name = "asin")
  public static native double asin(double x);

  @Import(module = "teavmMath", name = "acos")
  public static native double acos(double x);

  @Import(module = "teavmMath", name = "atan")
  public static native double atan(double x);

  @Import(module = "teavmMath", name = "sinh")
  public static native double sinh(double x);

  @Import(module = "teavmMath", name = "cosh")
  public static native double cosh(double x);

  @Import(module = "teavmMath", name = "tanh")
  public static native double tanh(double x);

  @Import(module = "teavmMath", name = "exp")
  public static native double exp(double x);

  @Import(module = "teavmMath", name = "expm1")
  public static native double expm1(double x);

  @Import(module = "teavmMath", name = "log")
  public static native double log(double x);

  @Import(module = "teavmMath", name = "log10")
  public static native double log10(double x);

  @Import(module = "teavmMath", name = "log1p")
  public static native double log1p(double x);

  @Import(module = "teavmMath", name = "sqrt")
  public static native double sqrt(double x);

  @Import(module = "teavmMath", name = "cbrt")
  public static native double cbrt(double x);

  @Import(module = "teavmMath", name = "ceil")
  public static native double ceil(double x);

  @Import(module = "teavmMath", name = "floor")
  public static native double floor(double x);

  @Import(module = "teavmMath", name = "pow")
  public static native double pow(double x, double y);

  @Import(module = "teavmMath", name = "atan2")
  public static native double atan2(double x, double y);

  @Import(module = "teavmMath", name = "hypot")
  public static native double hypot(double x, double y);

  /** From 2^52 on, a double has no room for a fraction. */
  public static double rint(double x) {
    return Math.abs(x) < 0x1p52 ? Math.copySign(Math.abs(x) + 0x1p52 - 0x1p52, x) : x;
  }

  public static long round(double x) {
    return (long) floor(x) + (x - floor(x) >= 0.5 ? 1 : 0);
  }

  public static int round(float x) {
    return (int) round((double) x);
  }

  public static double nextAfter(double x, double y) {
    return Double.isNaN(y) ? y : Math.nextAfter(x, y);
  }

  public static double IEEEremainder(double x, double y) {
    double size = Math.abs(y);
    // What is left of an even multiple tells which way a tie goes.
    double rest = JavaScript.remainder(Math.abs(x), 2 * size);
    if (rest > size - rest) {
      rest -= size;
      rest -= rest >= size - rest ? size : 0;
    }
    return Math.copySign(1, x) * rest;
  }

  public static double fma(double x, double y, double z) {
    if (!Double.isFinite(x) || !Double.isFinite(y) || x == 0 || y == 0) {
      return x * y + z;
    }
    return Double.isFinite(z)
        ? Reals.nearest(new BigDecimal(x).multiply(new BigDecimal(y)).add(new BigDecimal(z)), false)
        : z;
  }

  public static long multiplyHigh(long x, long y) {
    long low = 0xffffffffL;
    long middle = (x >> 32) * (y & low) + (((x & low) * (y & low)) >>> 32);
    return (x >> 32) * (y >> 32)
        + (middle >> 32)
        + (((middle & low) + (x & low) * (y >> 32)) >> 32);
  }
}
