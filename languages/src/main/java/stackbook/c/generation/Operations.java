package stackbook.c.generation;

import stackbook.c.typed.Term;
import stackbook.c.types.Basic;
import stackbook.c.types.Operator;
import stackbook.c.types.Type;
import stackbook.cma.CmaOp;
import stackbook.cma.watch.Intent;
import stackbook.text.UnknownNode;

/**
 * The instructions for C's operators and conversions, whose operands are on the stack. Arithmetic
 * on {@code int} is the lecture's. Only what C defines to wrap around is cut to its width.
 */
record Operations(Emitter out) {
  void unary(Term.Unary term) {
    char operator = term.operator();
    if (term.type().isFloating()) {
      out.emit(0, CmaOp.FNEG);
      return;
    }
    out.emit(0, operator == '!' ? CmaOp.NOT : operator == '-' ? CmaOp.NEG : CmaOp.BNOT);
    if (operator == '-' && Basic.of(term.type()).isSigned()) {
      meanIn(term.type());
    }
    if (term.type() == Basic.UINT) {
      convert(Basic.LONG, Basic.UINT);
    }
  }

  void binary(Term.Binary term) {
    Operator operator = term.operator();
    if (term.left().type().isFloating()) {
      out.emit(-1, floating(operator));
      convert(term.type() == Basic.FLOAT ? Basic.DOUBLE : term.type(), term.type());
      return;
    }
    out.emit(-1, instruction(operator, term.left()));
    boolean mayOverflow =
        operator.takesFractions()
            && !operator.isComparison()
            && term.type() instanceof Basic type
            && type.isSigned();
    if (mayOverflow || operator.isShift()) {
      meanIn(term.type());
    }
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

  private void meanIn(Type type) {
    Basic basic = Basic.of(type);
    out.mean(new Intent.Computes(basic.spelling, basic.bits, basic.isSigned()));
  }

  private static CmaOp floating(Operator operator) {
    return switch (operator) {
      case PLUS -> CmaOp.FADD;
      case MINUS -> CmaOp.FSUB;
      case TIMES -> CmaOp.FMUL;
      case DIVIDE -> CmaOp.FDIV;
      case EQUAL -> CmaOp.FEQ;
      case UNEQUAL -> CmaOp.FNEQ;
      case LESS -> CmaOp.FLE;
      case AT_MOST -> CmaOp.FLEQ;
      case GREATER -> CmaOp.FGR;
      case AT_LEAST -> CmaOp.FGEQ;
      default -> throw new UnknownNode(operator);
    };
  }

  /** Cuts the value on top to the width of the place, if that is a bit field. */
  void cut(Term place) {
    if (place instanceof Term.Member member && member.field().bits() > 0) {
      out.emit(
          0, Basic.of(place.type()).isSigned() ? CmaOp.SEXT : CmaOp.ZEXT, member.field().bits());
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
    Basic given = Basic.of(from);
    Basic wanted = Basic.of(to);
    if (wanted.isFloating()) {
      if (!given.isFloating()) {
        out.emit(0, given.bits == Long.SIZE && !given.isSigned() ? CmaOp.UTOF : CmaOp.ITOF);
      }
      if (wanted == Basic.FLOAT && given != Basic.FLOAT) {
        out.emit(0, CmaOp.FSHORT);
      }
    } else if (wanted == Basic.BOOL && given != Basic.BOOL) {
      out.constant(0, given);
      out.emit(-1, given.isFloating() ? CmaOp.FNEQ : CmaOp.NEQ);
    } else if (given.isFloating()) {
      out.emit(0, CmaOp.FTOI);
      convert(Basic.LONG, wanted);
    } else if (!wanted.holds(given)) {
      out.emit(0, wanted.isSigned() ? CmaOp.SEXT : CmaOp.ZEXT, wanted.bits);
    }
  }
}
