package stackbook.c.generation;

import java.util.List;
import java.util.Map;
import stackbook.c.typed.Command;
import stackbook.cma.CmaOp;
import stackbook.code.Label;

/** Compiles one {@code switch}: by the jump table of §4.5, or if that is sparse by a search. */
final class SwitchCompiler {
  /** A table is dense if it has at most this many entries for each case. */
  private static final int SPREAD = 4;

  /** So few cases are tested one after the other. */
  private static final int FEW = 2;

  private final Compiler compiler;
  private final Emitter out;
  private final Command.Switch choice;
  private final List<Map.Entry<Long, Label>> cases;

  SwitchCompiler(Compiler compiler, Command.Switch choice) {
    this.compiler = compiler;
    this.out = compiler.out;
    this.choice = choice;
    this.cases = List.copyOf(choice.cases().entrySet());
  }

  void code() {
    compiler.expressions.whole(choice.subject());
    long range = cases.isEmpty() ? -1 : choice.cases().lastKey() - choice.cases().firstKey();
    if (range >= 0 && range < (long) SPREAD * cases.size()) {
      table(choice.cases().firstKey(), range + 1);
    } else {
      search(cases);
      compiler.statements.code(choice.body());
    }
    out.placeIfUsed(choice.end());
  }

  /** code_R e ρ; check 0 k B; C0: code ss0 ρ; jump D; … B: jump C0; … jump Ck; D: */
  private void table(long first, long k) {
    if (first != 0) {
      out.constant(first);
      out.emit(-1, CmaOp.SUB);
    }
    Label table = Label.local();
    check(k, table);
    compiler.statements.code(choice.body());
    if (!endsWithBreak(choice.body())) {
      out.jump(choice.end());
    }
    out.place(table);
    for (long i = 0; i < k; i++) {
      out.emit(0, CmaOp.JUMP, choice.cases().getOrDefault(first + i, choice.otherwise()));
    }
    out.emit(0, CmaOp.JUMP, choice.otherwise());
  }

  /**
   * check 0 k B = dup; loadc 0; geq; jumpz A; dup; loadc k; le; jumpz A; jumpi B; A: pop; loadc k;
   * jumpi B
   */
  private void check(long k, Label table) {
    Label outside = Label.local();
    test(CmaOp.GEQ, 0, outside);
    test(CmaOp.LE, k, outside);
    out.emit(0, CmaOp.JUMPI, table);
    out.place(outside);
    out.emit(-1, CmaOp.POP);
    out.constant(k);
    out.emit(-1, CmaOp.JUMPI, table);
  }

  /** Pops the value on top and jumps to its case, by a binary search among these. */
  private void search(List<Map.Entry<Long, Label>> among) {
    int depth = out.depth;
    if (among.size() > FEW) {
      int middle = among.size() / 2;
      Label upper = Label.local();
      test(CmaOp.LE, among.get(middle).getKey(), upper);
      search(among.subList(0, middle));
      out.depth = depth;
      out.place(upper);
      search(among.subList(middle, among.size()));
      return;
    }
    for (Map.Entry<Long, Label> each : among) {
      Label next = Label.local();
      test(CmaOp.EQ, each.getKey(), next);
      out.emit(-1, CmaOp.POP);
      out.jump(each.getValue());
      out.depth = depth;
      out.place(next);
    }
    out.emit(-1, CmaOp.POP);
    out.jump(choice.otherwise());
  }

  /** Compares a copy of the value on top with a constant. */
  private void test(CmaOp comparison, long constant, Label ifFalse) {
    out.emit(1, CmaOp.DUP);
    out.constant(constant);
    out.emit(-1, comparison);
    out.emit(-1, CmaOp.JUMPZ, ifFalse);
  }

  private boolean endsWithBreak(Command command) {
    if (command instanceof Command.Block block && !block.commands().isEmpty()) {
      return endsWithBreak(block.commands().get(block.commands().size() - 1));
    } else if (command instanceof Command.Labelled labelled) {
      return endsWithBreak(labelled.command());
    }
    return command instanceof Command.Jump jump && jump.target().equals(choice.end());
  }
}
