package stackbook.wim;

import stackbook.wim.builtin.Builtin;
import stackbook.wim.builtin.Builtins;
import stackbook.wim.builtin.Comparison;
import stackbook.wim.builtin.Engine;
import stackbook.wim.builtin.Thrown;
import stackbook.wim.builtin.TypeTest;
import stackbook.wim.term.Cells;
import stackbook.wim.term.Heap;

/**
 * The instructions for goals without compiled clauses, which are beyond the lecture: built-in
 * predicates, goals that are terms, and dynamic predicates.
 */
final class Goals {
  final Wim wim;
  final Heap heap;
  final Engine engine;

  /** The address of the predicate that runs dynamic clauses, or -1. */
  private final int solver;

  Goals(Wim wim) {
    this.wim = wim;
    this.heap = wim.heap;
    this.engine = wim.engine;
    this.solver = wim.linker.entry(wim.settings.solver());
  }

  void builtin(int p) {
    if (succeeds(Builtins.numbered(p))) {
      collectIfFull();
    }
  }

  void test(int p, int n) {
    boolean holds = run(Builtins.numbered(p));
    wim.sp -= n;
    wim.push(holds ? 1 : 0);
  }

  /**
   * Runs a built-in on the topmost terms and pops them. If it fails or throws, control moves on.
   */
  private boolean succeeds(Builtin builtin) {
    try {
      if (run(builtin)) {
        wim.sp -= builtin.functor().arity();
        return true;
      }
      wim.backtrack();
    } catch (Thrown thrown) {
      wim.control.raise(thrown);
    }
    return false;
  }

  /** Translated code can follow the first two kinds, and has to call the engine for the rest. */
  private boolean run(Builtin builtin) {
    if (builtin.body() instanceof TypeTest test) {
      return test.holds(heap.cells[wim.deref(wim.top())]);
    } else if (builtin.body() instanceof Comparison comparison) {
      return comparison.holds(heap, wim.deref((int) wim.stack[wim.sp - 1]), wim.deref(wim.top()));
    }
    return engine.run(builtin, wim.stack, wim.sp - builtin.functor().arity() + 1);
  }

  /**
   * What builds terms of any size takes its cells first, and leaves the collection for afterwards.
   */
  private void collectIfFull() {
    if (heap.hp > wim.space) {
      wim.unusual();
      wim.collector.makeRoom(0, wim.pc);
    }
  }

  /** The whole code of call/n. */
  void dispatch(int n) {
    int goal = wim.variable(1);
    if (!heap.isCallable(goal)) {
      wim.control.raise(engine.errors.notCallable(goal));
      return;
    }
    int own = heap.arity(goal);
    int arity = own + n - 1;
    wim.pushenv(arity);
    System.arraycopy(wim.stack, wim.fp + 2, wim.stack, wim.fp + 1 + own, n - 1);
    System.arraycopy(heap.cells, goal + 1, wim.stack, wim.fp + 1, own);
    long root = Cells.root(Cells.name(heap.cells[goal]), arity);
    Linker.Callee callee = wim.linker.callee(root);
    if (callee.address() >= 0) {
      wim.pc = callee.address();
    } else if (callee.builtin() == null) {
      lookup(root);
    } else if (succeeds(callee.builtin())) {
      wim.popenv();
      collectIfFull();
    }
  }

  /** The whole code of a predicate that has no clauses in the program. */
  void lookup(long p) {
    if (solver < 0 || !engine.database.isDynamic(p)) {
      if (engine.letsUnknownFail()) {
        wim.backtrack();
      } else {
        wim.control.raise(engine.errors.unknownProcedure(heap.atoms.functor(p)));
      }
      return;
    }
    int[] arguments = new int[Cells.arity(p)];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = wim.variable(i + 1);
    }
    wim.pushenv(1);
    wim.stack[wim.sp] = heap.newTerm(p, arguments);
    wim.pc = solver;
    collectIfFull();
  }
}
