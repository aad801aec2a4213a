package stackbook.jit;

import stackbook.jit.Plan.Commit;
import stackbook.jit.Plan.Fork;
import stackbook.jit.Plan.Guard;

/** One way through a block, as far as it has been planned. */
final class Path {
  /** The branch of the block's tree at which it ends. */
  Plan plan = new Plan();

  SymbolicState state = new SymbolicState();
  Value pc;

  /** The address of the last instruction. */
  int last = -1;

  /** The steps since the last commit. */
  int steps;

  Path(Value pc) {
    this.pc = pc;
  }

  /** The same point, with a plan of its own. */
  Path copy() {
    Path copy = new Path(pc);
    copy.state = new SymbolicState(state);
    copy.last = last;
    copy.steps = steps;
    return copy;
  }

  /** Gives the path on which the condition holds, and goes on as the one on which it does not. */
  Path fork(Condition condition) {
    Path other = copy();
    other.state.assume(condition);
    state.assume(condition.negated());
    Plan otherwise = new Plan();
    plan.add(new Fork(condition, other.plan, otherwise));
    plan = otherwise;
    return other;
  }

  void insist(Condition condition) {
    plan.add(new Guard(condition));
    state.assume(condition);
  }

  void commit() {
    if (steps > 0) {
      plan.add(new Commit(state.takeChanges(), steps));
      steps = 0;
    }
  }
}
