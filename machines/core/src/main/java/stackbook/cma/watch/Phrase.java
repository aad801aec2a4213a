package stackbook.cma.watch;

import org.jspecify.annotations.Nullable;
import stackbook.cma.CmaOp;
import stackbook.code.Opcode;

/**
 * Instructions that the {@link Shortcut} makes in one go, such as {@code loadr 2; loadc 1; add;
 * storer 2; pop}. Its cells are named by their offsets from FP. The {@link PhraseReader} fills it
 * in when the run first comes to it.
 */
final class Phrase {
  enum Form {
    UNREAD,
    /** An instruction that must be shown to the watch. */
    NONE,
    /** The result is the left operand. */
    MOVE,
    /** The result is what the operator makes of the operands. */
    COMPUTE,
    /** The left operand is a pointer, which may be moved by the right one, and may be followed. */
    POINT,
    /** It opens or closes a frame of the lecture. */
    FRAME,
    /** One instruction that finds its cells by itself, such as {@code loada}. */
    SINGLE
  }

  /** A constant with its tag, or else the content of a cell, which may be that of a variable. */
  record Operand(
      boolean isConstant, long constant, @Nullable Tag tag, int cell, boolean isVariable) {
    static Operand onStack(int cell) {
      return new Operand(false, 0, null, cell, false);
    }
  }

  final int address;

  /** Where SP stands in front of it. */
  final int top;

  Form form = Form.UNREAD;
  int steps;

  /** Whether the pointer on top first gets the bounds of a row or a field. */
  boolean narrows;

  Operand left;
  @Nullable Operand right;

  /** What an index on the right is multiplied by, or 0. */
  long factor;

  Opcode operator = CmaOp.HALT;
  long[] arguments = {};

  // The types in which these two compute, unless they may wrap around.
  Intent.@Nullable Computes factorType;
  Intent.@Nullable Computes type;

  /** A {@code load} or a {@code store}, and its address. */
  @Nullable Opcode access;

  int accessAt;

  // The cells of the left operand, of the result, and of the variable that takes the result.
  int slot;
  int result;
  int home;

  // It uses no cell beyond these.
  int lowest;
  int highest;

  Phrase next = this;
  @Nullable Phrase ifZero;

  Phrase(int address, int top) {
    this.address = address;
    this.top = top;
    this.left = Operand.onStack(top);
    this.home = top;
    this.highest = top;
  }
}
