package stackbook.translator;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One way through a block, as far as it has been planned. */
final class Path {
  /** The branch of the block's tree at which it ends. */
  Plan plan = new Plan();

  SymbolicState state;
  Symbolic pc;

  /** The address of the last instruction. */
  int last = -1;

  /** The steps since the last commit. */
  int steps;

  /** Where the last instruction has been seen to lead when it ended like this. */
  List<Profile.Edge> ways = List.of();

  /** The name of the method with which the last instruction gives control away, if any. */
  @Nullable String transfer;

  Path(Symbolic pc, SymbolicState state) {
    this.pc = pc;
    this.state = state;
  }

  /** The same point, with a plan of its own. */
  Path copy() {
    Path copy = new Path(pc, new SymbolicState(state));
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
    plan.add(new Plan.Fork(condition, other.plan, otherwise));
    plan = otherwise;
    return other;
  }

  void insist(Condition condition) {
    plan.add(new Plan.Guard(condition));
    state.assume(condition);
  }

  void commit() {
    if (steps > 0) {
      plan.add(new Plan.Commit(state.takeChanges(), steps));
      steps = 0;
    }
  }

  /** Ends with the call of the method that {@link Transfers} control, if it has come to one. */
  void completeTransfer() {
    if (transfer != null) {
      commit();
      plan.add(new Plan.Transfer(last, transfer));
      state = state.blank();
    }
  }
}
