package stackbook.cma;

import stackbook.text.UnknownNode;

/** Takes the interpreter from a row of the table to its method. */
public final class Dispatch {
  private Dispatch() {}

  public static void shared(Cma machine, CmaOp opcode, long[] a) {
    switch (opcode) {
      case LOADC -> machine.loadc(a[0]);
      case LOAD -> machine.load();
      case STORE -> machine.store();
      case LOADA -> machine.loada((int) a[0]);
      case STOREA -> machine.storea((int) a[0]);
      case LOADRC -> machine.loadrc((int) a[0]);
      case LOADR -> machine.loadr((int) a[0]);
      case STORER -> machine.storer((int) a[0]);
      case MOVE -> machine.move((int) a[0]);
      case POP -> machine.pop();
      case POP_FREED -> machine.popFreed();
      case DUP -> machine.dup();
      case ALLOC -> machine.alloc((int) a[0]);
      case NEW -> machine.new_();
      case ADD -> machine.add();
      case ADD_TO_POINTER -> machine.addToPointer();
      case SUB -> machine.sub();
      case MUL -> machine.mul();
      case DIV -> machine.div();
      case MOD -> machine.mod();
      case NEG -> machine.neg();
      case EQ -> machine.eq();
      case NEQ -> machine.neq();
      case LE -> machine.le();
      case LEQ -> machine.leq();
      case GR -> machine.gr();
      case GEQ -> machine.geq();
      case AND -> machine.and();
      case OR -> machine.or();
      case XOR -> machine.xor();
      case NOT -> machine.not();
      case JUMP -> machine.jump((int) a[0]);
      case JUMPZ -> machine.jumpz((int) a[0]);
      case JUMPI -> machine.jumpi((int) a[0]);
      case HALT -> machine.halt();
      case BAND -> machine.band();
      case BOR -> machine.bor();
      case BXOR -> machine.bxor();
      case BNOT -> machine.bnot();
      case SHL -> machine.shl();
      case SHR -> machine.shr();
      case USHR -> machine.ushr();
      case UDIV -> machine.udiv();
      case UMOD -> machine.umod();
      case ULE -> machine.ule();
      case ULEQ -> machine.uleq();
      case UGR -> machine.ugr();
      case UGEQ -> machine.ugeq();
      case SEXT -> machine.sext((int) a[0]);
      case ZEXT -> machine.zext((int) a[0]);
      case SWAP -> machine.swap();
      case STORE_M -> machine.storeM((int) a[0]);
      case SLIDE_M -> machine.slideM((int) a[0], (int) a[1]);
      case STOREBITS -> machine.storebits((int) a[0]);
      case CLEAR -> machine.clear((int) a[0]);
      case STRING -> machine.string((int) a[0], (int) a[1]);
      case FREE -> machine.free();
      case LIB -> machine.lib((int) a[0], (int) a[1]);
      case DISPOSE -> machine.dispose();
      default -> floating((FloatingCma) machine, opcode, a);
    }
  }

  private static void floating(FloatingCma machine, CmaOp opcode, long[] a) {
    switch (opcode) {
      case LOADF -> machine.loadf(a[0]);
      case FADD -> machine.fadd();
      case FSUB -> machine.fsub();
      case FMUL -> machine.fmul();
      case FDIV -> machine.fdiv();
      case FNEG -> machine.fneg();
      case FEQ -> machine.feq();
      case FNEQ -> machine.fneq();
      case FLE -> machine.fle();
      case FLEQ -> machine.fleq();
      case FGR -> machine.fgr();
      case FGEQ -> machine.fgeq();
      case ITOF -> machine.itof();
      case UTOF -> machine.utof();
      case FTOI -> machine.ftoi();
      case FTOBITS -> machine.ftobits();
      case BITSTOF -> machine.bitstof();
      case FSHORT -> machine.fshort();
      default -> throw new UnknownNode(opcode);
    }
  }

  static void frames(SequentialCma machine, FrameOp opcode, long[] a) {
    switch (opcode) {
      case ENTER -> machine.enter((int) a[0]);
      case MARK -> machine.mark();
      case CALL -> machine.call((int) a[0]);
      case RETURN -> machine.return_();
    }
  }

  static void book(SequentialCma machine, BookOp opcode, long[] a) {
    switch (opcode) {
      case MARK_2010 -> machine.mark2010();
      case CALL_2010 -> machine.call2010();
      case RETURN_Q -> machine.returnQ((int) a[0]);
      case SLIDE -> machine.slide((int) a[0]);
      case SLIDE_M -> machine.slideM((int) a[0], (int) a[1]);
      case LOAD_M -> machine.loadM((int) a[0]);
      case STORE_M -> machine.storeM((int) a[0]);
      case LOADA_M -> machine.loadaM((int) a[0], (int) a[1]);
      case STOREA_M -> machine.storeaM((int) a[0], (int) a[1]);
      case LOADR_M -> machine.loadrM((int) a[0], (int) a[1]);
      case STORER_M -> machine.storerM((int) a[0], (int) a[1]);
    }
  }
}
