package stackbook.cma;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stackbook.cma.library.Decimals;
import stackbook.cma.library.Host;
import stackbook.cma.library.Library;
import stackbook.cma.library.Routine;
import stackbook.code.Flow;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.code.Operand;
import stackbook.machine.CodeMachine;
import stackbook.machine.Debuggee;
import stackbook.machine.Limits;
import stackbook.machine.Terminal;
import stackbook.text.Interrupt;
import stackbook.text.Problem;

/**
 * The C machine, as far as its editions agree: expressions, jumps and access to the store.
 *
 * <p>The store S is one range of addresses, but only its used parts exist: the array {@link #s}
 * holds the stack, and the {@link Heap} has its own. An address that a program has computed goes
 * through {@link #read} and {@link #write}, which know where it lies.
 */
public abstract class Cma extends CodeMachine implements stackbook.machine.Inspector, Halted, Host {
  /** The cells of the store, unless a limit says otherwise. */
  public static final int STORE = 1_000_000;

  /** How many cells of the stack a result shows, and a row of the trace. */
  protected static final int RESULT_CELLS = 1000;

  protected static final int TRACE_CELLS = 8;

  protected final Image image;
  protected final Heap heap;
  protected final Library library;

  protected long[] s;
  protected int sp = -1;
  protected int fp;

  /** How many frames are open. */
  protected int calls;

  protected OptionalLong exitStatus = OptionalLong.empty();

  private final List<byte[]> strings = new ArrayList<>();
  private final @Nullable Misuse misuse;

  /** Cells that instructions have touched in loops of their own. */
  private long work;

  protected Cma(Image image, Heap heap, long[] stack, Limits limits, Terminal terminal) {
    super(image.program(), limits, terminal);
    this.image = image;
    this.heap = heap;
    this.s = stack;
    this.misuse = image.compiled() ? null : new Misuse(program);
    this.library = new Library(this, terminal, image.disk());
  }

  @Override
  public final Class<?> home() {
    return Cma.class;
  }

  /** Makes {@link #s} long enough for this index, or reports a stack overflow. */
  protected abstract void grow(long top);

  /** The open calls, the innermost first, and last the code outside all functions. */
  protected abstract List<Activation> activations(int atMost);

  /** The same one by one, since there may be millions. */
  protected void eachActivation(Consumer<Activation> visitor) {
    activations(Integer.MAX_VALUE).forEach(visitor);
  }

  /** The same for any thread. */
  protected List<Activation> activations(int thread, int atMost) {
    return activations(atMost);
  }

  protected int currentThread() {
    return 0;
  }

  protected final void push(long value) {
    int top = sp + 1;
    if (top < 0 || top >= s.length) {
      makeRoomFor(top);
    }
    s[top] = value;
    sp = top;
  }

  private void makeRoomFor(long top) {
    unusual();
    grow(top);
  }

  /** Pops the top value. */
  protected final long take() {
    long value = s[sp];
    sp--;
    return value;
  }

  /** Ends a binary instruction: its result replaces its operands. */
  final void replaceBoth(long result) {
    s[sp - 1] = result;
    sp--;
  }

  private void replaceBoth(boolean result) {
    replaceBoth(result ? 1 : 0);
  }

  // Constants and variables

  public final void loadc(long q) {
    push(q);
  }

  public final void load() {
    s[sp] = read(s[sp]);
  }

  public final void store() {
    write(s[sp], s[sp - 1]);
    sp--;
  }

  public final void storebits(int n) {
    long mask = -1L >>> (Long.SIZE - n);
    write(s[sp], (read(s[sp]) & ~mask) | (s[sp - 1] & mask));
    sp--;
  }

  public final void loada(int q) {
    push(read(q));
  }

  public final void storea(int q) {
    write(q, s[sp]);
  }

  public abstract void loadrc(int j);

  public abstract void loadr(int j);

  public abstract void storer(int j);

  public final void pop() {
    take();
  }

  public final void dup() {
    push(s[sp]);
  }

  public final void swap() {
    long lower = s[sp - 1];
    s[sp - 1] = s[sp];
    s[sp] = lower;
  }

  public void alloc(int k) {
    if (k >= s.length - sp) {
      makeRoomFor((long) sp + k);
    }
    sp += k;
  }

  // Values of several cells

  public final void move(int k) {
    long from = s[sp];
    if (k > s.length - sp) {
      grow(sp - 1L + k);
    }
    spend(k);
    for (int i = k - 1; i >= 0; i--) {
      s[sp + i] = read(from + i);
    }
    sp += k - 1;
  }

  public final void storeM(int m) {
    long to = s[sp];
    spend(m);
    for (int i = 0; i < m; i++) {
      write(to + i, s[sp - m + i]);
    }
    sp--;
  }

  public final void slideM(int q, int m) {
    spend(m);
    System.arraycopy(s, sp - m + 1, s, (int) Math.max(-1, sp + 1L - m - q), m);
    sp -= q;
  }

  public final void clear(int m) {
    long to = s[sp];
    spend(m);
    for (int i = 0; i < m; i++) {
      write(to + i, 0);
    }
    sp--;
  }

  public final void string(int a, int text) {
    byte[] bytes = strings.get(text);
    spend(bytes.length);
    for (int i = 0; i <= bytes.length; i++) {
      write((long) a + i, i < bytes.length ? bytes[i] : 0);
    }
  }

  // Arithmetic and logic

  public final void add() {
    replaceBoth(s[sp - 1] + s[sp]);
  }

  public final void addToPointer() {
    if (s[sp - 1] == 0) {
      throw Faults.nullPointer(heap);
    }
    add();
  }

  public final void sub() {
    replaceBoth(s[sp - 1] - s[sp]);
  }

  public final void mul() {
    replaceBoth(s[sp - 1] * s[sp]);
  }

  public final void div() {
    replaceBoth(s[sp - 1] / divisor());
  }

  public final void mod() {
    replaceBoth(s[sp - 1] % divisor());
  }

  public final void udiv() {
    replaceBoth(Long.divideUnsigned(s[sp - 1], divisor()));
  }

  public final void umod() {
    replaceBoth(Long.remainderUnsigned(s[sp - 1], divisor()));
  }

  private long divisor() {
    if (s[sp] == 0) {
      throw Faults.divisionByZero();
    }
    return s[sp];
  }

  public final void neg() {
    s[sp] = -s[sp];
  }

  public final void eq() {
    replaceBoth(s[sp - 1] == s[sp]);
  }

  public final void neq() {
    replaceBoth(s[sp - 1] != s[sp]);
  }

  public final void le() {
    replaceBoth(s[sp - 1] < s[sp]);
  }

  public final void leq() {
    replaceBoth(s[sp - 1] <= s[sp]);
  }

  public final void gr() {
    replaceBoth(s[sp - 1] > s[sp]);
  }

  public final void geq() {
    replaceBoth(s[sp - 1] >= s[sp]);
  }

  public final void ule() {
    replaceBoth(Long.compareUnsigned(s[sp - 1], s[sp]) < 0);
  }

  public final void uleq() {
    replaceBoth(Long.compareUnsigned(s[sp - 1], s[sp]) <= 0);
  }

  public final void ugr() {
    replaceBoth(Long.compareUnsigned(s[sp - 1], s[sp]) > 0);
  }

  public final void ugeq() {
    replaceBoth(Long.compareUnsigned(s[sp - 1], s[sp]) >= 0);
  }

  public final void and() {
    replaceBoth(s[sp - 1] != 0 && s[sp] != 0);
  }

  public final void or() {
    replaceBoth(s[sp - 1] != 0 || s[sp] != 0);
  }

  public final void xor() {
    replaceBoth((s[sp - 1] != 0) != (s[sp] != 0));
  }

  public final void not() {
    s[sp] = s[sp] == 0 ? 1 : 0;
  }

  public final void band() {
    replaceBoth(s[sp - 1] & s[sp]);
  }

  public final void bor() {
    replaceBoth(s[sp - 1] | s[sp]);
  }

  public final void bxor() {
    replaceBoth(s[sp - 1] ^ s[sp]);
  }

  public final void bnot() {
    s[sp] = ~s[sp];
  }

  public final void shl() {
    replaceBoth(s[sp - 1] << s[sp]);
  }

  public final void shr() {
    replaceBoth(s[sp - 1] >> s[sp]);
  }

  public final void ushr() {
    replaceBoth(s[sp - 1] >>> s[sp]);
  }

  public final void sext(int n) {
    s[sp] = (s[sp] << (Long.SIZE - n)) >> (Long.SIZE - n);
  }

  public final void zext(int n) {
    s[sp] = (s[sp] << (Long.SIZE - n)) >>> (Long.SIZE - n);
  }

  // Jumps

  public final void jump(int a) {
    pc = a;
  }

  public final void jumpz(int a) {
    if (take() == 0) {
      pc = a;
    }
  }

  public final void jumpi(int b) {
    pc = codeAddress(b + s[sp]);
    sp--;
  }

  public void halt() {
    halted = true;
  }

  protected final int codeAddress(long value) {
    if (value != (int) value) {
      throw Problem.machine("jump to address " + value + ", which is outside the code");
    }
    return (int) value;
  }

  // The heap and the library

  public final void new_() {
    s[sp] = allocate(s[sp]);
  }

  public final void free() {
    release(s[sp]);
    sp--;
  }

  public final void popFreed() {
    heap.abandon(s[sp]);
    sp--;
  }

  public final void dispose() {
    spend(heap.giveBack(s[sp]));
    sp--;
  }

  public void lib(int f, int n) {
    long result = library.call(Routine.ALL.get(f), s, sp - n + 1, n);
    sp -= n;
    push(result);
  }

  @Override
  public void release(long address) {
    spend(heap.free(address));
  }

  @Override
  public long blockSize(long address) {
    return heap.sizeOfLiveBlock(address);
  }

  @Override
  public final void exitProgram(long status) {
    exitStatus = OptionalLong.of(status);
    halted = true;
  }

  /** Keeps instructions with loops of their own within reach of the stop button and the limit. */
  @Override
  public final void spend(int cells) {
    long before = work;
    work += cells;
    if (before >> 16 != work >> 16) {
      Interrupt.check();
      if (work > Math.max(limits.steps(), Limits.DEFAULT_STEPS)) {
        throw limits.stepsExceeded();
      }
    }
  }

  @Override
  public final Flow flowAt(int address) {
    boolean goesOn =
        opcodeAt(address) == CmaOp.LIB && Routine.ALL.get((int) argumentsAt(address)[0]).isPlain();
    return goesOn ? Flow.NEXT : super.flowAt(address);
  }

  @Override
  protected void vet(Opcode opcode, long[] arguments) {
    if (misuse != null) {
      misuse.check(pc - 1, arguments, calls > 0 ? sp - fp : -1);
      if (sp > 0) {
        misuse.checkLogic(pc - 1, s[sp - 1], s[sp]);
      }
    }
  }

  @Override
  public List<Problem> warnings() {
    return misuse == null ? List.of() : misuse.warnings();
  }

  @Override
  protected final long[] link(Instruction instruction) {
    List<Operand> operands = instruction.operands();
    if (instruction.opcode() == CmaOp.LIB) {
      long n = link(operands.get(1));
      return new long[] {Routine.number(program.text(operands.get(0)), n), n};
    } else if (instruction.opcode() == CmaOp.STRING) {
      strings.add(Quoting.unquote(program.text(operands.get(1))));
      return new long[] {link(operands.get(0)), strings.size() - 1};
    } else if (instruction.opcode() == CmaOp.LOADF) {
      String text = program.text(operands.get(0));
      return new long[] {Decimals.parse(text, false).orElseThrow(() -> Faults.notFloating(text))};
    }
    return super.link(instruction);
  }

  @Override
  protected final Problem outOfRange() {
    return Faults.outOfRange(program, position(), image.compiled());
  }

  @Override
  protected Problem explain(Problem problem) {
    if (problem.kind() != Problem.Kind.INTERRUPT) {
      CallChain chain = new CallChain();
      eachActivation(chain::add);
      chain.text().ifPresent(problem::hint);
    }
    return super.explain(problem.at(Activation.placeOfUser(activations(Activation.LIBRARY_DEPTH))));
  }

  /** The stack as a list from the bottom up. Of a long one only the top is written. */
  protected final String stackText(long bottom, long top, int atMost) {
    long first = Math.max(bottom, top - atMost + 1);
    List<String> cells = new ArrayList<>(first > bottom ? List.of("...") : List.of());
    for (long address = first; address <= top; address++) {
      cells.add(image.text(cell(address)));
    }
    return cells.toString();
  }

  @Override
  public final OptionalLong exitStatus() {
    return exitStatus;
  }

  @Override
  public @Nullable String result() {
    return image.result().apply(this);
  }

  @Override
  public final Debuggee debuggee() {
    return new CmaDebuggee(this);
  }

  @Override
  public final int callDepth() {
    return calls;
  }

  @Override
  public final long heapCells() {
    return heap.liveCells();
  }
}
