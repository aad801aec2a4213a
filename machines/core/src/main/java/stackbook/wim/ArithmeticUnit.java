package stackbook.wim;

import stackbook.wim.builtin.Arithmetic;
import stackbook.wim.builtin.Function;
import stackbook.wim.builtin.Thrown;
import stackbook.wim.term.Cells;
import stackbook.wim.term.Constants;

/**
 * The instructions for arithmetic on the stack, which are beyond the lecture. A cell with OTHER
 * stands for a float or a large integer, which lies beside the stack.
 */
public final class ArithmeticUnit {
  private static final long OTHER = Arithmetic.OTHER;

  final Wim wim;
  private final OtherNumbers otherNumbers = new OtherNumbers();

  ArithmeticUnit(Wim wim) {
    this.wim = wim;
  }

  void loadc(long q) {
    wim.push(q);
    if (q == OTHER) {
      setNumber(wim.sp, q);
    }
  }

  void getint() {
    long cell = wim.heap.cells[wim.top()];
    if (Cells.isSmall(cell)) {
      wim.stack[wim.sp] = Cells.smallValue(cell);
    } else {
      evaluate();
    }
  }

  private void evaluate() {
    wim.unusual();
    try {
      setNumber(wim.sp, wim.engine.value(wim.top()));
    } catch (Thrown thrown) {
      wim.control.raise(thrown);
    }
  }

  void mkint() {
    if (Cells.fitsOneCell(wim.stack[wim.sp])) {
      wim.reserve(1);
      wim.stack[wim.sp] = wim.newCell(Cells.small(wim.stack[wim.sp]));
    } else {
      makeOtherNumber();
    }
  }

  private void makeOtherNumber() {
    wim.unusual();
    wim.reserve(2);
    wim.stack[wim.sp] = wim.heap.newConstant(number(wim.sp));
  }

  void add() {
    compute(Function.ADD, 2);
  }

  void sub() {
    compute(Function.SUBTRACT, 2);
  }

  void mul() {
    compute(Function.MULTIPLY, 2);
  }

  void arith(int f, int n) {
    compute(Function.numbered(f), n);
  }

  /** Replaces n operands by their result. */
  private void compute(Function function, int n) {
    int first = wim.sp - n + 1;
    long result = Arithmetic.shortWay(function, wim.stack[first], wim.stack[wim.sp]);
    if (result == OTHER) {
      computeInFull(function, first);
    } else {
      wim.stack[first] = result;
      wim.sp = first;
    }
  }

  private void computeInFull(Function function, int first) {
    wim.unusual();
    try {
      setNumber(first, wim.engine.arithmetic.apply(function, number(first), number(wim.sp)));
      wim.sp = first;
    } catch (Thrown thrown) {
      wim.control.raise(thrown);
    }
  }

  public Number number(int i) {
    return wim.stack[i] == OTHER ? otherNumbers.get(i) : (Number) wim.stack[i];
  }

  private void setNumber(int i, Number value) {
    wim.stack[i] = value instanceof Long small ? small : OTHER;
    if (wim.stack[i] == OTHER) {
      otherNumbers.set(wim.stack, i, value);
    }
  }

  void eq() {
    makeComparable();
    compared(wim.stack[wim.sp - 1] == wim.stack[wim.sp]);
  }

  void neq() {
    makeComparable();
    compared(wim.stack[wim.sp - 1] != wim.stack[wim.sp]);
  }

  void le() {
    makeComparable();
    compared(wim.stack[wim.sp - 1] < wim.stack[wim.sp]);
  }

  void leq() {
    makeComparable();
    compared(wim.stack[wim.sp - 1] <= wim.stack[wim.sp]);
  }

  void gr() {
    makeComparable();
    compared(wim.stack[wim.sp - 1] > wim.stack[wim.sp]);
  }

  void geq() {
    makeComparable();
    compared(wim.stack[wim.sp - 1] >= wim.stack[wim.sp]);
  }

  /** Puts two integers in the place of any other two numbers, in the same order. */
  private void makeComparable() {
    if (wim.stack[wim.sp - 1] == OTHER || wim.stack[wim.sp] == OTHER) {
      wim.unusual();
      wim.stack[wim.sp - 1] = Constants.compare(number(wim.sp - 1), number(wim.sp));
      wim.stack[wim.sp] = 0;
    }
  }

  private void compared(boolean holds) {
    wim.stack[--wim.sp] = holds ? 1 : 0;
  }
}
