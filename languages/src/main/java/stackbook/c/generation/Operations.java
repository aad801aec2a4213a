package stackbook.c.generation;

import stackbook.c.typed.Term;
import stackbook.c.types.Basic;
import stackbook.c.types.Operator;
import stackbook.c.types.Type;
import stackbook.cma.CmaOp;

/**
 * The instructions for C's operators and conversions, whose operands are on the stack. Arithmetic
 * on {@code int} is the lecture's. Only what C defines to wrap around is cut to its width.
 */
final class Operations {
  private final Emitter out;

  Operations(Emitter out) {
    this.out = out;
  }

  void unary(Term.Unary term) {
    char operator = term.operator();
    out.emit(0, operator == '!' ? CmaOp.NOT : operator == '-' ? CmaOp.NEG : CmaOp.BNOT);
    if (term.type() == Basic.UINT) {
      convert(Basic.LONG, Basic.UINT);
    }
  }

  void binary(Term.Binary term) {
    Operator operator = term.operator();
    out.emit(-1, instruction(operator, term.left()));
    boolean mayLeaveRange =
        switch (operator) {
          case PLUS, MINUS, TIMES -> term.type() == Basic.UINT;
          case SHIFT_LEFT -> true;
          default -> false;
        };
    if (mayLeaveRange) {
      convert(Basic.LONG, term.type());
    }
  }

  /** A shorter unsigned value is positive in its cell, so only 64 bits need their own kind. */
  private static CmaOp instruction(Operator operator, Term left) {
    boolean unsigned = left.type() == Basic.ULONG || left.type() == Basic.ULLONG;
    boolean mayBeNull = left.type() instanceof Type.Pointer && !(left instanceof Term.Address);
    return switch (operator) {
      case PLUS -> mayBeNull ? CmaOp.ADD_TO_POINTER : CmaOp.ADD;
      case MINUS -> CmaOp.SUB;
      case TIMES -> CmaOp.MUL;
      case DIVIDE -> unsigned ? CmaOp.UDIV : CmaOp.DIV;
      case REMAINDER -> unsigned ? CmaOp.UMOD : CmaOp.MOD;
      case EQUAL -> CmaOp.EQ;
      case UNEQUAL -> CmaOp.NEQ;
      case LESS -> unsigned ? CmaOp.ULE : CmaOp.LE;
      case AT_MOST -> unsigned ? CmaOp.ULEQ : CmaOp.LEQ;
      case GREATER -> unsigned ? CmaOp.UGR : CmaOp.GR;
      case AT_LEAST -> unsigned ? CmaOp.UGEQ : CmaOp.GEQ;
      case BIT_AND -> CmaOp.BAND;
      case BIT_OR -> CmaOp.BOR;
      case BIT_XOR -> CmaOp.BXOR;
      case SHIFT_LEFT -> CmaOp.SHL;
      case SHIFT_RIGHT -> unsigned ? CmaOp.USHR : CmaOp.SHR;
      case AND, OR -> throw new IllegalArgumentException(operator + " is translated to jumps");
    };
  }

  void convert(Type from, Type to) {
    Basic wanted = Basic.of(to);
    if (wanted.holds(Basic.of(from))) {
      return;
    }
    if (wanted == Basic.BOOL) {
      out.constant(0);
      out.emit(-1, CmaOp.NEQ);
    } else {
      out.emit(0, wanted.isSigned() ? CmaOp.SEXT : CmaOp.ZEXT, wanted.bits);
    }
  }
}
