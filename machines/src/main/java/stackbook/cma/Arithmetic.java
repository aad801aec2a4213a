package stackbook.cma;

import stackbook.code.Program;
import stackbook.machine.CodeMachine;
import stackbook.machine.Limits;
import stackbook.machine.Terminal;
import stackbook.release.Internal;

/** The CMa's stack, and the instructions of arithmetic and logic, which need nothing else. */
@Internal
public abstract class Arithmetic extends CodeMachine {
  protected long[] s;
  protected int sp = -1;

  Arithmetic(Program program, long[] stack, Limits limits, Terminal terminal) {
    super(program, limits, terminal);
    this.s = stack;
  }

  /** Ends a binary instruction: its result replaces its operands. */
  final void replaceBoth(long result) {
    s[sp - 1] = result;
    sp--;
  }

  private void replaceBoth(boolean result) {
    replaceBoth(result ? 1 : 0);
  }

  public final void add() {
    replaceBoth(s[sp - 1] + s[sp]);
  }

  public final void sub() {
    replaceBoth(s[sp - 1] - s[sp]);
  }

  public final void mul() {
    replaceBoth(s[sp - 1] * s[sp]);
  }

  public final void div() {
    replaceBoth(s[sp - 1] / divisor());
  }

  public final void mod() {
    replaceBoth(s[sp - 1] % divisor());
  }

  public final void udiv() {
    replaceBoth(Long.divideUnsigned(s[sp - 1], divisor()));
  }

  public final void umod() {
    replaceBoth(Long.remainderUnsigned(s[sp - 1], divisor()));
  }

  private long divisor() {
    if (s[sp] == 0) {
      throw Faults.divisionByZero();
    }
    return s[sp];
  }

  public final void neg() {
    s[sp] = -s[sp];
  }

  public final void eq() {
    replaceBoth(s[sp - 1] == s[sp]);
  }

  public final void neq() {
    replaceBoth(s[sp - 1] != s[sp]);
  }

  public final void le() {
    replaceBoth(s[sp - 1] < s[sp]);
  }

  public final void leq() {
    replaceBoth(s[sp - 1] <= s[sp]);
  }

  public final void gr() {
    replaceBoth(s[sp - 1] > s[sp]);
  }

  public final void geq() {
    replaceBoth(s[sp - 1] >= s[sp]);
  }

  public final void ule() {
    replaceBoth(Long.compareUnsigned(s[sp - 1], s[sp]) < 0);
  }

  public final void uleq() {
    replaceBoth(Long.compareUnsigned(s[sp - 1], s[sp]) <= 0);
  }

  public final void ugr() {
    replaceBoth(Long.compareUnsigned(s[sp - 1], s[sp]) > 0);
  }

  public final void ugeq() {
    replaceBoth(Long.compareUnsigned(s[sp - 1], s[sp]) >= 0);
  }

  public final void and() {
    replaceBoth(s[sp - 1] != 0 && s[sp] != 0);
  }

  public final void or() {
    replaceBoth(s[sp - 1] != 0 || s[sp] != 0);
  }

  public final void xor() {
    replaceBoth((s[sp - 1] != 0) != (s[sp] != 0));
  }

  public final void not() {
    s[sp] = s[sp] == 0 ? 1 : 0;
  }

  public final void band() {
    replaceBoth(s[sp - 1] & s[sp]);
  }

  public final void bor() {
    replaceBoth(s[sp - 1] | s[sp]);
  }

  public final void bxor() {
    replaceBoth(s[sp - 1] ^ s[sp]);
  }

  public final void bnot() {
    s[sp] = ~s[sp];
  }

  public final void shl() {
    replaceBoth(s[sp - 1] << s[sp]);
  }

  public final void shr() {
    replaceBoth(s[sp - 1] >> s[sp]);
  }

  public final void ushr() {
    replaceBoth(s[sp - 1] >>> s[sp]);
  }

  public final void sext(int n) {
    s[sp] = (s[sp] << (Long.SIZE - n)) >> (Long.SIZE - n);
  }

  public final void zext(int n) {
    s[sp] = (s[sp] << (Long.SIZE - n)) >>> (Long.SIZE - n);
  }
}
