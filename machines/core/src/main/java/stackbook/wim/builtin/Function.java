package stackbook.wim.builtin;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stackbook.promise.Promise;
import stackbook.wim.term.Functor;

/** The functions of arithmetic. */
public enum Function {
  ADD(2, "+"),
  SUBTRACT(2, "-"),
  MULTIPLY(2, "*"),
  DIVIDE(2, "/"),
  QUOTIENT(2, "//"),
  DIV(2, "div"),
  MOD(2, "mod"),
  REM(2, "rem"),
  MIN(2, "min"),
  MAX(2, "max"),
  GCD(2, "gcd"),
  POWER(2, "^ **"),
  SHIFT_LEFT(2, "<<"),
  SHIFT_RIGHT(2, ">>"),
  AND(2, "/\\"),
  OR(2, "\\/"),
  XOR(2, "xor"),
  NEGATE(1, "-"),
  SAME(1, "+"),
  ABS(1, "abs"),
  SIGN(1, "sign"),
  COMPLEMENT(1, "\\"),
  SUCC(1, "succ"),
  MSB(1, "msb"),
  POPCOUNT(1, "popcount"),
  RANDOM(1, "random"),
  MAX_INTEGER(0, "max_integer"),
  MIN_INTEGER(0, "min_integer"),
  CLOCK(0, "cputime realtime"),
  ROUND(1, "round integer"),
  TRUNCATE(1, "truncate"),
  FLOOR(1, "floor"),
  CEILING(1, "ceiling"),
  FLOAT(1, "float"),
  INTEGER_PART(1, "float_integer_part"),
  FRACTIONAL_PART(1, "float_fractional_part"),
  SQRT(1, "sqrt"),
  SIN(1, "sin"),
  COS(1, "cos"),
  TAN(1, "tan"),
  COT(1, "cot"),
  ASIN(1, "asin"),
  ACOS(1, "acos"),
  ATAN(1, "atan"),
  ATAN2(2, "atan2 atan"),
  SINH(1, "sinh"),
  COSH(1, "cosh"),
  TANH(1, "tanh"),
  EXP(1, "exp"),
  LOG(1, "log"),
  LOG2(1, "log2"),
  LOG10(1, "log10"),
  LOG_TO_BASE(2, "log"),
  COPYSIGN(2, "copysign"),
  LCM(2, "lcm"),
  PI(0, "pi"),
  E(0, "e"),
  INFINITY(0, "inf infinite"),
  NAN(0, "nan"),
  EPSILON(0, "epsilon"),
  RANDOM_FLOAT(0, "random_float");

  private static final Function[] ALL = values();
  private static final Map<Functor, Function> BY_FUNCTOR = new HashMap<>();

  static {
    for (Function function : ALL) {
      for (String name : function.names.split(" ")) {
        BY_FUNCTOR.put(new Functor(name, function.arity), function);
      }
    }
  }

  final int arity;
  private final String names;

  Function(int arity, String names) {
    this.arity = arity;
    this.names = names;
  }

  public static @Nullable Function find(Functor functor) {
    return BY_FUNCTOR.get(functor);
  }

  @Promise.Settled
  public static Function numbered(int ordinal) {
    return ALL[ordinal];
  }

  Functor functor() {
    return new Functor(names.split(" ")[0], arity);
  }
}
