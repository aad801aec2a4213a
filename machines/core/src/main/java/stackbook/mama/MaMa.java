package stackbook.mama;

import static stackbook.mama.Heap.BASIC;
import static stackbook.mama.Heap.BASIC_SIZE;
import static stackbook.mama.Heap.CLOSURE;
import static stackbook.mama.Heap.CLOSURE_SIZE;
import static stackbook.mama.Heap.CONS;
import static stackbook.mama.Heap.CONS_SIZE;
import static stackbook.mama.Heap.DATA;
import static stackbook.mama.Heap.DUMMY_SIZE;
import static stackbook.mama.Heap.ENTERED;
import static stackbook.mama.Heap.FUNCTION;
import static stackbook.mama.Heap.FUNCTION_SIZE;
import static stackbook.mama.Heap.NIL_SIZE;
import static stackbook.mama.Heap.VECTOR;
import static stackbook.mama.Heap.VECTOR_HEAD;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.code.CodeBuilder;
import stackbook.code.Opcode;
import stackbook.code.Operand;
import stackbook.code.Program;
import stackbook.machine.CodeMachine;
import stackbook.machine.Executes;
import stackbook.machine.Limits;
import stackbook.machine.Reading;
import stackbook.machine.Terminal;
import stackbook.promise.Promise;
import stackbook.pseudo.Access;
import stackbook.text.Problem;
import stackbook.text.Typography;

/**
 * The MaMa, the machine for functional programs (§12–25): its registers, stack and heap, and a
 * method for each instruction.
 *
 * <p>The collector must tell references from everything else on the stack. So a cell from 0 up is
 * always a heap address. A number leaves the mark {@link #NUMBER} in its cell and has its 64 bits
 * at the same index of a second array. A saved FP or PC is made negative by {@link #saved}.
 */
@Executes(Op.class)
public final class MaMa extends CodeMachine {
  /** The organizational cells of a frame: GPold, FPold and PCold. */
  public static final int FRAME_CELLS = 3;

  public static final int NUMBER = Integer.MIN_VALUE;

  private static final int FIRST_SIZE = 256;

  @Promise.ScratchAbove("sp")
  @Promise.ExtendedBy("numbers")
  public int[] stack;

  @Promise.ScratchAbove("sp")
  public long[] numbers;

  public int sp = -1;
  public int fp = -1;
  public int gp = -1;

  /** The compiler's code always finds on the stack what it needs. Other code has to be checked. */
  final boolean byHand;

  public final Heap heap;
  public final Collector collector;
  public final Constructors constructors = new Constructors(this);
  final Faults faults = new Faults(this);
  final Room room;
  final Operands operands;
  @Executes.Unit final Arithmetic arithmetic = new Arithmetic(this);

  private @Nullable Calls calls;

  /** Set once the program has halted, and its result is being written. */
  private @Nullable ResultPrinter printer;

  private int haltAddress;

  /**
   * @param byHand false only for a whole program from the compiler
   */
  public MaMa(Program program, boolean byHand, Limits limits, Terminal terminal) {
    super(program, limits, terminal);
    this.byHand = byHand;
    stack = new int[Math.min(16 * FIRST_SIZE, limits.stackCells())];
    numbers = new long[stack.length];
    heap = new Heap(Math.min(FIRST_SIZE, limits.heapCells() / 2));
    collector = new Collector(this, limits.heapCells());
    room = new Room(this, limits.stackCells());
    operands = new Operands(this);
  }

  /** Turns the content of FP or PC into an organizational cell, and back again. */
  public static int saved(int register) {
    return -2 - register;
  }

  // Basic values and jumps (§13)

  void loadc(long q) {
    room.needStack(1);
    sp++;
    stack[sp] = NUMBER;
    numbers[sp] = q;
  }

  void jump(int a) {
    pc = a;
  }

  void jumpz(int a) {
    if (operands.number(sp) == 0) {
      pc = a;
    }
    sp--;
  }

  void halt() {
    halted = true;
  }

  void mkbasic() {
    room.needHeap(BASIC_SIZE);
    stack[sp] = heap.newBasic(operands.number(sp));
  }

  void getbasic() {
    int h = operands.object(sp, BASIC);
    stack[sp] = NUMBER;
    numbers[sp] = heap.value(h);
  }

  // Variables (§14, §15, §21)

  void pushloc(int n) {
    room.needStack(1);
    operands.copy(sp - n, sp + 1);
    sp++;
  }

  void pushglob(int i) {
    room.needStack(1);
    if (byHand && (gp < 0 || heap.tag(gp) != VECTOR || i >= heap.length(gp))) {
      throw faults.noGlobal(i);
    }
    stack[++sp] = heap.element(gp, i);
  }

  void copyglob() {
    room.needStack(1);
    if (gp < 0) {
      throw faults.noGlobal(0);
    }
    stack[++sp] = gp;
  }

  void slide(int k) {
    operands.copy(sp, sp - k);
    sp -= k;
  }

  // Functions (§16–18, §25)

  void mkvec(int g) {
    pack(g);
    stack[sp] = heap.newVector(g);
  }

  /** Replaces g cells by one, and makes them the elements of the object that is made next. */
  private void pack(int g) {
    if (byHand && g - 1 > sp) {
      throw faults.underflow();
    }
    room.needStack(1 - g);
    room.needHeap(VECTOR_HEAD + g);
    Room.handling(g);
    for (int i = 0; i < g; i++) {
      heap.setElement(heap.top, i, operands.reference(sp - g + 1 + i));
    }
    sp = sp - g + 1;
  }

  void mkfunval(int a) {
    room.needHeap(VECTOR_HEAD + FUNCTION_SIZE);
    int globals = operands.object(sp, VECTOR);
    stack[sp] = heap.newFunction(a, heap.newVector(0), globals);
  }

  void mark(int a) {
    room.needStack(FRAME_CELLS);
    stack[sp + 1] = gp;
    stack[sp + 2] = saved(fp);
    stack[sp + 3] = saved(Math.min(a, CodeBuilder.MAX_LINES + 1));
    sp += FRAME_CELLS;
    fp = sp;
  }

  void apply() {
    int h = operands.object(sp, FUNCTION);
    operands.unpackArguments(h);
    gp = heap.functionGp(h);
    pc = heap.cp(h);
  }

  void targ(int k) {
    if (sp - fp < k) {
      undersupply();
    }
  }

  private void undersupply() {
    unusual();
    room.needHeap(VECTOR_HEAD + sp - fp + FUNCTION_SIZE);
    mkvec0();
    wrapHere();
    popenv();
  }

  void mkvec0() {
    if (fp < 0 || sp < fp) {
      throw faults.noFrame();
    }
    mkvec(sp - fp);
  }

  void wrap(int a) {
    room.needHeap(FUNCTION_SIZE);
    stack[sp] = heap.newWrapped(a, operands.object(sp, VECTOR), gp);
  }

  void wrapHere() {
    wrap(pc - 1);
  }

  void popenv() {
    if (byHand && (fp < 0 || sp <= fp || stack[fp] >= 0 || stack[fp - 1] >= 0)) {
      throw faults.noFrame();
    }
    gp = stack[fp - 2];
    operands.copy(sp, fp - 2);
    pc = saved(stack[fp]);
    sp = fp - 2;
    fp = saved(stack[fp - 1]);
  }

  void return_(int k) {
    if (sp - fp - 1 == k) {
      popenv();
    } else {
      oversupply(k);
    }
  }

  private void oversupply(int k) {
    unusual();
    if (fp < 0 || sp - fp <= k || stack[sp] < 0 || heap.tag(heap.resolve(stack[sp])) != FUNCTION) {
      throw faults.badReturn(k);
    }
    room.needStack(heap.length(operands.argumentsOf(heap.resolve(stack[sp]))) - 1 - k);
    slide(k);
    apply();
  }

  void move(int r, int k) {
    if (byHand && (r - 1 > sp - k || k - 1 > sp)) {
      throw faults.underflow();
    }
    Room.handling(k);
    for (int i = k - 1; i >= 0; i--) {
      operands.copy(sp - i, sp - i - r);
    }
    sp -= r;
  }

  // letrec and closures (§19, §20)

  void alloc(int n) {
    room.needStack(n);
    room.needHeap((int) Math.min(Integer.MAX_VALUE, (long) n * DUMMY_SIZE));
    Room.handling(n);
    for (int i = 0; i < n; i++) {
      stack[++sp] = heap.newDummy();
    }
  }

  void rewrite(int n) {
    operands.overwrite(sp - n, operands.reference(sp));
    sp--;
  }

  void mkclos(int a) {
    room.needHeap(CLOSURE_SIZE);
    stack[sp] = heap.newClosure(a, operands.object(sp, VECTOR));
  }

  void eval() {
    if (operands.isClosure(sp)) {
      room.needStack(FRAME_CELLS + 1);
      mark0();
      pushloc(3);
      apply0();
    }
  }

  void mark0() {
    mark(pc);
  }

  void apply0() {
    int h = operands.object(sp, CLOSURE);
    sp--;
    gp = heap.closureGp(h);
    pc = heap.cp(h);
    heap.setTag(h, ENTERED);
  }

  void update() {
    popenv();
    rewrite(1);
  }

  // Tuples and lists (§24)

  void get(int j) {
    int h = operands.object(sp, VECTOR);
    if (j >= heap.length(h)) {
      throw Faults.noComponent(j, heap.length(h));
    }
    stack[sp] = heap.element(h, j);
  }

  void getvec(int k) {
    int h = operands.object(sp, VECTOR);
    if (k != heap.length(h)) {
      throw Faults.wrongLength(k, heap.length(h));
    }
    operands.unpack(h, k);
  }

  void nil() {
    room.needStack(1);
    room.needHeap(NIL_SIZE);
    stack[++sp] = heap.newNil();
  }

  void cons() {
    room.needHeap(CONS_SIZE);
    stack[sp - 1] = heap.newCons(operands.reference(sp - 1), operands.reference(sp));
    sp--;
  }

  void tlist(int a) {
    int h = operands.list(sp);
    if (heap.tag(h) == CONS) {
      room.needStack(1);
      stack[sp] = heap.head(h);
      stack[++sp] = heap.tail(h);
      pc = a;
    } else {
      sp--;
    }
  }

  // Data types, which the lecture does not have

  void mkdata(long c) {
    pack(Constructors.arity(c));
    stack[sp] = heap.newData(c);
  }

  void tdata(long c, int a) {
    int h = operands.object(sp, DATA);
    if (heap.constructor(h) == c) {
      operands.unpack(h, Constructors.arity(c));
      pc = a;
    }
  }

  @SuppressWarnings("DoNotCallSuggester") // To fail is what the instruction is for.
  void nomatch() {
    throw faults.noMatch(operands.reference(sp));
  }

  // What every machine has

  @Override
  protected void makeRoom() {
    room.makeRoom();
  }

  @Override
  public void lookAhead() {
    room.lookAhead();
  }

  @Override
  protected Problem outOfRange() {
    return faults.underflow();
  }

  @Override
  protected Problem explain(Problem problem) {
    return super.explain(faults.advise(problem));
  }

  @Override
  public long stackCells() {
    return sp + 1L;
  }

  @Override
  public long heapCells() {
    return heap.top;
  }

  @Override
  public List<Reading> statistics() {
    return List.of(
        new Reading("collections", Typography.grouped(collector.collections)),
        new Reading("copied cells", Typography.grouped(collector.copiedCells)));
  }

  @Override
  protected long link(Operand operand) {
    return operand instanceof Operand.Symbol symbol
        ? constructors.code(symbol)
        : super.link(operand);
  }

  @Override
  protected void execute(Opcode opcode, long[] arguments) {
    MaMaDispatch.execute(this, opcode, arguments);
  }

  @Override
  protected void vet(Opcode opcode, long[] arguments) {
    if (byHand && opcode instanceof Op op) {
      Misuse.check(this, op, arguments);
    }
  }

  @Override
  protected Access newAccess(Access.Processor processor) {
    return new MamaAccess(this, processor);
  }

  /** The code of an expression has no {@code halt}, and a part of the result returns here too. */
  @Override
  protected void endOfCode() {
    halt();
    if (printer != null) {
      halted = !printer.advance();
      if (halted) {
        catchUp(haltAddress, steps);
      }
    }
  }

  @Override
  protected void cycle(long bound) {
    super.cycle(bound);
    if (printer != null && !halted && pc == program.instructions().size()) {
      endOfCode();
    }
  }

  /** Begins to evaluate the lazy parts of the result. Those are steps like any other. */
  @Override
  public boolean goOn() {
    if (printer == null && sp >= 0) {
      printer = new ResultPrinter(this);
      haltAddress = position();
      endOfCode();
    }
    return !halted;
  }

  @Override
  public @Nullable String result() {
    if (goOn()) {
      run();
    }
    return printer == null ? null : printer.text();
  }

  /** A reference to a basic value counts as that number. */
  public Calls calls() {
    if (calls == null) {
      calls = new Calls(this);
    }
    return calls;
  }
}
