package stackbook.wim;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.code.Program;
import stackbook.machine.CodeMachine;
import stackbook.machine.Executes;
import stackbook.machine.Limits;
import stackbook.machine.Reading;
import stackbook.machine.Searching;
import stackbook.machine.Shortage;
import stackbook.machine.Terminal;
import stackbook.machine.WrittenFile;
import stackbook.promise.Promise;
import stackbook.pseudo.Access;
import stackbook.text.Problem;
import stackbook.text.Typography;
import stackbook.wim.builtin.Engine;
import stackbook.wim.term.Cells;
import stackbook.wim.term.Heap;

/**
 * Wilhelm's machine for logic programs: its registers, the lecture's instructions, and the run-time
 * functions that they share. An atom or a constructor arrives here as the heap cell that it stands
 * for, and a predicate as its address and its arity. The units have the instructions that everyday
 * Prolog needs beyond the lecture.
 */
@Executes(Op.class)
public final class Wim extends CodeMachine implements Searching {
  // The organizational cells of a frame, as distances below FP.
  public static final int POS_CONT = 0;
  public static final int FP_OLD = 1;
  public static final int HP_OLD = 2;
  public static final int TP_OLD = 3;
  public static final int BP_OLD = 4;
  public static final int NEG_CONT = 5;
  public static final int FRAME_CELLS = 6;
  public static final List<String> ORGANIZATIONAL =
      List.of("posCont", "FPold", "HPold", "TPold", "BPold", "negCont");

  /** FP in the frame that {@code init} makes. */
  public static final int QUERY_FRAME = 5;

  /** Enough for the stack and the trail of most runs. */
  private static final int FIRST_SIZE = 4096;

  /** What {@code getNode} gives for an unbound variable. */
  static final long UNBOUND = 0;

  public final Heap heap;

  @Promise.Framed
  @Promise.ScratchAbove("sp")
  public long[] stack;

  /**
   * Addresses of bound variables. For an assignment, the complement of a note on how to undo it.
   */
  public int[] trail = new int[FIRST_SIZE];

  public int sp = -1;
  public int fp = -1;
  public int bp = -1;
  public int tp = -1;

  /** How often the machine has backtracked. */
  public long backtracks;

  /** The size of the from-space. It grows up to the heap's limit. */
  public int space;

  public final Engine engine;
  public final Liveness liveness = new Liveness(program);
  public final Collector collector;
  public final Answers answers;
  final RunSettings settings;
  final Linker linker;
  final Unifier unifier;
  final BuiltinControl control = new BuiltinControl(this);

  @Executes.Unit public final ArithmeticUnit arithmetic = new ArithmeticUnit(this);
  @Executes.Unit final Alternatives alternatives = new Alternatives(this);
  @Executes.Unit final Goals goals;

  private final boolean byHand;
  private int wantedCells;
  private @Nullable StepObserver observer;

  /**
   * @param byHand whether the code did not come from the compiler, so that each instruction must be
   *     checked to find on the stack what it needs
   */
  public Wim(
      Program program, boolean byHand, RunSettings settings, Limits limits, Terminal terminal) {
    super(program, limits, terminal);
    this.byHand = byHand;
    this.settings = settings;
    this.stack = new long[Math.min(limits.stackCells(), FIRST_SIZE)];
    this.heap = new Heap(limits.heapCells());
    this.space = heap.cells.length;
    this.engine = new Engine(heap, control, terminal, settings.reader(), limits.disk());
    this.linker = new Linker(program, heap.atoms);
    this.unifier = new Unifier(this, settings.occursCheck());
    this.collector = new Collector(this);
    this.answers = new Answers(this, terminal);
    this.goals = new Goals(this);
  }

  // Building terms

  void putatom(long a) {
    if (Linker.isWide(a)) {
      reserve(2);
      push(newCell(linker.half(a, 0)));
      newCell(linker.half(a, 1));
    } else {
      reserve(1);
      push(newCell(a));
    }
  }

  void putvar(int i) {
    putanon();
    stack[fp + i] = stack[sp];
  }

  void putanon() {
    reserve(1);
    push(newCell(heap.hp));
  }

  void putref(int i) {
    push(variable(i));
  }

  void putstruct(long f, int n) {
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

  void unify() {
    sp -= 2;
    if (!unifier.unify(heap.deref((int) stack[sp + 1]), heap.deref((int) stack[sp + 2]))) {
      backtrack();
    }
  }

  void uatom(long a) {
    if (Linker.isWide(a)) {
      putatom(a);
      unify();
    } else if (heap.isUnbound(top())) {
      reserve(1);
      bindVariable((int) stack[sp--], newCell(a));
    } else if (heap.cells[(int) stack[sp--]] != a) {
      backtrack();
    }
  }

  void uvar(int i) {
    stack[fp + i] = stack[sp--];
  }

  void pop() {
    sp--;
  }

  void uref(int i) {
    if (!unifier.unify((int) stack[sp--], variable(i))) {
      backtrack();
    }
  }

  void ustruct(long f, int a) {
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

  void son(int i) {
    push(deref((int) heap.cells[top() + i]));
  }

  void up(int b) {
    sp--;
    pc = b;
  }

  void check(int i) {
    if (!unifier.check(top(), variable(i))) {
      backtrack();
    }
  }

  void bind() {
    int variable = (int) stack[sp - 1];
    if (!heap.isUnbound(variable)) {
      throw Faults.nothingToBind();
    }
    bindVariable(variable, top());
    sp -= 2;
  }

  // Calls and frames

  void mark(int b) {
    reach(sp + FRAME_CELLS);
    sp += FRAME_CELLS;
    stack[sp - POS_CONT] = b;
    stack[sp - FP_OLD] = fp;
  }

  void call(int p, int n) {
    fp = sp - n;
    pc = p;
  }

  void pushenv(int m) {
    reach(fp + m);
    sp = fp + m;
  }

  void popenv() {
    if (fp > bp) {
      sp = fp - FRAME_CELLS;
    }
    pc = saved(fp, POS_CONT);
    fp = saved(fp, FP_OLD);
  }

  // Backtracking

  void setbtp() {
    stack[fp - HP_OLD] = heap.hp;
    stack[fp - TP_OLD] = tp;
    stack[fp - BP_OLD] = bp;
    stack[fp - NEG_CONT] = -1; // so that the collector does not take what was there for an address
    bp = fp;
  }

  void try_(int a) {
    stack[fp - NEG_CONT] = pc;
    pc = a;
  }

  void delbtp() {
    bp = saved(fp, BP_OLD);
  }

  void jump(int a) {
    pc = a;
  }

  void fail() {
    backtrack();
  }

  // Queries

  void init(int a) {
    reach(QUERY_FRAME);
    bp = fp = sp = QUERY_FRAME;
    stack[fp - NEG_CONT] = a;
    stack[fp - BP_OLD] = -1;
    stack[fp - TP_OLD] = -1;
    stack[fp - HP_OLD] = 0;
  }

  void halt(int d) {
    if (answers.report(d)) {
      backtrack();
    } else {
      halted = true;
    }
  }

  void no() {
    halted = true;
  }

  void exit() {
    halted = true;
    answers.expectNone();
  }

  // Optimizations and the cut

  void lastmark() {
    if (fp <= bp) {
      mark(saved(fp, POS_CONT));
      stack[sp - FP_OLD] = saved(fp, FP_OLD);
    }
  }

  void lastcall(int q, int h, int m) {
    if (fp <= bp) {
      call(q, h);
    } else {
      move(m, h);
      jump(q);
    }
  }

  /** There is no need to count from m: the h cells are the topmost. */
  void move(int m, int h) {
    for (int i = 1; i <= h; i++) {
      stack[fp + i] = stack[sp - h + i];
    }
    sp = fp + h;
  }

  void trim(int m) {
    if (fp >= bp) {
      sp = fp + m;
    }
  }

  void getNode() {
    long root = heap.cells[top()];
    stack[sp] = Cells.isReference(root) ? UNBOUND : root;
  }

  void index(int table) {
    pc = linker.chain(table, stack[sp--]);
  }

  void prune() {
    bp = saved(fp, BP_OLD);
  }

  void setcut() {
    stack[fp - BP_OLD] = bp;
  }

  // Run-time functions

  void push(long value) {
    reach(sp + 1);
    stack[++sp] = value;
  }

  /** Makes sure that the stack has a cell with this address. */
  void reach(int address) {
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
  public int top() {
    return (int) stack[sp];
  }

  /** deref S[FP + i] */
  public int variable(int i) {
    return deref((int) stack[fp + i]);
  }

  /** Follows a chain of references to its end. Few chains are long. */
  int deref(int v) {
    int w = heap.follow(v);
    if (!heap.isEnd(w)) {
      unusual();
      return heap.deref(w);
    }
    return w;
  }

  /** An organizational cell of a frame. */
  public int saved(int frame, int cell) {
    return (int) stack[frame - cell];
  }

  /** The frame that a cell of this one links to, or -1. Links lead down, so chains of them end. */
  public int linked(int frame, int cell) {
    int next = frame > QUERY_FRAME && frame < stack.length ? saved(frame, cell) : -1;
    return next >= QUERY_FRAME && next < frame ? next : -1;
  }

  /** Every instruction that allocates begins with this, since a collection moves all objects. */
  void reserve(int cells) {
    if (heap.hp + cells > space) {
      wantedCells = cells;
      throw Shortage.SIGNAL;
    }
  }

  /** new: a cell that has been reserved. */
  int newCell(long cell) {
    heap.cells[heap.hp] = cell;
    return heap.hp++;
  }

  /** H[u] = (R, term); trail(u). Only a variable older than the backtrack point must be reset. */
  void bindVariable(int u, int term) {
    heap.cells[u] = term;
    if (u < stack[bp - HP_OLD]) {
      record(u);
    }
  }

  void record(int entry) {
    if (tp + 1 == trail.length) {
      unusual();
      trail = Arrays.copyOf(trail, 2 * trail.length);
    }
    trail[++tp] = entry;
  }

  /** FP = BP; HP = HPold; reset(TPold, TP); TP = TPold; PC = negCont */
  @Promise.Transfers
  void backtrack() {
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
        engine.globals.undo(~u);
        heap.ground.forget();
      }
    }
  }

  // Running

  @Override
  protected void execute(Opcode opcode, long[] arguments) {
    WimDispatch.execute(this, opcode, arguments);
  }

  @Override
  protected long[] link(Instruction instruction) {
    long[] arguments = linker.arguments(instruction);
    if (byHand) {
      liveness.verify(instruction);
    }
    return arguments;
  }

  @Override
  public boolean keepsPromises() {
    return !byHand;
  }

  @Override
  protected void vet(Opcode opcode, long[] arguments) {
    if (byHand) {
      Faults.vet(this, opcode, arguments);
    }
  }

  @Override
  protected Access newAccess(Access.Processor processor) {
    return new WimAccess(this, processor);
  }

  public void observe(StepObserver newObserver) {
    observer = newObserver;
  }

  @Override
  protected void cycle(long bound) {
    if (observer == null || observer.isFull()) {
      super.cycle(bound);
    } else {
      observer.before();
      super.cycle(steps + 1);
      observer.after();
    }
  }

  @Override
  protected void makeRoom() {
    collector.makeRoom(wantedCells, pc - 1);
  }

  @Override
  protected Problem explain(Problem problem) {
    return Faults.explain(this, super.explain(problem));
  }

  @Override
  public boolean resume() {
    if (isAtSolution()) {
      halted = false;
      backtrack();
    }
    answers.clear();
    return true;
  }

  // What a run has found

  @Override
  public @Nullable String result() {
    return answers.text();
  }

  @Override
  public List<Problem> warnings() {
    return answers.warnings();
  }

  @Override
  public boolean isAtSolution() {
    return answers.areEnough();
  }

  @Override
  public boolean hasAlternatives() {
    return bp > QUERY_FRAME;
  }

  @Override
  public List<Answered> earlierQueries() {
    return List.copyOf(engine.metaCalls.answered);
  }

  @Override
  public List<Solution> solutions() {
    return answers.solutions();
  }

  @Override
  public Map<String, WrittenFile> files() {
    return engine.files();
  }

  @Override
  public List<Reading> statistics() {
    return List.of(
        new Reading("backtracks", Typography.grouped(backtracks)),
        new Reading("collections", Typography.grouped(collector.collections)),
        new Reading("copied cells", Typography.grouped(collector.copiedCells)));
  }

  @Override
  public long stackCells() {
    return sp + 1L;
  }

  @Override
  public long heapCells() {
    return heap.hp;
  }
}
