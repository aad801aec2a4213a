package stackbook.wim;

import stackbook.code.Program;
import stackbook.machine.Limits;
import stackbook.machine.Shortage;
import stackbook.machine.Terminal;
import stackbook.text.Problem;
import stackbook.wim.term.Cells;

/**
 * The instructions of the lecture. An atom or a constructor arrives here as the heap cell that it
 * stands for, and a predicate as its address and its arity.
 */
abstract class Instructions extends Memory {
  /** What {@code getNode} gives for an unbound variable. */
  static final long UNBOUND = 0;

  final Linker linker;

  /** The size of the from-space. It grows up to the heap's limit. */
  int space;

  private int wantedCells;

  Instructions(Program program, boolean occursCheck, Limits limits, Terminal terminal) {
    super(program, occursCheck, limits, terminal);
    this.linker = new Linker(program, heap.atoms);
    this.space = heap.cells.length;
  }

  /** Collects garbage or enlarges the heap, as it is before the instruction at this address. */
  abstract void makeRoom(int cells, int address);

  /** Every instruction that allocates begins with this, since a collection moves all objects. */
  final void reserve(int cells) {
    if (heap.hp + cells > space) {
      wantedCells = cells;
      throw Shortage.SIGNAL;
    }
  }

  @Override
  protected final void makeRoom() {
    makeRoom(wantedCells, pc - 1);
  }

  /** new: a cell that has been reserved. */
  final int newCell(long cell) {
    heap.cells[heap.hp] = cell;
    return heap.hp++;
  }

  // Building terms

  /** The operand is the cell of an atom, or an integer with the flag that it is one. */
  final void putatom(long a, int isWide) {
    reserve(isWide == 0 ? 1 : 2);
    push(
        isWide == 0
            ? newCell(a)
            : isWide == Linker.FLOAT
                ? heap.newConstant(Double.longBitsToDouble(a))
                : heap.newInteger(a));
  }

  final void putvar(int i) {
    putanon();
    stack[fp + i] = stack[sp];
  }

  final void putanon() {
    reserve(1);
    push(newCell(heap.hp));
  }

  final void putref(int i) {
    push(variable(i));
  }

  final void putstruct(long f, int n) {
    reserve(n + 1);
    int v = newCell(f);
    sp = sp - n + 1;
    for (int i = 1; i <= n; i++) {
      heap.cells[v + i] = stack[sp + i - 1];
    }
    heap.hp += n;
    stack[sp] = v;
  }

  // Unification

  final void unify() {
    sp -= 2;
    if (!unify(heap.deref((int) stack[sp + 1]), heap.deref((int) stack[sp + 2]))) {
      backtrack();
    }
  }

  final void uatom(long a, int isWide) {
    if (isWide != 0) {
      putatom(a, isWide);
      unify();
    } else if (heap.isUnbound(top())) {
      reserve(1);
      bindVariable((int) stack[sp--], newCell(a));
    } else if (heap.cells[(int) stack[sp--]] != a) {
      backtrack();
    }
  }

  final void uvar(int i) {
    stack[fp + i] = stack[sp--];
  }

  final void pop() {
    sp--;
  }

  final void uref(int i) {
    if (!unify((int) stack[sp--], variable(i))) {
      backtrack();
    }
  }

  final void ustruct(long f, int a) {
    long root = heap.cells[top()];
    if (root == f) {
      return;
    }
    if (Cells.isReference(root)) {
      pc = a;
    } else {
      backtrack();
    }
  }

  final void son(int i) {
    push(deref((int) heap.cells[top() + i]));
  }

  final void up(int b) {
    sp--;
    pc = b;
  }

  final void check(int i) {
    if (!check(top(), variable(i))) {
      backtrack();
    }
  }

  final void bind() {
    int variable = (int) stack[sp - 1];
    if (!heap.isUnbound(variable)) {
      throw nothingToBind();
    }
    bindVariable(variable, top());
    sp -= 2;
  }

  private static Problem nothingToBind() {
    return Problem.machine("`bind` needs an unbound variable below the top of the stack")
        .hint("It ends the block that `ustruct` jumps to. To unify any two terms, use `unify`.");
  }

  // Calls and frames

  final void mark(int b) {
    reach(sp + FRAME_CELLS);
    sp += FRAME_CELLS;
    stack[sp - POS_CONT] = b;
    stack[sp - FP_OLD] = fp;
  }

  final void call(int p, int n) {
    fp = sp - n;
    pc = p;
  }

  final void pushenv(int m) {
    reach(fp + m);
    sp = fp + m;
  }

  final void popenv() {
    if (fp > bp) {
      sp = fp - FRAME_CELLS;
    }
    pc = saved(fp, POS_CONT);
    fp = saved(fp, FP_OLD);
  }

  // Backtracking

  final void setbtp() {
    stack[fp - HP_OLD] = heap.hp;
    stack[fp - TP_OLD] = tp;
    stack[fp - BP_OLD] = bp;
    stack[fp - NEG_CONT] = -1; // so that the collector does not take what was there for an address
    bp = fp;
  }

  final void try_(int a) {
    stack[fp - NEG_CONT] = pc;
    pc = a;
  }

  final void delbtp() {
    bp = saved(fp, BP_OLD);
  }

  final void jump(int a) {
    pc = a;
  }

  final void fail() {
    backtrack();
  }

  final void init(int a) {
    reach(QUERY_FRAME);
    bp = fp = sp = QUERY_FRAME;
    stack[fp - NEG_CONT] = a;
    stack[fp - BP_OLD] = -1;
    stack[fp - TP_OLD] = -1;
    stack[fp - HP_OLD] = 0;
  }

  // Optimizations and the cut

  final void lastmark() {
    if (fp <= bp) {
      mark(saved(fp, POS_CONT));
      stack[sp - FP_OLD] = saved(fp, FP_OLD);
    }
  }

  final void lastcall(int q, int h) {
    if (fp <= bp) {
      call(q, h);
    } else {
      move(h);
      jump(q);
    }
  }

  /** The operand m of the lecture is not needed: the h cells are the topmost. */
  final void move(int h) {
    for (int i = 1; i <= h; i++) {
      stack[fp + i] = stack[sp - h + i];
    }
    sp = fp + h;
  }

  final void trim(int m) {
    if (fp >= bp) {
      sp = fp + m;
    }
  }

  final void getNode() {
    long root = heap.cells[top()];
    stack[sp] = Cells.isReference(root) ? UNBOUND : root;
  }

  final void index(int table) {
    pc = linker.chain(table, stack[sp--]);
  }

  final void prune() {
    bp = saved(fp, BP_OLD);
  }

  final void setcut() {
    stack[fp - BP_OLD] = bp;
  }
}
