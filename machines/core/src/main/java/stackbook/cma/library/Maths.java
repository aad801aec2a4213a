package stackbook.cma.library;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.LogGamma;
import stackbook.cma.Doubles;
import stackbook.text.Reals;
import stackbook.text.UnknownNode;

/** The functions of math.h, in {@link StrictMath}, whose results are the same on every computer. */
final class Maths {
  private static final double LN_2 = StrictMath.log(2);

  private final Strings strings;
  private final Errno errno;

  Maths(Strings strings, Errno errno) {
    this.strings = strings;
    this.errno = errno;
  }

  long call(Routine routine, long[] a) {
    long last = a[a.length - 1];
    double x = Double.longBitsToDouble(a[0]);
    double y = Double.longBitsToDouble(last);
    return switch (routine) {
      case LROUND, LLROUND -> (long) round(x);
      case LRINT, LLRINT -> (long) StrictMath.rint(x);
      case ILOGB -> x == 0 ? Integer.MIN_VALUE : exponent(x);
      case SIGNBIT -> a[0] >>> (Long.SIZE - 1);
      case FPCLASSIFY ->
          Double.isNaN(x)
              ? 0
              : Double.isInfinite(x) ? 1 : x == 0 ? 2 : Math.abs(x) < Double.MIN_NORMAL ? 3 : 4;
      case ISNAN -> Double.isNaN(x) ? 1 : 0;
      case ISINF -> Double.isInfinite(x) ? (long) Math.signum(x) : 0;
      case ISFINITE -> Double.isFinite(x) ? 1 : 0;
      case FABS -> a[0] & Long.MAX_VALUE;
      case COPYSIGN -> (a[0] & Long.MAX_VALUE) | (last & Long.MIN_VALUE);
      case LDEXP, SCALBN -> checked(StrictMath.scalb(x, (int) last), a[0], a[0]);
      case FREXP -> {
        long exponent = x == 0 || !Double.isFinite(x) ? 0 : exponent(x) + 1L;
        yield checked(StrictMath.scalb(x, (int) -strings.set(last, exponent)), a[0], a[0]);
      }
      case MODF -> {
        strings.set(last, Double.doubleToRawLongBits(trunc(x)));
        yield checked(Math.copySign(Double.isInfinite(x) ? 0 : x - trunc(x), x), a[0], a[0]);
      }
      case FMA -> checked(StrictMath.fma(x, Double.longBitsToDouble(a[1]), y), a[0], last);
      default -> checked(a.length == 1 ? unary(routine, x) : binary(routine, x, y), a[0], last);
    };
  }

  private long checked(double result, long a, long b) {
    boolean finite =
        Double.isFinite(Double.longBitsToDouble(a)) && Double.isFinite(Double.longBitsToDouble(b));
    long bits = Doubles.result(result, a, b);
    return finite && !Double.isFinite(result)
        ? errno.fail(Double.isNaN(result) ? Errno.DOMAIN : Errno.RANGE, bits)
        : bits;
  }

  private static double unary(Routine routine, double x) {
    double size = Math.abs(x);
    return switch (routine) {
      case SIN -> StrictMath.sin(x);
      case COS -> StrictMath.cos(x);
      case TAN -> StrictMath.tan(x);
      case ASIN -> StrictMath.asin(x);
      case ACOS -> StrictMath.acos(x);
      case ATAN -> StrictMath.atan(x);
      case SINH -> StrictMath.sinh(x);
      case COSH -> StrictMath.cosh(x);
      case TANH -> StrictMath.tanh(x);
      case EXP -> StrictMath.exp(x);
      case EXPM1 -> StrictMath.expm1(x);
      case LOG -> StrictMath.log(x);
      case LOG10 -> StrictMath.log10(x);
      case LOG1P -> StrictMath.log1p(x);
      case SQRT -> StrictMath.sqrt(x);
      case CBRT -> StrictMath.cbrt(x);
      case CEIL -> StrictMath.ceil(x);
      case FLOOR -> StrictMath.floor(x);
      case RINT, NEARBYINT -> StrictMath.rint(x);
      case TRUNC -> trunc(x);
      case ROUND -> round(x);
      case EXP2 -> StrictMath.pow(2, x);
      case LOG2 ->
          x > 0 && Double.isFinite(x)
              ? exponent(x) + StrictMath.log(StrictMath.scalb(x, -exponent(x))) / LN_2
              : StrictMath.log(x);
      case LOGB -> x == 0 || !Double.isFinite(x) ? StrictMath.log(size) : exponent(x);
      case ASINH ->
          Math.copySign(
              size > 1e9
                  ? StrictMath.log(size) + LN_2
                  : StrictMath.log1p(size + x * x / (1 + StrictMath.hypot(1, x))),
              x);
      case ACOSH ->
          x > 1e9
              ? StrictMath.log(x) + LN_2
              : StrictMath.log1p(x - 1 + Math.sqrt(x - 1) * Math.sqrt(x + 1));
      case ATANH -> Math.copySign(StrictMath.log1p(2 * size / (1 - size)) / 2, x);
      case ERF -> Erf.value(x);
      case ERFC -> Erfc.value(x);
      case TGAMMA -> gamma(x);
      case LGAMMA -> x > 100 ? LogGamma.value(x) : StrictMath.log(Math.abs(gamma(x)));
      default -> throw new UnknownNode(routine);
    };
  }

  private static double binary(Routine routine, double x, double y) {
    return switch (routine) {
      case POW -> x == 1 ? 1 : StrictMath.pow(x, y);
      case ATAN2 -> StrictMath.atan2(x, y);
      case HYPOT -> StrictMath.hypot(x, y);
      case FMOD -> Reals.remainder(x, y);
      case REMAINDER -> StrictMath.IEEEremainder(x, y);
      case FMIN -> Double.isNaN(x) ? y : Double.isNaN(y) ? x : Math.min(x, y);
      case FMAX -> Double.isNaN(x) ? y : Double.isNaN(y) ? x : Math.max(x, y);
      case FDIM -> x <= y ? 0 : x - y;
      case NEXTAFTER -> StrictMath.nextAfter(x, y);
      default -> throw new UnknownNode(routine);
    };
  }

  private static double gamma(double x) {
    return x == 0 ? 1 / x : Gamma.value(x);
  }

  private static double trunc(double x) {
    return x < 0 ? Math.ceil(x) : Math.floor(x);
  }

  /** A half goes away from zero. */
  private static double round(double x) {
    return Math.abs(x - trunc(x)) >= 0.5 ? trunc(x) + Math.signum(x) : trunc(x);
  }

  private static int exponent(double x) {
    return Math.abs(x) < Double.MIN_NORMAL
        ? Math.getExponent(x * 0x1p64) - Long.SIZE
        : Math.getExponent(x);
  }
}
