package stackbook.cma.watch;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stackbook.cma.CmaOp;
import stackbook.cma.FrameOp;
import stackbook.cma.ThreadOp;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.code.Program;

/**
 * What the watch knows of an instruction before the run.
 *
 * @param part the array within a larger object whose address is on top
 * @param isInBody false until its {@code alloc} has given a function a frame
 * @param local with {@link Form#TAKES_LOCAL}, the relative address of that variable
 */
record Site(
    Opcode opcode,
    long takes,
    long leaves,
    @Nullable Intent intent,
    Intents.@Nullable Inner part,
    boolean isInBody,
    Form form,
    long local) {
  /** The most frequent cases, which the watch follows on a short path. */
  enum Form {
    LOADS_LOCAL,
    STORES_LOCAL,
    LOADS,
    ADDS,
    /** An operator behind a {@code loadc} of a plain number. The two are followed as one. */
    TAKES_CONSTANT,
    /** An operator behind a {@code loadr}. The two are followed as one. */
    TAKES_LOCAL,
    OTHER
  }

  private static final Set<Opcode> OPERATORS =
      Set.of(
          CmaOp.ADD,
          CmaOp.ADD_TO_POINTER,
          CmaOp.SUB,
          CmaOp.MUL,
          CmaOp.DIV,
          CmaOp.MOD,
          CmaOp.EQ,
          CmaOp.NEQ,
          CmaOp.LE,
          CmaOp.LEQ,
          CmaOp.GR,
          CmaOp.GEQ);
  private static final Set<Opcode> IDLE = Set.of(CmaOp.POP, CmaOp.JUMP, FrameOp.ENTER);

  /** The site at each address, or null where there is nothing to watch. */
  static @Nullable Site[] all(Program program, Intents given) {
    List<Instruction> code = program.instructions();
    @Nullable Site[] sites = new Site[code.size()];
    for (int i = 0; i < sites.length; i++) {
      Opcode opcode = code.get(i).opcode();
      Opcode previous = i > 0 && program.labelsAt(i).isEmpty() ? code.get(i - 1).opcode() : null;
      // A number that an operator has just made has no tag.
      boolean isIdle =
          IDLE.contains(opcode)
              || (opcode == CmaOp.JUMPZ
                  && previous != null
                  && OPERATORS.contains(previous)
                  && !isOffset(previous));
      if (isIdle && isPlain(i, given)) {
        continue;
      }
      Form form =
          form(opcode, previous != null && isPlain(i - 1, given) ? previous : null, i, given);
      if (form == Form.TAKES_CONSTANT || form == Form.TAKES_LOCAL) {
        sites[i - 1] = null;
      }
      // A pointer that is used up for one cell needs no narrower bounds.
      boolean isUsedUp = opcode == CmaOp.LOAD || opcode == CmaOp.STORE;
      sites[i] =
          new Site(
              opcode,
              opcode.row().stack().takes(program.numbers(code.get(i))),
              opcode.row().stack().leaves(program.numbers(code.get(i))),
              given.meant().get(i),
              isUsedUp ? null : given.parts().get(i),
              opcode != ThreadOp.YIELD && opcode != CmaOp.ALLOC,
              form,
              form == Form.TAKES_LOCAL ? program.numbers(code.get(i - 1))[0] : 0);
    }
    return sites;
  }

  /**
   * @param previous the instruction that always runs before this one, if it has no intent
   */
  private static Form form(Opcode opcode, @Nullable Opcode previous, int address, Intents given) {
    if (OPERATORS.contains(opcode) && !given.parts().containsKey(address)) {
      return previous == CmaOp.LOADC
          ? Form.TAKES_CONSTANT
          : previous == CmaOp.LOADR ? Form.TAKES_LOCAL : isOffset(opcode) ? Form.ADDS : Form.OTHER;
    } else if (opcode == CmaOp.LOAD && !given.meant().containsKey(address)) {
      return Form.LOADS;
    } else if (opcode == CmaOp.LOADR && isPlain(address, given)) {
      return Form.LOADS_LOCAL;
    } else if (opcode == CmaOp.STORER && isPlain(address, given)) {
      return Form.STORES_LOCAL;
    }
    return Form.OTHER;
  }

  /** Whether a pointer that is the lower operand is one after the step too. */
  boolean isOffset() {
    return isOffset(opcode);
  }

  private static boolean isOffset(Opcode opcode) {
    return opcode == CmaOp.ADD_TO_POINTER || opcode == CmaOp.ADD || opcode == CmaOp.SUB;
  }

  private static boolean isPlain(int address, Intents given) {
    return !given.meant().containsKey(address) && !given.parts().containsKey(address);
  }
}
