package stackbook.cma;

import stackbook.machine.Executes;
import stackbook.machine.Limits;
import stackbook.machine.Terminal;

/**
 * The instructions for floating point, which the lecture lacks. A cell holds the bits of a double.
 */
@Executes(CmaOp.class)
public abstract class FloatingCma extends Cma {
  FloatingCma(Image image, Heap heap, Limits limits, Terminal terminal) {
    super(image, heap, new long[0], limits, terminal);
  }

  public final void loadf(long x) {
    push(x);
  }

  public final void fadd() {
    replaceBoth(Doubles.add(s[sp - 1], s[sp]));
  }

  public final void fsub() {
    replaceBoth(Doubles.subtract(s[sp - 1], s[sp]));
  }

  public final void fmul() {
    replaceBoth(Doubles.multiply(s[sp - 1], s[sp]));
  }

  public final void fdiv() {
    replaceBoth(Doubles.divide(s[sp - 1], s[sp]));
  }

  public final void feq() {
    replaceBoth(Doubles.equal(s[sp - 1], s[sp]));
  }

  public final void fneq() {
    replaceBoth(1 - Doubles.equal(s[sp - 1], s[sp]));
  }

  public final void fle() {
    replaceBoth(Doubles.less(s[sp - 1], s[sp]));
  }

  public final void fleq() {
    replaceBoth(Doubles.atMost(s[sp - 1], s[sp]));
  }

  public final void fgr() {
    replaceBoth(Doubles.less(s[sp], s[sp - 1]));
  }

  public final void fgeq() {
    replaceBoth(Doubles.atMost(s[sp], s[sp - 1]));
  }

  public final void fneg() {
    s[sp] = Doubles.negate(s[sp]);
  }

  public final void itof() {
    s[sp] = Doubles.ofSigned(s[sp]);
  }

  public final void utof() {
    s[sp] = Doubles.ofUnsigned(s[sp]);
  }

  public final void ftoi() {
    s[sp] = Doubles.truncate(s[sp]);
  }

  public final void ftobits() {
    s[sp] = Doubles.toFloatBits(s[sp]);
  }

  public final void bitstof() {
    s[sp] = Doubles.ofFloatBits(s[sp]);
  }

  public final void fshort() {
    s[sp] = Doubles.shorten(s[sp]);
  }
}
