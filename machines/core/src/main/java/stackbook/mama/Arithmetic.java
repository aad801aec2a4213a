package stackbook.mama;

/** The MaMa's operators, which work on the numbers on top of the stack as the CMa's do. */
final class Arithmetic {
  private final MaMa machine;

  Arithmetic(MaMa machine) {
    this.machine = machine;
  }

  private long lower() {
    return machine.operands.number(machine.sp - 1);
  }

  private long upper() {
    return machine.operands.number(machine.sp);
  }

  void add() {
    try {
      yields(Math.addExact(lower(), upper()));
    } catch (ArithmeticException e) {
      throw machine.faults.overflow("+");
    }
  }

  void sub() {
    try {
      yields(Math.subtractExact(lower(), upper()));
    } catch (ArithmeticException e) {
      throw machine.faults.overflow("-");
    }
  }

  void mul() {
    try {
      yields(Math.multiplyExact(lower(), upper()));
    } catch (ArithmeticException e) {
      throw machine.faults.overflow("*");
    }
  }

  void div() {
    if (upper() == -1 && lower() == Long.MIN_VALUE) {
      throw machine.faults.overflow("/");
    }
    yields(lower() / divisor());
  }

  void mod() {
    yields(lower() % divisor());
  }

  private long divisor() {
    if (upper() == 0) {
      throw Faults.divisionByZero();
    }
    return upper();
  }

  void eq() {
    yields(lower() == upper());
  }

  void neq() {
    yields(lower() != upper());
  }

  void le() {
    yields(lower() < upper());
  }

  void leq() {
    yields(lower() <= upper());
  }

  void gr() {
    yields(lower() > upper());
  }

  void geq() {
    yields(lower() >= upper());
  }

  void and() {
    yields(Boolean.logicalAnd(lower() != 0, upper() != 0));
  }

  void or() {
    yields(Boolean.logicalOr(lower() != 0, upper() != 0));
  }

  void xor() {
    yields(Boolean.logicalXor(lower() != 0, upper() != 0));
  }

  /** Replaces the two operands of an operator by its result. */
  private void yields(long result) {
    machine.sp--;
    machine.numbers[machine.sp] = result;
  }

  private void yields(boolean truth) {
    yields(truth ? 1L : 0L);
  }

  void neg() {
    if (upper() == Long.MIN_VALUE) {
      throw Faults.overflowOf("-(" + Long.MIN_VALUE + ")");
    }
    machine.numbers[machine.sp] = -upper();
  }

  void not() {
    machine.numbers[machine.sp] = upper() == 0 ? 1 : 0;
  }
}
