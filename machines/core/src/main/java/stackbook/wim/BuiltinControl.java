package stackbook.wim;

import static stackbook.wim.Wim.BP_OLD;
import static stackbook.wim.Wim.FP_OLD;
import static stackbook.wim.Wim.HP_OLD;
import static stackbook.wim.Wim.NEG_CONT;

import stackbook.wim.builtin.Control;
import stackbook.wim.builtin.Thrown;
import stackbook.wim.term.Functor;

/** What built-in predicates do to the machine: they bind, cut and throw. */
record BuiltinControl(Wim wim) implements Control {
  private static final Functor CATCH = new Functor("catch", 3);

  @Override
  public boolean unify(int u, int v) {
    return wim.unifier.unify(u, v);
  }

  @Override
  public boolean unifyWithOccursCheck(int u, int v) {
    return new Unifier(wim, true).unify(u, v);
  }

  @Override
  public void trailAssignment(int note) {
    wim.record(~note);
  }

  @Override
  public int backtrackPoint() {
    return wim.bp;
  }

  @Override
  public void cutBackTo(long point) {
    while (wim.bp > point && wim.linked(wim.bp, BP_OLD) >= 0) {
      wim.bp = wim.linked(wim.bp, BP_OLD);
    }
  }

  @Override
  public void keepHeapAsLongAs(int term) {
    for (int point = wim.bp;
        point >= 0 && wim.saved(point, HP_OLD) > term;
        point = wim.linked(point, BP_OLD)) {
      wim.stack[point - HP_OLD] = wim.heap.hp;
    }
  }

  @Override
  public void dropOwnBacktrackPoint() {
    if (wim.bp == wim.fp) {
      cutBackTo(wim.bp - 1);
    }
  }

  @Override
  public boolean isStatic(long root) {
    return wim.linker.isStatic(root);
  }

  /** Throws a ball to its catcher. The second clause of each cleanup on the way throws it on. */
  void raise(Thrown thrown) {
    int catcher = catcher(thrown.highestFrame());
    int frame = Math.max(catcher, Math.min(wim.bp, wim.engine.cleanups.latestPoint()));
    if (frame < 0) {
      throw UncaughtBall.problem(thrown.ball(), wim.engine, wim.settings);
    }
    wim.engine.metaCalls.hold(thrown, frame, catcher);
    wim.bp = frame;
    wim.backtrack();
  }

  /**
   * The frame of the innermost catch/3 whose goal is still running, or -1. It is both a caller and
   * a backtrack point, and its second clause takes the ball.
   */
  private int catcher(int highest) {
    int entry = wim.linker.entry(CATCH);
    int secondClause = entry < 0 ? -2 : entry + 2; // setbtp; try
    int point = wim.bp;
    for (int frame = wim.fp; frame >= 0; frame = wim.linked(frame, FP_OLD)) {
      while (point > frame) {
        point = wim.linked(point, BP_OLD);
      }
      if (point == frame && frame <= highest && wim.saved(frame, NEG_CONT) == secondClause) {
        return frame;
      }
    }
    return -1;
  }
}
