package stackbook.pseudo;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stackbook.code.Flow;
import stackbook.code.Instruction;
import stackbook.code.Label;
import stackbook.code.Opcode;
import stackbook.code.Operand;
import stackbook.code.Program;
import stackbook.text.Problem;
import stackbook.text.Span;

/** A machine in one run, as the bodies of invented instructions see it. */
public abstract class Access {
  /** What every machine with a code store does for a body. */
  public interface Processor {
    Program code();

    int pc();

    void jump(int address);

    void stop();

    /** The body to run: in a long run, the translated one. */
    Statement bodyOf(InventedOpcode instruction);

    /** Counts a round of a loop as a step. */
    void countStep();

    /** The arguments for a built-in instruction's method. */
    long[] link(Instruction instruction);

    void perform(Opcode opcode, long[] arguments);
  }

  private static final int MAX_LINKED = 10_000;

  private record Use(Opcode opcode, List<Value> operands) {}

  final Processor processor;
  private final Map<String, Value> registers = new LinkedHashMap<>();
  private final Map<String, List<String>> objects = new HashMap<>();
  private final List<String> symbols = new ArrayList<>();
  private final Map<Use, long[]> linked = new HashMap<>();
  private final Value[][] operandsAt;

  /**
   * The variables of the bodies that run, and the arguments on their way. A collector sees them.
   */
  private @Nullable Value[] held = new Value[64];

  private int top;

  /** The address of the instruction whose body runs. */
  protected int running;

  /** Where the innermost body has its first variable. */
  private int base;

  /** How many bodies run within that of the instruction itself. */
  private int depth;

  /** The instruction within the body that has branched, and so has ended it. */
  private @Nullable Opcode branch;

  /** Whether the first statement of the body is still running. */
  boolean isAtStart;

  protected Access(Processor processor) {
    this.processor = processor;
    this.operandsAt = new Value[processor.code().instructions().size()][];
    for (Opcode opcode : processor.code().instructionSet().invented()) {
      Declarations declared = ((InventedOpcode) opcode).declarations;
      declared.registers.forEach((name, first) -> registers.put(name, Value.of(first)));
      objects.putAll(declared.objects);
    }
  }

  /** Carries out the instruction at this address by its body. */
  public final void run(InventedOpcode invention, int address) {
    depth = 0;
    branch = null;
    isAtStart = true;
    begin();
    running = address;
    try {
      enter(invention, operandsAt(address));
    } catch (Problem problem) {
      Instruction instruction = processor.code().instructions().get(address);
      Span origin = instruction.span();
      String from =
          origin == null
              ? ""
              : ", which comes from line " + origin.line() + " of " + origin.source().name();
      throw problem.kind() == Problem.Kind.INTERRUPT
          ? problem
          : problem.hint("In the body of `%s`%s.", processor.code().text(instruction), from);
    } finally {
      top = 0;
    }
  }

  private Value[] operandsAt(int address) {
    if (operandsAt[address] == null) {
      Instruction instruction = processor.code().instructions().get(address);
      operandsAt[address] = instruction.operands().stream().map(this::value).toArray(Value[]::new);
    }
    return operandsAt[address];
  }

  private Value value(Operand operand) {
    if (operand instanceof Operand.Symbol symbol) {
      if (!symbols.contains(symbol.text())) {
        symbols.add(symbol.text());
      }
      return new Value(Value.Kind.SYMBOL, symbols.indexOf(symbol.text()));
    }
    return operand instanceof Label label
        ? Value.address(processor.code().address(label))
        : Value.of(((Operand.Constant) operand).value());
  }

  private void enter(InventedOpcode invention, Value[] operands) {
    int outer = base;
    base = top;
    for (int i = 0; i < invention.variables; i++) {
      hold(i < operands.length ? operands[i] : null);
    }
    ((Statement.Block) processor.bodyOf(invention)).execute(this);
    top = base;
    base = outer;
  }

  /** An instruction within a body. */
  final void perform(Opcode opcode, List<Value> operands) {
    if (opcode instanceof InventedOpcode invention) {
      // Instructions that each use the one before twice take as long as a loop.
      if (depth > 0) {
        processor.countStep();
      }
      depth++;
      int before = processor.pc();
      enter(invention, operands.toArray(Value[]::new));
      depth--;
      if (branch == null && processor.pc() != before && invention.mayFallThrough()) {
        branch = invention;
      }
      return;
    }
    if (linked.size() == MAX_LINKED) {
      linked.clear();
    }
    int before = processor.pc();
    processor.perform(opcode, linked.computeIfAbsent(new Use(opcode, operands), this::link));
    branch = processor.pc() != before && opcode.row().flow() == Flow.BRANCH ? opcode : null;
    begin();
  }

  final boolean hasBranched() {
    return branch != null;
  }

  final void skipRest() {
    skippedBehind(Objects.requireNonNull(branch), isAtStart);
  }

  private long[] link(Use use) {
    List<Operand> operands = new ArrayList<>();
    for (Value value : use.operands) {
      Opcode.Kind kind = use.opcode.row().kinds().get(operands.size());
      if (kind != Opcode.Kind.SYMBOL && !kind.allows(value.number())) {
        throw Problem.machine(
            "`" + use.opcode.row().form() + "` cannot have the operand " + value.bits());
      }
      operands.add(
          kind == Opcode.Kind.SYMBOL
              ? new Operand.Symbol(symbol(value))
              : new Operand.Constant(value.bits()));
    }
    return processor.link(
        new Instruction(use.opcode, operands, Instruction.NO_DISTANCE, null, null, "", null));
  }

  /** The text of an operand that is a symbol, or a number in its place. */
  protected final String symbol(Value value) {
    return value.kind() == Value.Kind.SYMBOL
        ? symbols.get((int) value.bits())
        : Long.toString(value.number());
  }

  protected static Problem noCell(Value address) {
    String cause = address.bits() < 0 ? " (stack underflow)" : "";
    return Problem.machine("the stack has no cell " + address.bits() + cause);
  }

  /** The n of an operand {@code f/n}. */
  final Value arity(Value operand) {
    List<String> names =
        operand.kind() == Value.Kind.SYMBOL
            ? List.of(symbol(operand))
            : processor.code().labelsAt((int) operand.number());
    return names.stream()
        .filter(name -> name.contains("/"))
        .map(name -> Value.of(new Operand.Symbol(name).arity()))
        .findFirst()
        .orElseThrow(
            () -> Problem.machine("this operand has no number of arguments, as `f/2` has"));
  }

  // Variables and new registers

  final void hold(@Nullable Value value) {
    if (top == held.length) {
      held = Arrays.copyOf(held, 2 * top);
    }
    held[top++] = value;
  }

  /** The values that were held last, as they are now. */
  final List<Value> held(int count) {
    int first = top - count;
    return new AbstractList<>() {
      @Override
      public Value get(int i) {
        return Objects.requireNonNull(held[first + Objects.checkIndex(i, count)]);
      }

      @Override
      public int size() {
        return count;
      }
    };
  }

  /** Releases the value that was held last, and gives it as it is now. */
  final Value letGo() {
    return Objects.requireNonNull(held[--top]);
  }

  final void release(int count) {
    top -= count;
  }

  final @Nullable Value variable(int number) {
    return held[base + number];
  }

  final void setVariable(int number, Value value) {
    held[base + number] = value;
  }

  /** The registers that extensions have declared. */
  public final Map<String, Value> registers() {
    return registers;
  }

  /** Lets a collector see and change each reference that is kept here. */
  public final void moveRoots(IntUnaryOperator move) {
    UnaryOperator<Value> moved =
        value ->
            value.kind() == Value.Kind.REFERENCE
                ? new Value(value.kind(), move.applyAsInt((int) value.bits()))
                : value;
    registers.replaceAll((name, value) -> moved.apply(value));
    for (int i = 0; i < top; i++) {
      Value value = held[i];
      held[i] = value == null ? null : moved.apply(value);
    }
  }

  final void jump(long address) {
    if (address != (int) address) {
      throw Problem.machine("jump to address " + address + ", which is outside the code");
    }
    processor.jump((int) address);
  }

  // What differs between the machines

  /** Called before a body, and again behind each built-in instruction in it. */
  protected void begin() {}

  /** Statements are left out, since this instruction in front of them has branched. */
  protected void skippedBehind(Opcode opcode, boolean wasFirst) {}

  /** {@code object->name}, or with an index {@code object->name[index]} */
  protected Value field(Value object, String name, @Nullable Value index) {
    throw object.needed("an object with the field `" + name + "`");
  }

  protected void setField(Value object, String name, @Nullable Value index, Value value) {
    throw Problem.machine("the field `" + name + "` cannot be changed");
  }

  /** {@code (TAG, content)} */
  protected Value pair(Value tag, Value content) {
    throw Problem.machine("only the heap cells of the WiM are written as pairs");
  }

  protected boolean same(Value a, Value b) {
    return (a.isNumeric() && b.isNumeric()) ? a.bits() == b.bits() : a.equals(b);
  }

  /** The fields of a kind of object that an extension has declared, or null. */
  public final @Nullable List<String> fieldsOf(String tag) {
    return objects.get(tag);
  }
}
