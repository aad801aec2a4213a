package stackbook.machine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import stackbook.code.Flow;
import stackbook.code.Instruction;
import stackbook.code.InstructionSet;
import stackbook.code.Label;
import stackbook.code.Opcode;
import stackbook.code.Operand;
import stackbook.code.Program;
import stackbook.pseudo.Access;
import stackbook.pseudo.Invention;
import stackbook.pseudo.Value;
import stackbook.snapshot.Place;
import stackbook.snapshot.Register;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.translator.Jit;
import stackbook.translator.Translatable;

/**
 * A machine with a code store and a program counter: the CMa, the MaMa and the WiM.
 *
 * <p>Each instruction is a method of the machine, named by {@link Opcode#method}, that takes the
 * {@code int} or {@code long} values which {@link #link} gives. It is the only statement of what
 * the instruction does: {@link Jit} makes translated code from it, and may call it, so it is not
 * private. PC already points to the next instruction when it runs. It may change PC only as far as
 * its {@link stackbook.code.Flow} admits.
 */
public abstract class CodeMachine extends Machine implements Translatable {
  /** Steps to watch before the first translation. Watching begins after the first quantum. */
  public static final long PATIENCE = 200_000;

  /** Interpreted steps between two looks at the stop button. */
  private static final int QUANTUM = 1000;

  protected final Program program;
  protected int pc;

  /** For each address the arguments of its instruction's method, linked when first needed. */
  private final long[][] arguments;

  private final Opcode[] opcodes;

  /** For each address the body that runs there, if any. Null if the program has none at all. */
  private final @Nullable Invention @Nullable [] inventions;

  private @Nullable Access access;

  /** The address of the instruction that ran last, or is running. */
  private int last = -1;

  private boolean faulted;
  private boolean wasUnusual;
  private long patience = PATIENCE;
  private @Nullable Jit jit;

  protected CodeMachine(Program program, Limits limits, Terminal terminal) {
    super(limits, terminal);
    this.program = program;
    this.opcodes = program.instructions().stream().map(Instruction::opcode).toArray(Opcode[]::new);
    this.arguments = new long[opcodes.length][];
    this.inventions = inventionsOf(program);
  }

  private static @Nullable Invention @Nullable [] inventionsOf(Program program) {
    InstructionSet table = program.instructionSet();
    if (table.invented().isEmpty()) {
      return null;
    }
    @Nullable Invention[] all =
        program.instructions().stream()
            .map(it -> table.meant(it.opcode()) instanceof Invention found ? found : null)
            .toArray(Invention[]::new);
    return Arrays.stream(all).allMatch(Objects::isNull) ? null : all;
  }

  /** Calls the instruction's method with these arguments, and does nothing else. */
  protected abstract void execute(Opcode opcode, long[] arguments);

  /**
   * Throws if hand-written code is about to misuse an instruction. It is asked at the steps that
   * are interpreted in any case: the early ones, and the first of each instruction.
   */
  protected void vet(Opcode opcode, long[] arguments) {}

  /** Called behind each step that was vetted. */
  protected void review() {}

  /** The arguments for an instruction's method: by default, the values of its operands. */
  protected long[] link(Instruction instruction) {
    List<Operand> operands = instruction.operands();
    long[] values = new long[operands.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = link(operands.get(i));
    }
    return values;
  }

  /** The value of an operand. A machine whose instructions take symbols numbers them here. */
  protected long link(Operand operand) {
    return operand instanceof Label label
        ? program.address(label)
        : ((Operand.Constant) operand).value();
  }

  /** Called when PC stands just behind the last instruction. */
  protected void endOfCode() {
    throw Problem.machine("the program ran past its last instruction")
        .hint("End the main program with `halt`.");
  }

  /** The fault to report when an instruction reached outside one of the machine's arrays. */
  protected Problem outOfRange() {
    return Problem.machine("this instruction reaches outside the machine's memory")
        .hint("Check that the stack holds the operands it needs.");
  }

  /** Translates to JVM bytecode after this many steps, and not when it starts to pay. */
  public final void translateAfter(long count) {
    patience = count;
  }

  public final Program code() {
    return program;
  }

  /** Null if the machine has nothing to tell a debugger. */
  public @Nullable Debuggee debuggee() {
    return null;
  }

  /** How many of the steps so far were made by translated code. */
  public final long translatedSteps() {
    return jit == null ? 0 : jit.translatedSteps();
  }

  /** Each slice ends with interpreted steps, so translated code wants long ones. */
  @Override
  final int slice() {
    return jit == null ? super.slice() : 16 * super.slice();
  }

  @Override
  protected void cycle(long bound) {
    try {
      while (!halted && steps < bound) {
        // A region may run past its pause, so the last steps before the bound are interpreted.
        long pause = Math.min(steps + (jit == null ? QUANTUM : jit.quantum()), bound - Jit.OVERRUN);
        if (limits.jit() && inventions == null && steps > 0 && steps < pause) {
          runTranslated(pause);
        } else {
          interpret(Math.min(steps + QUANTUM, bound));
        }
        if (steps < bound) {
          Interrupt.check();
        }
      }
    } catch (IndexOutOfBoundsException e) {
      faulted = true;
      throw outOfRange();
    } catch (Problem problem) {
      faulted = true;
      throw problem;
    }
  }

  /** The lecture's main cycle: {@code IR = C[PC]; PC++; execute(IR)}. */
  protected void interpret(long bound) {
    while (!halted && steps < bound) {
      if (inCode()) {
        last = pc++;
        steps++;
        boolean isVetted = steps <= patience || arguments[last] == null;
        Opcode opcode = opcodes[last];
        long[] values = argumentsAt(last);
        if (isVetted) {
          vet(opcode, values);
        }
        Invention invention = inventions == null ? null : inventions[last];
        if (invention == null) {
          complete(opcode, values);
        } else {
          access().run(invention, last);
        }
        if (isVetted) {
          review();
        }
      } else {
        leaveCode();
      }
    }
  }

  /** Runs regions of JVM bytecode where there are any, and interprets what lies between them. */
  private void runTranslated(long pause) {
    if (jit == null) {
      jit = new Jit(this, opcodes.length, patience);
    }
    Jit translator = jit;
    lookAhead();
    while (!halted && steps < pause) {
      runRegions(translator, pause);
      if (steps < pause) {
        observeStep(translator);
      }
    }
  }

  private void runRegions(Jit translator, long pause) {
    try {
      translator.run(pause);
    } catch (Shortage shortage) {
      // The step is taken back, and left to the interpreter.
      pc = last;
      steps--;
    }
  }

  private void observeStep(Jit translator) {
    if (inCode()) {
      wasUnusual = false;
      interpret(steps + 1);
      translator.observe(last, pc, wasUnusual);
    } else {
      leaveCode();
    }
  }

  /**
   * Marks a path through an instruction that is rare at most places. Translated code leaves it to
   * the interpreter, except where it turns out to be common. A method that begins with this mark
   * makes each path in its class rare that calls it.
   */
  protected final void unusual() {
    wasUnusual = true;
  }

  /** Executes an instruction, and begins it again as long as it lacks room. */
  protected final void complete(Opcode opcode, long[] values) {
    while (true) {
      try {
        execute(opcode, values);
        return;
      } catch (Shortage shortage) {
        makeRoom();
      }
    }
  }

  /** Ends a {@link Shortage}, or throws a LimitError. A machine that signals one overrides this. */
  protected void makeRoom() {
    throw new IllegalStateException("this machine signals no shortage");
  }

  /**
   * Called between the stretches of a long run. A machine may get room here before it lacks it,
   * since translated code is fastest while none of its tests for room has failed.
   */
  protected void lookAhead() {}

  // Instructions of extensions. In a program that has any, only their bodies are translated.

  /** What the bodies of invented instructions work on. */
  protected Access newAccess(Access.Processor processor) {
    throw new IllegalStateException("this machine cannot be extended");
  }

  protected final Access access() {
    if (access == null) {
      access = newAccess(new AsProcessor());
    }
    return access;
  }

  protected final boolean hasInventions() {
    return inventions != null;
  }

  protected final boolean isInvented(int address) {
    return inventions != null && inventions[address] != null;
  }

  /** The registers that extensions have declared. */
  public final Map<String, Value> newRegisters() {
    return inventions == null ? Map.of() : access().registers();
  }

  /** These registers, and behind them those of extensions. */
  public final List<Register> withNewRegisters(List<Register> own, LongFunction<Place> objects) {
    List<Register> all = new ArrayList<>(own);
    newRegisters()
        .forEach(
            (name, value) ->
                all.add(
                    value.kind() == Value.Kind.REFERENCE
                        ? Register.pointer(
                            name,
                            objects.apply(value.bits()).area(),
                            objects.apply(value.bits()).address())
                        : new Register(
                            name,
                            value.kind() == Value.Kind.TAG
                                ? value.tagName()
                                : Long.toString(value.bits()),
                            null)));
    return all;
  }

  private final class AsProcessor implements Access.Processor {
    @Override
    public Program code() {
      return program;
    }

    @Override
    public int pc() {
      return pc;
    }

    @Override
    public void jump(int address) {
      pc = address;
    }

    @Override
    public void stop() {
      halted = true;
    }

    @Override
    public boolean isTranslating() {
      return limits.jit() && steps > patience;
    }

    @Override
    public void countStep() {
      if (steps >= limits.steps()) {
        throw limits.stepsExceeded();
      } else if (++steps % QUANTUM == 0) {
        Interrupt.check();
      }
    }

    @Override
    public long[] link(Instruction instruction) {
      return CodeMachine.this.link(instruction);
    }

    @Override
    public void perform(Opcode opcode, long[] values) {
      complete(opcode, values);
    }
  }

  private boolean inCode() {
    return pc >= 0 && pc < opcodes.length;
  }

  private void leaveCode() {
    if (pc != opcodes.length) {
      throw Problem.machine("jump to address " + pc + ", which is outside the code")
          .hint("The code has the addresses 0 to " + (opcodes.length - 1) + ".");
    }
    endOfCode();
  }

  @Override
  public final Opcode opcodeAt(int address) {
    return opcodes[address];
  }

  @Override
  public final long[] argumentsAt(int address) {
    long[] linked = arguments[address];
    if (linked == null) {
      Instruction instruction = program.instructions().get(address);
      linked =
          instruction.opcode() instanceof Invention
              ? program.numbers(instruction)
              : link(instruction);
      arguments[address] = linked;
    }
    return linked;
  }

  @Override
  public final int programCounter() {
    return pc;
  }

  @Override
  public final void setProgramCounter(int address) {
    pc = address;
  }

  @Override
  public final void catchUp(int address, long count) {
    last = address;
    steps = count;
  }

  @Override
  public final void catchUpAtFault(int address, long count) {
    catchUp(address, count);
    if (flowAt(address) == Flow.NEXT) {
      pc = address + 1;
    }
  }

  /** Where the machine stands: at PC, or at the instruction that halted it or failed. */
  protected final int position() {
    return faulted || halted ? last : pc;
  }

  @Override
  public @Nullable Step next() {
    int address = position();
    if (halted || address < 0 || address >= opcodes.length) {
      return null;
    }
    Instruction instruction = program.instructions().get(address);
    return new Step(
        address, program.text(instruction), program.meaning(instruction), instruction.span());
  }
}
