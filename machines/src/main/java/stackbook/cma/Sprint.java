package stackbook.cma;

import java.util.Arrays;
import stackbook.cma.watch.Watch;
import stackbook.code.Opcode;

/**
 * The main cycle for a run that is watched throughout. It takes each of the frequent instructions
 * to its part of the watch and to its method by one switch, where the interpreter needs several.
 */
final class Sprint {
  private final SequentialCma machine;
  private final Watch watch;

  /** The instruction at each address. HALT also stands for all that have no short path here. */
  private final CmaOp[] opcodes;

  private final long[] operands;
  private final boolean[] narrows;

  /** Operands of at most so many bits cannot make the operator at an address leave its range. */
  private final byte[] safeBits;

  Sprint(SequentialCma machine, Watch watch) {
    this.machine = machine;
    this.watch = watch;
    this.opcodes = new CmaOp[machine.program.instructions().size()];
    this.operands = new long[opcodes.length];
    this.narrows = new boolean[opcodes.length];
    this.safeBits = new byte[opcodes.length];
    Arrays.fill(opcodes, CmaOp.HALT);
    for (int at = 0; at < opcodes.length; at++) {
      if (machine.opcodeAt(at) instanceof CmaOp opcode && watch.isOrdinary(at)) {
        narrows[at] = watch.narrowsAt(at);
        safeBits[at] = (byte) watch.safeBits(at);
        opcodes[at] = opcode;
        operands[at] = Arrays.stream(machine.argumentsAt(at)).findFirst().orElse(0);
      }
    }
  }

  /** Runs up to the bound, or until PC leaves the code. */
  void run(long bound) {
    long step = machine.steps();
    while (step < bound) {
      int at = machine.pc;
      if (at < 0 || at >= opcodes.length) {
        return;
      }
      machine.pc = at + 1;
      machine.catchUp(at, ++step);
      machine.supervisor.watched = step;
      long operand = operands[at];
      int sp = machine.sp;
      if (narrows[at]) {
        watch.narrow(at, sp);
      }
      switch (opcodes[at]) {
        case LOADC -> {
          watch.pushes(at, sp + 1, machine.fp);
          machine.loadc(operand);
        }
        case LOADRC -> {
          watch.pushes(at, sp + 1, machine.fp);
          machine.loadrc((int) operand);
        }
        case LOADR -> {
          watch.loadCell(sp + 1, machine.fp + operand);
          machine.loadr((int) operand);
        }
        case LOADA -> {
          watch.loadCell(sp + 1, operand);
          machine.loada((int) operand);
        }
        case STORER -> {
          watch.saveCell(machine.fp + operand, sp);
          machine.storer((int) operand);
        }
        case STOREA -> {
          watch.saveCell(operand, sp);
          machine.storea((int) operand);
        }
        case LOAD -> {
          watch.loads(at, sp);
          machine.load();
        }
        case STORE -> {
          watch.stores(at, sp);
          machine.store();
        }
        case DUP -> shown(at).dup();
        case SWAP -> shown(at).cells.swap();
        case POP -> machine.pop();
        case JUMP -> machine.jump((int) operand);
        case JUMPZ -> unary(at).jumpz((int) operand);
        case SEXT -> {
          unary(at).bits.sext((int) operand);
          machine.review();
        }
        case ZEXT -> {
          unary(at).bits.zext((int) operand);
          machine.review();
        }
        case ADD -> sum(at).add();
        case ADD_TO_POINTER -> sum(at).addToPointer();
        case SUB -> binary(at).sub();
        case MUL -> binary(at).mul();
        case DIV -> binary(at).div();
        case MOD -> binary(at).mod();
        case EQ -> binary(at).eq();
        case NEQ -> binary(at).neq();
        case LE -> binary(at).le();
        case LEQ -> binary(at).leq();
        case GR -> binary(at).gr();
        case GEQ -> binary(at).geq();
        case BAND -> binary(at).bits.band();
        case BOR -> binary(at).bits.bor();
        case BXOR -> binary(at).bits.bxor();
        case SHL -> shown(at).bits.shl();
        case SHR -> shown(at).bits.shr();
        case UDIV -> binary(at).bits.udiv();
        case UMOD -> binary(at).bits.umod();
        case ULE -> binary(at).bits.ule();
        case FADD -> binary(at).floating.fadd();
        case FSUB -> binary(at).floating.fsub();
        case FMUL -> binary(at).floating.fmul();
        case FDIV -> binary(at).floating.fdiv();
        case FLE -> binary(at).floating.fle();
        case FGR -> binary(at).floating.fgr();
        default -> {
          other(at);
          if (machine.halted()) {
            return;
          }
        }
      }
    }
  }

  // Each of these shows the step to the watch, unless it has nothing to find or to remember.

  private SequentialCma unary(int at) {
    return watch.isPlain(machine.sp) ? machine : shown(at);
  }

  private SequentialCma binary(int at) {
    int sp = machine.sp;
    long magnitudes = Math.abs(machine.s[sp - 1]) | Math.abs(machine.s[sp]);
    return watch.isPlain(sp) && watch.isPlain(sp - 1) && magnitudes >>> safeBits[at] == 0
        ? machine
        : shown(at);
  }

  private SequentialCma sum(int at) {
    return watch.movesPointer(at, machine.sp) ? machine : binary(at);
  }

  private SequentialCma shown(int at) {
    if (watch.looksAt(at)) {
      watch.before(at, machine.argumentsAt(at), machine.sp, machine.fp, 0);
    }
    return machine;
  }

  private void other(int at) {
    Opcode opcode = machine.opcodeAt(at);
    long[] arguments = machine.argumentsAt(at);
    shown(at).execute(opcode, arguments);
    machine.review();
  }
}
