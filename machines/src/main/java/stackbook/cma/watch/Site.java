package stackbook.cma.watch;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stackbook.cma.CmaOp;
import stackbook.cma.FrameOp;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.code.Program;

/**
 * What the watch knows of an instruction before the run.
 *
 * @param part the array within a larger object whose address is on top
 * @param isInBody false until its {@code alloc} has given a function a frame
 */
record Site(
    int address,
    Opcode opcode,
    long takes,
    long leaves,
    @Nullable Intent intent,
    Intents.@Nullable Inner part,
    boolean isInBody) {
  private static final Set<Opcode> IDLE = Set.of(CmaOp.POP, CmaOp.JUMP, FrameOp.ENTER);

  /** The site at each address, or null where there is nothing to watch. */
  static @Nullable Site[] all(Program program, Intents given) {
    List<Instruction> code = program.instructions();
    @Nullable Site[] sites = new Site[code.size()];
    for (int i = 0; i < sites.length; i++) {
      Opcode opcode = code.get(i).opcode();
      if (IDLE.contains(opcode) && !given.meant().containsKey(i) && !given.parts().containsKey(i)) {
        continue;
      }
      // A pointer that is used up for one cell needs no narrower bounds.
      boolean isUsedUp = opcode == CmaOp.LOAD || opcode == CmaOp.STORE;
      sites[i] =
          new Site(
              i,
              opcode,
              opcode.row().stack().takes(program.numbers(code.get(i))),
              opcode.row().stack().leaves(program.numbers(code.get(i))),
              given.meant().get(i),
              isUsedUp ? null : given.parts().get(i),
              opcode != CmaOp.ALLOC && !(given.meant().get(i + 1) instanceof Intent.Enters));
    }
    return sites;
  }
}
