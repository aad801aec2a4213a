package stackbook.mama;

import stackbook.code.Program;
import stackbook.machine.Limits;
import stackbook.machine.Terminal;

/** The instructions that the MaMa has in common with the CMa: constants, operators and jumps. */
abstract class Arithmetic extends Operands {
  Arithmetic(Program program, boolean byHand, Limits limits, Terminal terminal) {
    super(program, byHand, limits, terminal);
  }

  void loadc(long q) {
    needStack(1);
    sp++;
    stack[sp] = NUMBER;
    numbers[sp] = q;
  }

  void add() {
    try {
      yields(Math.addExact(number(sp - 1), number(sp)));
    } catch (ArithmeticException e) {
      throw faults.overflow("+");
    }
  }

  void sub() {
    try {
      yields(Math.subtractExact(number(sp - 1), number(sp)));
    } catch (ArithmeticException e) {
      throw faults.overflow("-");
    }
  }

  void mul() {
    try {
      yields(Math.multiplyExact(number(sp - 1), number(sp)));
    } catch (ArithmeticException e) {
      throw faults.overflow("*");
    }
  }

  void div() {
    if (number(sp) == -1 && number(sp - 1) == Long.MIN_VALUE) {
      throw faults.overflow("/");
    }
    yields(number(sp - 1) / divisor());
  }

  void mod() {
    yields(number(sp - 1) % divisor());
  }

  private long divisor() {
    if (number(sp) == 0) {
      throw Faults.divisionByZero();
    }
    return number(sp);
  }

  void eq() {
    yields(number(sp - 1) == number(sp));
  }

  void neq() {
    yields(number(sp - 1) != number(sp));
  }

  void le() {
    yields(number(sp - 1) < number(sp));
  }

  void leq() {
    yields(number(sp - 1) <= number(sp));
  }

  void gr() {
    yields(number(sp - 1) > number(sp));
  }

  void geq() {
    yields(number(sp - 1) >= number(sp));
  }

  void and() {
    yields(Boolean.logicalAnd(number(sp - 1) != 0, number(sp) != 0));
  }

  void or() {
    yields(Boolean.logicalOr(number(sp - 1) != 0, number(sp) != 0));
  }

  void xor() {
    yields(Boolean.logicalXor(number(sp - 1) != 0, number(sp) != 0));
  }

  /** Replaces the two operands of an operator by its result. */
  private void yields(long result) {
    sp--;
    numbers[sp] = result;
  }

  private void yields(boolean truth) {
    yields(truth ? 1L : 0L);
  }

  void neg() {
    if (number(sp) == Long.MIN_VALUE) {
      throw Faults.overflowOf("-(" + Long.MIN_VALUE + ")");
    }
    numbers[sp] = -number(sp);
  }

  void not() {
    numbers[sp] = number(sp) == 0 ? 1 : 0;
  }

  void jump(int a) {
    pc = a;
  }

  void jumpz(int a) {
    if (number(sp) == 0) {
      pc = a;
    }
    sp--;
  }

  void halt() {
    halted = true;
  }
}
