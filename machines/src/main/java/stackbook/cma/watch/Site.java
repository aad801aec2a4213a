package stackbook.cma.watch;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stackbook.cma.CmaOp;
import stackbook.cma.FrameOp;
import stackbook.cma.StackEffect;
import stackbook.cma.ThreadOp;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.code.Program;

/**
 * What the watch knows of an instruction before the run.
 *
 * @param part the array within a larger object whose address is on top
 * @param isInBody false until its {@code alloc} has given a function a frame
 * @param takesConstant whether the instruction before it pushes a plain number, and is not watched
 */
record Site(
    Opcode opcode,
    StackEffect effect,
    @Nullable Intent intent,
    Intents.@Nullable Inner part,
    boolean isInBody,
    boolean takesConstant) {
  private static final Set<Opcode> TAKE_CONSTANTS =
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
      // A pointer that is used up for one cell needs no narrower bounds.
      boolean isUsedUp = opcode == CmaOp.LOAD || opcode == CmaOp.STORE;
      boolean takesConstant =
          TAKE_CONSTANTS.contains(opcode)
              && i > 0
              && program.labelsAt(i).isEmpty()
              && !given.parts().containsKey(i)
              && code.get(i - 1).opcode() == CmaOp.LOADC
              && isPlain(i - 1, given);
      if (takesConstant) {
        sites[i - 1] = null;
      }
      if (!IDLE.contains(opcode) || !isPlain(i, given)) {
        sites[i] =
            new Site(
                opcode,
                StackEffect.of(program, code.get(i)),
                given.meant().get(i),
                isUsedUp ? null : given.parts().get(i),
                opcode != ThreadOp.YIELD && opcode != CmaOp.ALLOC,
                takesConstant);
      }
    }
    return sites;
  }

  private static boolean isPlain(int address, Intents given) {
    return !given.meant().containsKey(address) && !given.parts().containsKey(address);
  }
}
