package stackbook.wim.term;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import stackbook.text.Interrupt;

/**
 * Those operations of {@link BigInteger} that take seconds on a million digits. Here they are done
 * in pieces, between which the stop button is heard.
 */
public final class LargeIntegers {
  /** Java multiplies and divides numbers of so many bits within milliseconds. */
  private static final int PIECE = 200_000;

  /** The same for reading digits and for its gcd, which take quadratic time. */
  private static final int SMALL = 4000;

  /** With so many bits more than the quotient has, a divisor gives it to within one. */
  private static final int GUARD = 64;

  private record Division(BigInteger quotient, BigInteger remainder) {}

  private LargeIntegers() {}

  /** By Karatsuba's method. */
  public static BigInteger product(BigInteger x, BigInteger y) {
    int half = Math.max(x.bitLength(), y.bitLength()) / 2;
    if (half <= PIECE / 2 || Math.min(x.bitLength(), y.bitLength()) <= SMALL) {
      return x.multiply(y);
    }
    Interrupt.check();
    BigInteger upperX = x.shiftRight(half);
    BigInteger upperY = y.shiftRight(half);
    BigInteger lowerX = x.subtract(upperX.shiftLeft(half));
    BigInteger lowerY = y.subtract(upperY.shiftLeft(half));
    BigInteger upper = product(upperX, upperY);
    BigInteger lower = product(lowerX, lowerY);
    BigInteger middle =
        product(upperX.add(lowerX), upperY.add(lowerY)).subtract(upper).subtract(lower);
    return upper.shiftLeft(half).add(middle).shiftLeft(half).add(lower);
  }

  /** The base is not 0. Its factors of two cost only a shift. */
  public static BigInteger power(BigInteger base, int exponent) {
    int twos = base.getLowestSetBit();
    BigInteger odd = base.shiftRight(twos);
    BigInteger power = ONE;
    for (int bit = Integer.highestOneBit(exponent); bit > 0; bit >>= 1) {
      power = product(power, power);
      power = (exponent & bit) == 0 ? power : product(power, odd);
    }
    return power.shiftLeft(twos * exponent);
  }

  /** Rounded towards zero. */
  public static BigInteger quotient(BigInteger x, BigInteger y) {
    BigInteger quotient = divided(x.abs(), y.abs()).quotient;
    return x.signum() == y.signum() ? quotient : quotient.negate();
  }

  /** It has the sign of x. */
  public static BigInteger remainder(BigInteger x, BigInteger y) {
    BigInteger remainder = divided(x.abs(), y.abs()).remainder;
    return x.signum() < 0 ? remainder.negate() : remainder;
  }

  /** A short quotient is estimated from the leading bits, and a long one is found by halves. */
  private static Division divided(BigInteger x, BigInteger y) {
    int length = x.bitLength() - y.bitLength();
    if (x.bitLength() <= PIECE || y.bitLength() <= Long.SIZE || length < 0) {
      BigInteger[] both = x.divideAndRemainder(y);
      return new Division(both[0], both[1]);
    }
    Interrupt.check();
    int spare = y.bitLength() - length - GUARD;
    if (spare > 0) {
      BigInteger guess = divided(x.shiftRight(spare), y.shiftRight(spare)).quotient;
      BigInteger rest = x.subtract(product(guess, y));
      return rest.signum() < 0
          ? new Division(guess.subtract(ONE), rest.add(y))
          : new Division(guess, rest);
    }
    int half = length / 2;
    BigInteger upperX = x.shiftRight(half);
    Division upper = divided(upperX, y);
    Division lower = divided(x.subtract(upperX.subtract(upper.remainder).shiftLeft(half)), y);
    return new Division(upper.quotient.shiftLeft(half).add(lower.quotient), lower.remainder);
  }

  /** By Lehmer's method: most steps of Euclid's algorithm follow from the leading bits alone. */
  public static BigInteger gcd(BigInteger first, BigInteger second) {
    BigInteger x = first.abs().max(second.abs());
    BigInteger y = first.abs().min(second.abs());
    while (y.bitLength() > SMALL) {
      Interrupt.check();
      int dropped = x.bitLength() - SMALL;
      BigInteger[][] rows = euclid(x.shiftRight(dropped), y.shiftRight(dropped));
      BigInteger u = x.multiply(rows[0][1]).add(y.multiply(rows[0][2])).abs();
      BigInteger v = x.multiply(rows[1][1]).add(y.multiply(rows[1][2])).abs();
      if (v.signum() == 0) {
        return u;
      }
      x = v;
      y = remainder(u, v);
    }
    return y.signum() == 0 ? x : y.gcd(remainder(x, y));
  }

  /**
   * Euclid's steps on half of the bits. A row has a remainder r, and the a and b of r = ax + by. If
   * these are applied to any two numbers, the results have the same gcd.
   */
  private static BigInteger[][] euclid(BigInteger x, BigInteger y) {
    BigInteger[] older = {x, ONE, ZERO};
    BigInteger[] newer = {y, ZERO, ONE};
    while (newer[0].bitLength() > SMALL / 2 + GUARD) {
      BigInteger q = older[0].divide(newer[0]);
      BigInteger[] next = new BigInteger[older.length];
      for (int i = 0; i < next.length; i++) {
        next[i] = older[i].subtract(q.multiply(newer[i]));
      }
      older = newer;
      newer = next;
    }
    return new BigInteger[][] {older, newer};
  }

  public static String text(BigInteger x, int radix) {
    if (x.bitLength() <= PIECE / 2) {
      return x.toString(radix);
    } else if (x.signum() < 0) {
      return "-" + text(x.negate(), radix);
    }
    int half = (int) (x.bitLength() * StrictMath.log(2) / StrictMath.log(radix) / 2);
    Division parts = divided(x, power(BigInteger.valueOf(radix), half));
    Interrupt.check();
    String lower = text(parts.remainder, radix);
    return text(parts.quotient, radix) + "0".repeat(half - lower.length()) + lower;
  }

  /** The value of digits, which may have a sign. */
  public static BigInteger read(String digits, int radix) {
    if (digits.length() <= SMALL) {
      return new BigInteger(digits, radix);
    } else if (digits.startsWith("-")) {
      return read(digits.substring(1), radix).negate();
    }
    Interrupt.check();
    int half = digits.length() / 2;
    BigInteger weight = power(BigInteger.valueOf(radix), digits.length() - half);
    return product(read(digits.substring(0, half), radix), weight)
        .add(read(digits.substring(half), radix));
  }
}
