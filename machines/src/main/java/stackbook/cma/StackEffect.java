package stackbook.cma;

import java.util.List;
import java.util.stream.Stream;
import stackbook.code.Exit;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.code.Program;
import stackbook.pseudo.Invention;

/** How many cells an instruction takes from the top of the stack, and how many it leaves there. */
public record StackEffect(long takes, long leaves) {
  /** Of a call, as its caller sees it once it has returned a result of one cell. */
  public static StackEffect of(Program program, Instruction instruction) {
    return of(instruction.opcode(), program.numbers(instruction));
  }

  private static StackEffect of(Opcode opcode, long[] operands) {
    long a = operands.length > 0 ? operands[0] : 0;
    long b = operands.length > 1 ? operands[1] : 0;
    if (opcode instanceof Invention invention) {
      long change =
          invention.exits(operands).stream()
              .flatMap(exit -> Stream.ofNullable(exit.change()))
              .max(Long::compare)
              .orElse(0L);
      return new StackEffect(Math.max(0, -change), Math.max(0, change));
    } else if (opcode instanceof CmaOp shared) {
      return of(shared, a, b);
    } else if (opcode instanceof FrameOp frames) {
      return of(frames, a);
    } else if (opcode instanceof BookOp book) {
      return of(book, a, b);
    }
    return of((ThreadOp) opcode, a);
  }

  /** Where control goes from a built-in instruction. */
  public static List<Exit> exits(Opcode opcode, long[] operands) {
    StackEffect effect = of(opcode, operands);
    long change = effect.leaves - effect.takes;
    return switch (opcode.mnemonic()) {
      case "jump", "jumpi" -> List.of(Exit.to(0, change));
      case "jumpz" -> List.of(Exit.to(0, change), Exit.next(change));
      case "halt", "return" -> List.of();
      default -> List.of(Exit.next(change));
    };
  }

  private static StackEffect of(CmaOp op, long a, long b) {
    return switch (op) {
      case JUMP, HALT, STRING -> new StackEffect(0, 0);
      case LOADC, LOADA, LOADRC, LOADR, LOADF -> new StackEffect(0, 1);
      case POP, POP_FREED, JUMPZ, JUMPI, CLEAR, FREE, DISPOSE -> new StackEffect(1, 0);
      case LOAD,
          STOREA,
          STORER,
          NEW,
          NEG,
          NOT,
          BNOT,
          SEXT,
          ZEXT,
          FNEG,
          ITOF,
          UTOF,
          FTOI,
          FSHORT,
          FTOBITS,
          BITSTOF ->
          new StackEffect(1, 1);
      case STORE,
          STOREBITS,
          ADD,
          ADD_TO_POINTER,
          SUB,
          MUL,
          DIV,
          MOD,
          EQ,
          NEQ,
          LE,
          LEQ,
          GR,
          GEQ,
          AND,
          OR,
          XOR,
          BAND,
          BOR,
          BXOR,
          SHL,
          SHR,
          USHR,
          UDIV,
          UMOD,
          ULE,
          ULEQ,
          UGR,
          UGEQ,
          FADD,
          FSUB,
          FMUL,
          FDIV,
          FEQ,
          FNEQ,
          FLE,
          FLEQ,
          FGR,
          FGEQ ->
          new StackEffect(2, 1);
      case DUP -> new StackEffect(1, 2);
      case SWAP -> new StackEffect(2, 2);
      case ALLOC -> new StackEffect(0, a);
      case MOVE -> new StackEffect(1, a);
      case STORE_M -> new StackEffect(a + 1, a);
      case SLIDE_M -> new StackEffect(a + b, b);
      case LIB -> new StackEffect(b, 1);
    };
  }

  private static StackEffect of(FrameOp op, long n) {
    return switch (op) {
      case ENTER, RETURN -> new StackEffect(0, 0);
      case MARK -> new StackEffect(0, 4);
      case CALL -> new StackEffect(4 + n + 1, 1);
    };
  }

  private static StackEffect of(BookOp op, long a, long b) {
    return switch (op) {
      case MARK_2010 -> new StackEffect(0, 2);
      case CALL_2010 -> new StackEffect(3, 0);
      case RETURN_Q -> new StackEffect(0, 0);
      case SLIDE -> new StackEffect(a + 1, 1);
      case SLIDE_M -> of(CmaOp.SLIDE_M, a, b);
      case LOAD_M -> of(CmaOp.MOVE, a, b);
      case STORE_M -> of(CmaOp.STORE_M, a, b);
      case LOADA_M, LOADR_M -> new StackEffect(0, b);
      case STOREA_M, STORER_M -> new StackEffect(b, b);
    };
  }

  private static StackEffect of(ThreadOp op, long n) {
    return switch (op) {
      case RETURN, YIELD, NEXT, GLOBALS -> new StackEffect(0, 0);
      case SELF, NEW_MUTEX, NEW_COND_VAR -> new StackEffect(0, 1);
      case LOCK, UNLOCK, SIGNAL, BROADCAST, SLEEP -> new StackEffect(1, 0);
      case NEW, EXIT, TERM, JOIN, FINALIZE, TRYLOCK, MUTEX_AT, COND_VAR_AT -> new StackEffect(1, 1);
      case INIT_THREAD, WAIT -> new StackEffect(2, 1);
      case INIT_STACK -> new StackEffect(2, 2);
      case MARK -> new StackEffect(0, 3);
      case CALL -> new StackEffect(3 + n + 1, 1);
    };
  }
}
