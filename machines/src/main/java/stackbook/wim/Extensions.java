package stackbook.wim;

import stackbook.code.Program;
import stackbook.machine.Limits;
import stackbook.machine.Terminal;
import stackbook.wim.builtin.Arithmetic;
import stackbook.wim.builtin.Builtin;
import stackbook.wim.builtin.Builtins;
import stackbook.wim.builtin.Comparison;
import stackbook.wim.builtin.Engine;
import stackbook.wim.builtin.Function;
import stackbook.wim.builtin.Thrown;
import stackbook.wim.builtin.TypeTest;
import stackbook.wim.term.Cells;
import stackbook.wim.term.Constants;
import stackbook.wim.term.Functor;

/**
 * The instructions beyond the lecture, for everyday Prolog: alternatives within a clause,
 * arithmetic on the stack, built-in predicates, goals that are terms, and exceptions.
 */
abstract class Extensions extends Instructions {
  private static final Functor CATCH = new Functor("catch", 3);

  private static final long OTHER = Arithmetic.OTHER;

  final RunSettings settings;
  final Engine engine;

  /** The address of the predicate that runs dynamic clauses, or -1. */
  private final int solver;

  private final OtherNumbers otherNumbers = new OtherNumbers();

  Extensions(Program program, RunSettings settings, Limits limits, Terminal terminal) {
    super(program, settings.occursCheck(), limits, terminal);
    this.settings = settings;
    this.engine = new Engine(heap, this, terminal, settings.reader(), settings.disk());
    this.solver = linker.entry(settings.solver());
  }

  // Control within a clause. A choice is a frame without variables that FP never stays at.

  final void choice(int a) {
    mark(-1);
    stack[sp - HP_OLD] = heap.hp;
    stack[sp - TP_OLD] = tp;
    stack[sp - BP_OLD] = bp;
    stack[sp - NEG_CONT] = a;
    bp = sp;
  }

  final void delchoice() {
    bp = saved(fp, BP_OLD);
    sp = fp - FRAME_CELLS;
    fp = saved(fp, FP_OLD);
  }

  final void savebp(int i) {
    stack[fp + i] = bp;
  }

  final void commit(int i) {
    int b = (int) stack[fp + i];
    bp = saved(b, BP_OLD);
    sp = b - FRAME_CELLS;
  }

  final void cutto(int i) {
    sp = bp = (int) stack[fp + i];
  }

  final void redirect(int i, int a) {
    stack[(int) stack[fp + i] - NEG_CONT] = a;
  }

  final void jumpz(int a) {
    if (stack[sp--] == 0) {
      pc = a;
    }
  }

  final void failz() {
    if (stack[sp--] == 0) {
      backtrack();
    }
  }

  // Arithmetic. A cell with OTHER stands for a float or a large integer, which lies beside the
  // stack.

  final void loadc(long q) {
    push(q);
    if (q == OTHER) {
      setNumber(sp, q);
    }
  }

  final void getint() {
    long cell = heap.cells[top()];
    if (Cells.isSmall(cell)) {
      stack[sp] = Cells.smallValue(cell);
    } else {
      evaluate();
    }
  }

  private void evaluate() {
    unusual();
    try {
      setNumber(sp, engine.value(top()));
    } catch (Thrown thrown) {
      raise(thrown);
    }
  }

  final void mkint() {
    if (Cells.fitsOneCell(stack[sp])) {
      reserve(1);
      stack[sp] = newCell(Cells.small(stack[sp]));
    } else {
      makeOtherNumber();
    }
  }

  private void makeOtherNumber() {
    unusual();
    reserve(2);
    stack[sp] = heap.newConstant(number(sp));
  }

  final void add() {
    if (!replaced(2, Arithmetic.sum(stack[sp - 1], stack[sp]))) {
      computeInFull(Function.ADD, 2);
    }
  }

  final void sub() {
    if (!replaced(2, Arithmetic.difference(stack[sp - 1], stack[sp]))) {
      computeInFull(Function.SUBTRACT, 2);
    }
  }

  final void mul() {
    if (!replaced(2, Arithmetic.product(stack[sp - 1], stack[sp]))) {
      computeInFull(Function.MULTIPLY, 2);
    }
  }

  final void arith(int f, int n) {
    if (!replaced(n, Arithmetic.shortWay(Function.numbered(f), stack[sp - n + 1], stack[sp]))) {
      computeInFull(Function.numbered(f), n);
    }
  }

  /** Replaces n operands by their result, if the short way has found one. */
  private boolean replaced(int n, long result) {
    if (result == OTHER) {
      unusual();
      return false;
    }
    sp = sp - n + 1;
    stack[sp] = result;
    return true;
  }

  private void computeInFull(Function function, int n) {
    try {
      setNumber(sp - n + 1, engine.apply(function, number(sp - n + 1), number(sp)));
      sp = sp - n + 1;
    } catch (Thrown thrown) {
      raise(thrown);
    }
  }

  final Number number(int i) {
    return stack[i] == OTHER ? otherNumbers.get(i) : (Number) stack[i];
  }

  private void setNumber(int i, Number value) {
    stack[i] = value instanceof Long small ? small : OTHER;
    if (stack[i] == OTHER) {
      otherNumbers.set(stack, i, value);
    }
  }

  final void eq() {
    makeComparable();
    compared(stack[sp - 1] == stack[sp]);
  }

  final void neq() {
    makeComparable();
    compared(stack[sp - 1] != stack[sp]);
  }

  final void le() {
    makeComparable();
    compared(stack[sp - 1] < stack[sp]);
  }

  final void leq() {
    makeComparable();
    compared(stack[sp - 1] <= stack[sp]);
  }

  final void gr() {
    makeComparable();
    compared(stack[sp - 1] > stack[sp]);
  }

  final void geq() {
    makeComparable();
    compared(stack[sp - 1] >= stack[sp]);
  }

  /** Puts two integers in the place of any other two numbers, in the same order. */
  private void makeComparable() {
    if (stack[sp - 1] == OTHER || stack[sp] == OTHER) {
      unusual();
      stack[sp - 1] = Constants.compare(number(sp - 1), number(sp));
      stack[sp] = 0;
    }
  }

  private void compared(boolean holds) {
    stack[--sp] = holds ? 1 : 0;
  }

  // Built-in predicates

  final void builtin(int p) {
    if (succeeds(Builtins.numbered(p))) {
      collectIfFull();
    }
  }

  final void test(int p, int n) {
    boolean holds = run(Builtins.numbered(p));
    sp -= n;
    push(holds ? 1 : 0);
  }

  /**
   * Runs a built-in on the topmost terms and pops them. If it fails or throws, control moves on.
   */
  private boolean succeeds(Builtin builtin) {
    try {
      if (run(builtin)) {
        sp -= builtin.functor().arity();
        return true;
      }
      backtrack();
    } catch (Thrown thrown) {
      raise(thrown);
    }
    return false;
  }

  /** Translated code can follow the first two kinds, and has to call the engine for the rest. */
  private boolean run(Builtin builtin) {
    if (builtin.body() instanceof TypeTest test) {
      return test.holds(heap.cells[deref(top())]);
    } else if (builtin.body() instanceof Comparison comparison) {
      return comparison.holds(heap, deref((int) stack[sp - 1]), deref(top()));
    }
    return engine.run(builtin, stack, sp - builtin.functor().arity() + 1);
  }

  /**
   * What builds terms of any size takes its cells first, and leaves the collection for afterwards.
   */
  private void collectIfFull() {
    if (heap.hp > space) {
      unusual();
      makeRoom(0, pc);
    }
  }

  // Goals that are terms

  /** The whole code of call/n. */
  final void dispatch(int n) {
    int goal = variable(1);
    if (!heap.isCallable(goal)) {
      raise(engine.errors.notCallable(goal));
      return;
    }
    int own = heap.arity(goal);
    int arity = own + n - 1;
    pushenv(arity);
    System.arraycopy(stack, fp + 2, stack, fp + 1 + own, n - 1);
    System.arraycopy(heap.cells, goal + 1, stack, fp + 1, own);
    long root = Cells.root(Cells.name(heap.cells[goal]), arity);
    Linker.Callee callee = linker.callee(root);
    if (callee.address() >= 0) {
      pc = callee.address();
    } else if (callee.builtin() == null) {
      lookup(root);
    } else if (succeeds(callee.builtin())) {
      popenv();
      collectIfFull();
    }
  }

  /** The whole code of a predicate that has no clauses in the program. */
  final void lookup(long p) {
    if (solver < 0 || !engine.isDynamic(p)) {
      if (engine.letsUnknownFail()) {
        backtrack();
      } else {
        raise(engine.errors.unknownProcedure(heap.atoms.functor(p)));
      }
      return;
    }
    int[] arguments = new int[Cells.arity(p)];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = variable(i + 1);
    }
    pushenv(1);
    stack[sp] = heap.newTerm(p, arguments);
    pc = solver;
    collectIfFull();
  }

  /** Throws a ball to its catcher. The second clause of each cleanup on the way throws it on. */
  private void raise(Thrown thrown) {
    int catcher = catcher(thrown.highestFrame());
    int frame = Math.max(catcher, Math.min(bp, engine.cleanupPoint()));
    if (frame < 0) {
      throw Uncaught.problem(thrown.ball(), engine, settings);
    }
    engine.hold(thrown, frame, catcher);
    bp = frame;
    backtrack();
  }

  /**
   * The frame of the innermost catch/3 whose goal is still running, or -1. It is both a caller and
   * a backtrack point, and its second clause takes the ball.
   */
  private int catcher(int highest) {
    int secondClause = linker.entry(CATCH) < 0 ? -2 : linker.entry(CATCH) + 2; // setbtp; try
    int point = bp;
    for (int frame = fp; frame >= 0; frame = linked(frame, FP_OLD)) {
      while (point > frame) {
        point = linked(point, BP_OLD);
      }
      if (point == frame && frame <= highest && saved(frame, NEG_CONT) == secondClause) {
        return frame;
      }
    }
    return -1;
  }

  @Override
  final void undo(int note) {
    engine.undo(note);
  }

  @Override
  public final boolean isStatic(long root) {
    return linker.isStatic(root);
  }

  /** A judge gets answers without the program's own operators. */
  final boolean isJudged() {
    return terminal.isJudge();
  }
}
