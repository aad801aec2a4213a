package stackbook.wim.builtin;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.SplittableRandom;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Reals;
import stackbook.text.Typography;
import stackbook.wim.term.Constants;
import stackbook.wim.term.LargeIntegers;

/** The arithmetic functions on all numbers: a Long, a BigInteger that is none, or a Double. */
final class Numbers {
  /** About 1.2 million digits. */
  private static final long MAX_BITS = 4_000_000;

  private final Engine engine;

  /** A run must be repeatable, so chance starts from a fixed seed and time is only counted. */
  private SplittableRandom random = new SplittableRandom(1);

  private long clock;

  Numbers(Engine engine) {
    this.engine = engine;
  }

  /** A function with fewer arguments ignores the others. */
  Number apply(Function function, Number x, Number y) {
    boolean isReal =
        (function.arity > 0 && x instanceof Double) || (function.arity > 1 && y instanceof Double);
    if (function == Function.POWER && y.equals(0L)) {
      return 1L;
    }
    return switch (function) {
      case SAME -> x;
      case INTEGER_PART -> isReal ? real(function, x, y) : x;
      case FRACTIONAL_PART -> isReal ? real(function, x, y) : (Number) 0L;
      case MIN -> extreme(x, y, -1);
      case MAX -> extreme(x, y, 1);
      case MAX_INTEGER -> Long.MAX_VALUE;
      case MIN_INTEGER -> Long.MIN_VALUE;
      case CLOCK -> ++clock;
      case ROUND, TRUNCATE, FLOOR, CEILING ->
          isReal ? asInteger(value(function, x.doubleValue(), 0)) : x;
      case ADD, SUBTRACT, MULTIPLY, NEGATE, ABS, SIGN ->
          isReal ? real(function, x, y) : whole(function, x, y);
      case POWER ->
          isReal
                  || (Constants.big(y).signum() < 0
                      && Constants.big(x).abs().compareTo(BigInteger.ONE) > 0)
              ? real(function, x, y)
              : whole(Function.POWER, x, y);
      case DIVIDE ->
          isReal || leavesRemainder(x, y) ? real(function, x, y) : whole(Function.QUOTIENT, x, y);
      case QUOTIENT,
          DIV,
          MOD,
          REM,
          GCD,
          LCM,
          SHIFT_LEFT,
          SHIFT_RIGHT,
          AND,
          OR,
          XOR,
          COMPLEMENT,
          SUCC,
          MSB,
          POPCOUNT,
          RANDOM ->
          whole(function, x, y);
      default -> real(function, x, y);
    };
  }

  private boolean leavesRemainder(Number x, Number y) {
    if (x instanceof Long a && y instanceof Long b && b != 0) {
      return a % b != 0;
    }
    return LargeIntegers.remainder(Constants.big(x), divisor(Function.DIVIDE, y)).signum() != 0;
  }

  /** Of two with the same value, it is the float. */
  private static Number extreme(Number x, Number y, int sign) {
    int order = Constants.compare(x, y) * sign;
    return order > 0 || (order == 0 && x instanceof Double) ? x : y;
  }

  private Number asInteger(double rounded) {
    if (!Double.isFinite(rounded)) {
      throw engine.errors.other("evaluation_error", "undefined");
    }
    return Math.abs(rounded) < Long.MAX_VALUE
        ? (Number) (long) rounded
        : Constants.normal(new BigDecimal(rounded).toBigInteger());
  }

  private Number whole(Function function, Number left, Number right) {
    BigInteger x = integer(left);
    BigInteger y = function.arity > 1 ? integer(right) : BigInteger.ZERO;
    if (x.bitLength() + y.bitLength() > 1000) {
      Interrupt.check();
    }
    return Constants.normal(
        switch (function) {
          case ADD -> x.add(y);
          case SUBTRACT -> x.subtract(y);
          case MULTIPLY -> product(x, y);
          case QUOTIENT -> LargeIntegers.quotient(x, divisor(function, y));
          case REM -> LargeIntegers.remainder(x, divisor(function, y));
          case MOD -> modulo(x, divisor(function, y));
          case DIV -> LargeIntegers.quotient(x.subtract(modulo(x, divisor(function, y))), y);
          case GCD -> LargeIntegers.gcd(x, y);
          case LCM ->
              x.signum() == 0
                  ? x
                  : product(LargeIntegers.quotient(x, LargeIntegers.gcd(x, y)), y).abs();
          case POWER -> power(x, y);
          case SHIFT_LEFT -> shifted(x, y);
          case SHIFT_RIGHT -> shifted(x, y.negate());
          case AND -> x.and(y);
          case OR -> x.or(y);
          case XOR -> x.xor(y);
          case NEGATE -> x.negate();
          case ABS -> x.abs();
          case SIGN -> BigInteger.valueOf(x.signum());
          case COMPLEMENT -> x.not();
          case SUCC -> x.add(BigInteger.ONE);
          case MSB -> BigInteger.valueOf(positive(x).bitLength() - 1L);
          case POPCOUNT ->
              BigInteger.valueOf(left instanceof Long small ? Long.bitCount(small) : x.bitCount());
          case RANDOM -> below(positive(x));
          default -> throw new IllegalArgumentException(function + " is no function of integers");
        });
  }

  private Number real(Function function, Number left, Number right) {
    double x = function.arity > 0 ? left.doubleValue() : 0;
    double y = function.arity > 1 ? right.doubleValue() : 0;
    if ((function == Function.DIVIDE && y == 0 && x != 0)
        || (x == 0 && y < 0 && function == Function.POWER)) {
      throw engine.errors.zeroDivisor(function.functor());
    }
    double value = value(function, x, y);
    boolean wasFinite =
        function.arity > 0 && isFinite(left) && (function.arity < 2 || isFinite(right));
    if (wasFinite && !Double.isFinite(value)) {
      throw engine.errors.other(
          "evaluation_error", Double.isNaN(value) || x == 0 ? "undefined" : "float_overflow");
    }
    return value;
  }

  private static boolean isFinite(Number x) {
    return !(x instanceof Double real) || Double.isFinite(real);
  }

  private double value(Function function, double x, double y) {
    return switch (function) {
      case ADD -> x + y;
      case SUBTRACT -> x - y;
      case MULTIPLY -> x * y;
      case DIVIDE -> x / y;
      case POWER -> Math.pow(x, y);
      case NEGATE -> -x;
      case ABS -> Math.abs(x);
      case SIGN -> Math.signum(x);
      case FLOAT -> x;
      case ROUND ->
          Math.abs(x - StrictMath.rint(x)) == 0.5 ? x + Math.copySign(0.5, x) : StrictMath.rint(x);
      case FLOOR -> Math.floor(x);
      case CEILING -> Math.ceil(x);
      case TRUNCATE, INTEGER_PART -> x < 0 ? Math.ceil(x) : Math.floor(x);
      case FRACTIONAL_PART -> Reals.remainder(x, 1);
      case SQRT -> Math.sqrt(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case TAN -> Math.tan(x);
      case COT -> 1 / Math.tan(x);
      case ASIN -> Math.asin(x);
      case ACOS -> Math.acos(x);
      case ATAN -> Math.atan(x);
      case ATAN2 -> Math.atan2(x, y);
      case SINH -> StrictMath.sinh(x);
      case COSH -> StrictMath.cosh(x);
      case TANH -> StrictMath.tanh(x);
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
      case LOG2 ->
          x == StrictMath.scalb(1.0, Math.getExponent(x))
              ? Math.getExponent(x)
              : Math.log(x) / Math.log(2);
      case LOG10 -> StrictMath.log10(x);
      case LOG_TO_BASE -> Math.log(y) / Math.log(x);
      case COPYSIGN -> Math.copySign(x, y);
      case PI -> Math.PI;
      case E -> Math.E;
      case INFINITY -> Double.POSITIVE_INFINITY;
      case NAN -> Double.NaN;
      case EPSILON -> 0x1p-52;
      case RANDOM_FLOAT -> random.nextDouble(Double.MIN_VALUE, 1);
      default -> throw new IllegalArgumentException(function + " is no function of floats");
    };
  }

  private BigInteger integer(Number x) {
    if (x instanceof Double) {
      throw engine.errors.type("integer", engine.heap.newConstant(x));
    }
    return Constants.big(x);
  }

  private BigInteger divisor(Function function, Number y) {
    if (integer(y).signum() == 0) {
      throw engine.errors.zeroDivisor(function.functor());
    }
    return integer(y);
  }

  private BigInteger positive(BigInteger x) {
    if (x.signum() < 1) {
      throw engine.errors.type("not_less_than_one", engine.heap.newConstant(Constants.normal(x)));
    }
    return x;
  }

  private BigInteger below(BigInteger bound) {
    if (bound.bitLength() < Long.SIZE) {
      return BigInteger.valueOf(random.nextLong(bound.longValue()));
    }
    byte[] digits = new byte[(bound.bitLength() + Long.SIZE) / Byte.SIZE];
    for (int i = 0; i < digits.length; i++) {
      digits[i] = (byte) random.nextLong();
    }
    return modulo(new BigInteger(1, digits), bound);
  }

  /** It has the sign of the divisor. */
  private static BigInteger modulo(BigInteger x, BigInteger y) {
    BigInteger rest = LargeIntegers.remainder(x, y);
    return rest.signum() == -y.signum() ? rest.add(y) : rest;
  }

  private static BigInteger product(BigInteger x, BigInteger y) {
    requireRoom((double) x.bitLength() + y.bitLength());
    return LargeIntegers.product(x, y);
  }

  private BigInteger power(BigInteger base, BigInteger exponent) {
    if (base.abs().equals(BigInteger.ONE) || exponent.signum() == 0) {
      return exponent.testBit(0) ? base : BigInteger.ONE;
    } else if (base.signum() == 0 && exponent.signum() < 0) {
      throw engine.errors.zeroDivisor(Function.POWER.functor());
    } else if (base.signum() == 0) {
      return base;
    }
    double bits =
        base.bitLength() > Long.SIZE
            ? base.bitLength()
            : Math.log(base.abs().doubleValue()) / Math.log(2);
    requireRoom(exponent.doubleValue() * bits);
    return LargeIntegers.power(base, exponent.intValue());
  }

  private static BigInteger shifted(BigInteger x, BigInteger left) {
    if (x.signum() == 0) {
      return x;
    }
    requireRoom(x.bitLength() + left.doubleValue());
    return x.shiftLeft(left.max(BigInteger.valueOf(-2 * MAX_BITS)).intValue());
  }

  private static void requireRoom(double bits) {
    if (bits > MAX_BITS) {
      throw Problem.limit("an integer would have more than " + Typography.counted(MAX_BITS, "bit"))
          .hint(
              "Look for a number that grows without end. For a remainder, take `mod` in each step.");
    }
  }

  void seed(long seed) {
    random = new SplittableRandom(seed);
  }
}
