package stackbook.wim;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import stackbook.code.Instruction;
import stackbook.code.Program;
import stackbook.machine.CodeMachine;
import stackbook.machine.Limits;
import stackbook.machine.Terminal;
import stackbook.promise.Framed;
import stackbook.promise.ScratchAbove;
import stackbook.promise.Transfers;
import stackbook.wim.builtin.Control;
import stackbook.wim.term.Cells;
import stackbook.wim.term.Heap;
import stackbook.wim.term.Walk;

/**
 * The WiM's stack, heap and trail with their registers, and the run-time functions that the
 * instructions share: unify, check, trail, reset and backtrack.
 */
abstract class Memory extends CodeMachine implements Control {
  // The organizational cells of a frame, as distances below FP.
  static final int POS_CONT = 0;
  static final int FP_OLD = 1;
  static final int HP_OLD = 2;
  static final int TP_OLD = 3;
  static final int BP_OLD = 4;
  static final int NEG_CONT = 5;
  static final int FRAME_CELLS = 6;

  /** FP in the frame that {@code init} makes. */
  static final int QUERY_FRAME = 5;

  /** Enough for the stack and the trail of most runs. */
  private static final int FIRST_SIZE = 4096;

  /** The cells up to which terms are unified by recursion. */
  private static final int SMALL = 200;

  final Heap heap;

  @Framed
  @ScratchAbove("sp")
  long[] stack;

  /**
   * Addresses of bound variables. For an assignment, the complement of a note on how to undo it.
   */
  int[] trail = new int[FIRST_SIZE];

  int sp = -1;
  int fp = -1;
  int bp = -1;
  int tp = -1;

  /** How often the machine has backtracked. */
  long backtracks;

  private final boolean occursCheck;
  private final Walk pairs;
  private int cellsLeft;

  Memory(Program program, boolean occursCheck, Limits limits, Terminal terminal) {
    super(program, limits, terminal);
    this.occursCheck = occursCheck;
    this.heap = new Heap(limits.heapCells());
    this.stack = new long[Math.min(limits.stackCells(), FIRST_SIZE)];
    this.pairs = new Walk(heap);
  }

  /** Takes back the assignment that the note at this heap address describes. */
  abstract void undo(int note);

  final void push(long value) {
    reach(sp + 1);
    stack[++sp] = value;
  }

  /** Makes sure that the stack has a cell with this address. */
  final void reach(int address) {
    if (address >= stack.length) {
      growStack(address);
    }
  }

  private void growStack(int address) {
    unusual();
    int limit = limits.stackCells();
    if (address >= limit) {
      throw Limits.stackExceeded(limit);
    }
    stack = Arrays.copyOf(stack, (int) Math.min(limit, Math.max(address + 1, 4L * stack.length)));
  }

  /** The heap address on top of the stack. */
  final int top() {
    return (int) stack[sp];
  }

  /** deref S[FP + i] */
  final int variable(int i) {
    return deref((int) stack[fp + i]);
  }

  /** Follows a chain of references to its end. Few chains are long. */
  final int deref(int v) {
    int w = heap.follow(v);
    if (!heap.isEnd(w)) {
      unusual();
      return heap.deref(w);
    }
    return w;
  }

  /** An organizational cell of a frame. */
  final int saved(int frame, int cell) {
    return (int) stack[frame - cell];
  }

  /** The frame that a cell of this one links to, or -1. Links lead down, so chains of them end. */
  final int linked(int frame, int cell) {
    int next = frame > QUERY_FRAME && frame < stack.length ? saved(frame, cell) : -1;
    return next >= QUERY_FRAME && next < frame ? next : -1;
  }

  /** Unifies two dereferenced terms. If that fails, the caller backtracks. */
  @Override
  public final boolean unify(int u, int v) {
    cellsLeft = SMALL;
    return unifyByRecursion(u, v) || (cellsLeft < 0 && unifyByWalk(u, v));
  }

  /**
   * This is quicker than a walk. It gives up on large terms, and so recurses only so deep. The walk
   * then finds equal what has been unified here.
   */
  private boolean unifyByRecursion(int u, int v) {
    if (u == v) {
      return true;
    }
    boolean structures = heap.isStructure(u) && heap.cells[u] == heap.cells[v];
    return structures ? unifyArguments(u, v) : unifyRoots(u, v);
  }

  private boolean unifyArguments(int u, int v) {
    int arity = heap.arity(u);
    cellsLeft -= arity;
    for (int i = 1; i <= arity; i++) {
      if (cellsLeft < 0 || !unifyByRecursion(heap.argument(u, i), heap.argument(v, i))) {
        return false;
      }
    }
    return true;
  }

  private boolean unifyByWalk(int u, int v) {
    pairs.start(u, v);
    pairs.descend();
    while (pairs.advance()) {
      if (pairs.left != pairs.right) {
        boolean bound = !heap.isUnbound(pairs.left) && !heap.isUnbound(pairs.right);
        if (!unifyRoots(pairs.left, pairs.right)) {
          return false;
        } else if (bound) {
          pairs.descend();
        }
      }
    }
    return true;
  }

  /** Binds a variable, the younger if there are two, or else compares the roots. */
  private boolean unifyRoots(int u, int v) {
    long left = heap.cells[u];
    long right = heap.cells[v];
    if (left == u && (right != v || u > v)) {
      return bindChecked(u, v);
    } else if (right == v) {
      return bindChecked(v, u);
    }
    return left == right && (!Cells.isHalf(left) || heap.integer(u) == heap.integer(v));
  }

  private boolean bindChecked(int variable, int term) {
    if (!check(variable, term)) {
      return false;
    }
    bindVariable(variable, term);
    return true;
  }

  /** The occurs check: true if the variable does not occur in the term. */
  final boolean check(int variable, int term) {
    return !occursCheck || !heap.occurs(variable, term);
  }

  /** H[u] = (R, term); trail(u). Only a variable older than the backtrack point must be reset. */
  final void bindVariable(int u, int term) {
    heap.cells[u] = term;
    if (u < stack[bp - HP_OLD]) {
      record(u);
    }
  }

  final void record(int entry) {
    if (tp + 1 == trail.length) {
      unusual();
      trail = Arrays.copyOf(trail, 2 * trail.length);
    }
    trail[++tp] = entry;
  }

  @Override
  public final void trailAssignment(int note) {
    record(~note);
  }

  /** FP = BP; HP = HPold; reset(TPold, TP); TP = TPold; PC = negCont */
  @Transfers
  final void backtrack() {
    backtracks++;
    fp = bp;
    if (tp > saved(fp, TP_OLD)) {
      reset(saved(fp, TP_OLD));
    }
    heap.hp = saved(fp, HP_OLD);
    heap.ground.noteCut(heap.hp);
    pc = saved(fp, NEG_CONT);
  }

  private void reset(int tpOld) {
    for (; tp > tpOld; tp--) {
      int u = trail[tp];
      if (u >= 0) {
        heap.cells[u] = u;
        heap.ground.noteUnbinding(u);
      } else {
        undo(~u);
        heap.ground.forget();
      }
    }
  }

  @Override
  public final int backtrackPoint() {
    return bp;
  }

  @Override
  public final void cutBackTo(long point) {
    while (bp > point && linked(bp, BP_OLD) >= 0) {
      bp = linked(bp, BP_OLD);
    }
  }

  @Override
  public final void keepHeapAsLongAs(int term) {
    for (int point = bp; point >= 0 && saved(point, HP_OLD) > term; point = linked(point, BP_OLD)) {
      stack[point - HP_OLD] = heap.hp;
    }
  }

  @Override
  public final void dropOwnBacktrackPoint() {
    if (bp == fp) {
      cutBackTo(bp - 1);
    }
  }

  /** The instruction at an address, or null if that lies outside the code. */
  final @Nullable Instruction instruction(int address) {
    boolean inside = address >= 0 && address < program.instructions().size();
    return inside ? program.instructions().get(address) : null;
  }

  public final int callDepth() {
    int depth = 0;
    for (int frame = linked(fp, FP_OLD); frame >= 0; frame = linked(frame, FP_OLD)) {
      depth++;
    }
    return depth;
  }

  @Override
  public final long stackCells() {
    return sp + 1L;
  }

  @Override
  public final long heapCells() {
    return heap.hp;
  }
}
