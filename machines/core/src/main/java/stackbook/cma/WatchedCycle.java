package stackbook.cma;

import java.util.Arrays;
import stackbook.cma.watch.Watch;

/**
 * The main cycle for a run that is watched throughout. It takes each of the frequent instructions
 * to its part of the watch and to its method by one switch, where the interpreter needs several.
 */
final class WatchedCycle {
  /**
   * @param opcode HALT also stands for all instructions that have no short path here
   * @param safeBits operands of at most so many bits cannot make an operator leave its range
   */
  private record Line(CmaOp opcode, long operand, boolean narrows, int safeBits) {}

  private final Cma machine;
  private final Watch watch;

  private final Line[] code;

  /** The address of the first cell in the array of the stack. */
  private long base;

  WatchedCycle(Cma machine, Watch watch) {
    this.machine = machine;
    this.watch = watch;
    this.code = new Line[machine.program.instructions().size()];
    Arrays.setAll(code, this::line);
  }

  private Line line(int at) {
    if (machine.opcodeAt(at) instanceof CmaOp opcode && watch.isOrdinary(at)) {
      long operand = Arrays.stream(machine.argumentsAt(at)).findFirst().orElse(0);
      return new Line(opcode, operand, watch.narrowsAt(at), watch.safeBits(at));
    }
    return new Line(CmaOp.HALT, 0, false, 0);
  }

  /** Runs up to the bound, or until PC leaves the code. */
  void run(long bound) {
    resume();
    for (long step = machine.steps() + 1; step <= bound && machine.isInCode(); step++) {
      int at = machine.pc++;
      machine.catchUp(at, step);
      machine.supervisor.watched = step;
      Line line = code[at];
      long operand = line.operand;
      long sp = base + machine.sp;
      long fp = base + machine.fp;
      if (line.narrows) {
        watch.narrow(at, sp);
      }
      switch (line.opcode) {
        case LOADC -> {
          watch.pushes(at, sp + 1, fp);
          machine.loadc(operand);
        }
        case LOADRC -> {
          watch.pushes(at, sp + 1, fp);
          machine.loadrc((int) operand);
        }
        case LOADR -> {
          watch.loadCell(sp + 1, fp + operand);
          machine.loadr((int) operand);
        }
        case LOADA -> {
          watch.loadCell(sp + 1, operand);
          machine.loada((int) operand);
        }
        case STORER -> {
          watch.saveCell(fp + operand, sp);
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
        case FADD -> binary(at).floating.fadd();
        case FSUB -> binary(at).floating.fsub();
        case FMUL -> binary(at).floating.fmul();
        case UDIV, UMOD, ULE, FDIV, FLE, FGR -> binary(at).complete(line.opcode);
        default -> {
          other(at);
          if (machine.halted()) {
            return;
          }
        }
      }
    }
    // Another thread may come next, and reach this one's variables.
    if (machine.last >= 0 && code[machine.last].opcode != CmaOp.HALT) {
      watch.standsAt(machine.last);
    }
  }

  // Each of these shows the step to the watch, unless it has nothing to find or to remember.

  private Cma unary(int at) {
    return watch.isPlain(base + machine.sp) ? machine : shown(at);
  }

  private Cma binary(int at) {
    long top = base + machine.sp;
    long magnitudes = Math.abs(machine.lower()) | Math.abs(machine.upper());
    return watch.isPlain(top) && watch.isPlain(top - 1) && magnitudes >>> code[at].safeBits == 0
        ? machine
        : shown(at);
  }

  private Cma sum(int at) {
    return watch.movesPointer(at, base + machine.sp) ? machine : binary(at);
  }

  private Cma shown(int at) {
    watch.before(at, machine.argumentsAt(at), base + machine.sp, base + machine.fp);
    return machine;
  }

  private void other(int at) {
    shown(at).complete(machine.opcodeAt(at), machine.argumentsAt(at));
    machine.review();
    resume();
  }

  /** Another thread may run now, or the stack go on in another block. */
  private void resume() {
    base = machine.stackBase();
    watch.runs(machine.currentThread());
  }
}
