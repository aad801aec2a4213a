package stackbook.cma.watch;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import stackbook.cma.CmaOp;
import stackbook.code.Opcode;
import stackbook.text.Problem;

/** Checks that integer arithmetic stays within what C defines for its type. */
final class Ranges {
  private Ranges() {}

  /**
   * @param type null if any result will do
   * @param a the left operand, or 0 for {@code neg}
   */
  static boolean isDefined(Opcode opcode, Intent.@Nullable Computes type, long a, long b) {
    return type == null
        || (isShift(opcode) ? shifts(opcode, type, a, b) : fits(opcode, a, b, type.bits()));
  }

  static void check(Opcode opcode, Intent.Computes type, long a, long b, Findings findings) {
    if (isDefined(opcode, type, a, b)) {
      return;
    } else if (isShift(opcode)) {
      explainShift(type, a, b, findings);
    } else {
      overflow(opcode, type, a, b, findings);
    }
  }

  private static boolean isShift(Opcode opcode) {
    return opcode == CmaOp.SHL || opcode == CmaOp.SHR || opcode == CmaOp.USHR;
  }

  private static boolean shifts(Opcode opcode, Intent.Computes type, long a, long b) {
    int last = type.bits() - 1;
    return b >= 0 && b <= last && !(opcode == CmaOp.SHL && type.signed() && a >> (last - b) != 0);
  }

  private static void explainShift(Intent.Computes type, long a, long b, Findings findings) {
    int last = type.bits() - 1;
    if (b < 0 || b > last) {
      badShift(
          findings,
          "by " + b + ", but `" + type.type() + "` has " + type.bits() + " bits",
          "Keep the count between 0 and " + last + ", or use a wider type, as in `1ULL << n`.");
    } else {
      String fault = a < 0 ? "is negative" : "overflows `" + type.type() + "`";
      badShift(
          findings,
          a + " by " + b + ", which " + fault,
          "Shift an unsigned value, as in `1u << n`.");
    }
  }

  private static void badShift(Findings findings, String how, String hint) {
    findings.report(
        Findings.Kind.SHIFT,
        what -> Problem.machine("bad shift: " + what + " shifts " + how).hint(hint));
  }

  private static void overflow(
      Opcode opcode, Intent.Computes type, long a, long b, Findings findings) {
    String message = "signed overflow: %s is %s, which does not fit `%s`";
    String hint =
        type.bits() < Long.SIZE
            ? "Compute in `long long`, or in `unsigned` if it is meant to wrap around."
            : "Compute in `double`, or in `unsigned long` if it is meant to wrap around.";
    findings.report(
        Findings.Kind.OVERFLOW,
        what ->
            Problem.machine(message.formatted(what, exact(opcode, a, b), type.type())).hint(hint));
  }

  private static boolean fits(Opcode opcode, long a, long b, int bits) {
    try {
      long result =
          opcode == CmaOp.ADD
              ? Math.addExact(a, b)
              : opcode == CmaOp.MUL
                  ? Math.multiplyExact(a, b)
                  : opcode == CmaOp.DIV
                      ? (b == -1 ? Math.negateExact(a) : 0)
                      : Math.subtractExact(a, b);
      return bits == Long.SIZE || result == (int) result;
    } catch (ArithmeticException e) {
      return false;
    }
  }

  private static BigInteger exact(Opcode opcode, long a, long b) {
    BigInteger left = BigInteger.valueOf(a);
    BigInteger right = BigInteger.valueOf(b);
    return opcode == CmaOp.ADD
        ? left.add(right)
        : opcode == CmaOp.MUL
            ? left.multiply(right)
            : opcode == CmaOp.DIV ? left.divide(right) : left.subtract(right);
  }
}
