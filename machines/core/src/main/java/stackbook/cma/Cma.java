package stackbook.cma;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import stackbook.cma.library.Decimals;
import stackbook.cma.library.Library;
import stackbook.cma.library.Routine;
import stackbook.code.Flow;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.code.Operand;
import stackbook.machine.CodeMachine;
import stackbook.machine.Executes;
import stackbook.machine.Limits;
import stackbook.machine.Outgrown;
import stackbook.machine.Terminal;
import stackbook.machine.Watched;
import stackbook.machine.WrittenFile;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * The C machine, as far as its editions agree: expressions, jumps and access to the store.
 *
 * <p>The store S is one range of addresses, but only its used parts exist: the array {@link #s}
 * holds the stack, and the {@link Heap} has its own. An address that a program has computed goes
 * through {@link #read} and {@link #write}, which know where it lies.
 *
 * <p>The instructions here are the lecture's. Those that it lacks stand in the units.
 */
@Executes({CmaOp.class, BookOp.class, ObjectOp.class})
public abstract class Cma extends CodeMachine implements Watched {
  /** The cells of the store, unless a limit says otherwise. */
  public static final int STORE = 1_000_000;

  /** How many cells of the stack a result shows. */
  private static final int RESULT_CELLS = 1000;

  public final Image image;
  public final Heap heap;
  public final Library library;
  public final Supervisor supervisor;

  public long[] s = new long[0];
  public int sp = -1;
  public int fp;

  /** How many frames are open. */
  public int calls;

  /** What the program, or its first thread, gave to {@code exit}, if that is how it ended. */
  public OptionalLong exitStatus = OptionalLong.empty();

  @Executes.Unit final BitUnit bits = new BitUnit(this);
  @Executes.Unit final FloatingUnit floating = new FloatingUnit(this);
  @Executes.Unit final CellUnit cells = new CellUnit(this);
  @Executes.Unit final ObjectUnit objects = new ObjectUnit(this);
  @Executes.Unit final LibraryUnit host;

  /** Cells that instructions have touched in loops of their own. */
  private long work;

  protected Cma(Image image, Heap heap, Limits limits, Terminal terminal) {
    super(image.program(), image.intents().strict() ? limits.interpreted() : limits, terminal);
    this.image = image;
    this.heap = heap;
    this.supervisor = new Supervisor(this);
    this.host = new LibraryUnit(this);
    this.library = new Library(host, terminal, limits.disk());
    if (image.intents().strict()) {
      watchAll();
    }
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

  public void alloc(int k) {
    if (k >= s.length - sp) {
      makeRoomFor((long) sp + k);
    }
    sp += k;
  }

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

  // The frames of the 2010 edition

  public abstract void mark2010();

  public abstract void call2010();

  public abstract void returnQ(int q);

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
    // WebAssembly cannot divide the least number by -1.
    replaceBoth(divisor() == -1 ? -s[sp - 1] : s[sp - 1] / s[sp]);
  }

  public final void mod() {
    replaceBoth(s[sp - 1] % divisor());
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

  // Jumps and the heap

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

  public final void halt() {
    halted = true;
  }

  public final void new_() {
    s[sp] = allocate(s[sp]);
  }

  // The top of the stack

  public final void push(long value) {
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
  public final long take() {
    long value = s[sp];
    sp--;
    return value;
  }

  /** Ends a binary instruction: its result replaces its operands. */
  final void replaceBoth(long result) {
    s[sp - 1] = result;
    sp--;
  }

  final void replaceBoth(boolean result) {
    replaceBoth(result ? 1 : 0);
  }

  final long divisor() {
    if (s[sp] == 0) {
      throw Faults.divisionByZero();
    }
    return s[sp];
  }

  public final int codeAddress(long value) {
    if (value != (int) value) {
      throw Problem.machine("jump to address " + value + ", which is outside the code");
    }
    return (int) value;
  }

  final long upper() {
    return s[sp];
  }

  final long lower() {
    return s[sp - 1];
  }

  final void replaceTop(long result) {
    s[sp] = result;
  }

  // The store, which each kind of CMa lays out in its own way

  /** A bad address is a fault. */
  public abstract long read(long address);

  public abstract void write(long address, long value);

  /** The content of a cell, even of one above SP. An address outside the store gives 0. */
  public abstract long cell(long address);

  /** The address of a new block on the heap, or 0. */
  public final long allocate(long size) {
    long address = heap.allocate(size, roomForHeap(), Heap.Kind.DATA);
    return address != 0 ? address : allocateInFullHeap(size);
  }

  private long allocateInFullHeap(long size) {
    unusual();
    if (size >= 0 && size <= Limits.DEFAULT_CELLS) {
      outgrowHeap();
    }
    return heap.reclaim(size, roomForHeap(), Heap.Kind.DATA, this::spend);
  }

  /** How far the heap may grow before it meets a stack. */
  protected abstract long roomForHeap();

  /** Calls {@link #outgrow}, unless an option limits the heap. */
  protected abstract void outgrowHeap();

  /** Makes {@link #s} long enough for this index, or reports a stack overflow. */
  protected abstract void grow(long top);

  /** The address of {@code s[0]}. */
  public long stackBase() {
    return 0;
  }

  /** The address of the stack's bottom; with threads, of the first thread's. */
  protected long bottom() {
    return 0;
  }

  /** The same for its top. */
  public abstract long top();

  /** Gives the contents of the globals and of all stacks. */
  protected abstract void eachRoot(LongConsumer visitor);

  /** Gives a thread's open calls, the innermost first, and last the code outside all functions. */
  protected abstract void eachActivation(int thread, int atMost, Consumer<Activation> visitor);

  public final List<Activation> activations(int thread, int atMost) {
    List<Activation> open = new ArrayList<>();
    eachActivation(thread, atMost, open::add);
    return open;
  }

  public int currentThread() {
    return 0;
  }

  // Limits

  /** Lets a compiled program begin again in a store with these parts, if its run allows that. */
  public final void outgrow(@Nullable Integer stackCells, @Nullable Integer heapCells) {
    if (mayOutgrow && image.compiled()) {
      throw new Outgrown(limits.withCells(stackCells, heapCells));
    }
  }

  /** Keeps instructions with loops of their own within reach of the stop button and the limit. */
  public final void spend(int count) {
    long before = work;
    work += count;
    if (before >> 16 != work >> 16) {
      Interrupt.check();
      if (work > Math.max(limits.steps(), Limits.DEFAULT_STEPS)) {
        throw limits.stepsExceeded();
      }
    }
  }

  /** A step takes a microsecond. */
  protected long busyMicroseconds() {
    return steps;
  }

  // The code

  @Override
  public final void interpret(long bound) {
    while (supervisor.shortcut != null && !halted && steps < bound) {
      supervisor.hurry(bound);
      super.interpret(steps + 1);
    }
    super.interpret(bound);
  }

  @Override
  protected final void endOfCode() {
    halt();
  }

  @Override
  public final Class<?> home() {
    return Cma.class;
  }

  @Override
  public final Flow flowAt(int address) {
    boolean goesOn =
        opcodeAt(address) == CmaOp.LIB && Routine.ALL.get((int) argumentsAt(address)[0]).isPlain();
    return goesOn ? Flow.NEXT : super.flowAt(address);
  }

  @Override
  protected final long[] link(Instruction instruction) {
    List<Operand> operands = instruction.operands();
    if (instruction.opcode() == CmaOp.LIB) {
      long n = link(operands.get(1));
      return new long[] {Routine.number(program.text(operands.get(0)), n), n};
    } else if (instruction.opcode() == CmaOp.STRING) {
      return new long[] {link(operands.get(0)), cells.number(program.text(operands.get(1)))};
    } else if (instruction.opcode() == CmaOp.LOADF) {
      String text = program.text(operands.get(0));
      return new long[] {Decimals.parse(text, false).orElseThrow(() -> Faults.notFloating(text))};
    }
    return super.link(instruction);
  }

  // Faults and findings

  @Override
  protected final void vet(Opcode opcode, long[] arguments) {
    supervisor.before(arguments);
  }

  @Override
  protected final void review() {
    supervisor.after();
  }

  @Override
  public final List<Problem> warnings() {
    return supervisor.warnings();
  }

  @Override
  public final void watchAll() {
    supervisor.watchAll();
    translateAfter(Long.MAX_VALUE);
  }

  @Override
  public final boolean hasOutrunWatch() {
    return supervisor.isOutrun();
  }

  @Override
  public final long watchedSteps() {
    return supervisor.watched;
  }

  @Override
  public long weight() {
    return stackCells() + heap.extent() + (long) Supervisor.CALL_WEIGHT * calls;
  }

  @Override
  protected final Problem outOfRange() {
    return Faults.outOfRange(program, position(), image.compiled());
  }

  @Override
  protected Problem explain(Problem problem) {
    if (problem.kind() != Problem.Kind.INTERRUPT) {
      CallChain chain = new CallChain();
      eachActivation(currentThread(), Integer.MAX_VALUE, chain::add);
      chain.text().ifPresent(problem::hint);
    }
    return super.explain(problem.at(placeOfUser()));
  }

  /** Where the innermost call stands that is not the library's. */
  final @Nullable Span placeOfUser() {
    return Activation.placeOfUser(activations(currentThread(), Activation.LIBRARY_DEPTH));
  }

  // What a run leaves

  @Override
  public @Nullable String result() {
    return image.result().apply(this);
  }

  /** The result of hand-written code: the stack without so many cells at its bottom. */
  final String stackAbove(int cells) {
    return stackText(bottom() + cells, top(), RESULT_CELLS + room());
  }

  /** The stack as a list from the bottom up. Of a long one only the top is written. */
  public final String stackText(long bottom, long top, int atMost) {
    long first = Math.max(bottom, top - atMost + 1);
    List<String> texts = new ArrayList<>(first > bottom ? List.of("...") : List.of());
    LongStream.rangeClosed(first, top).forEach(address -> texts.add(image.text(cell(address))));
    return texts.toString();
  }

  @Override
  public final Map<String, WrittenFile> files() {
    return library.writtenFiles();
  }

  @Override
  public final long heapCells() {
    return heap.liveCells();
  }
}
