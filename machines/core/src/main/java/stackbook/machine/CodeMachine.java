package stackbook.machine;

import org.jspecify.annotations.Nullable;
import stackbook.code.Flow;
import stackbook.code.Instruction;
import stackbook.code.Label;
import stackbook.code.Opcode;
import stackbook.code.Operand;
import stackbook.code.Program;
import stackbook.pseudo.Access;
import stackbook.pseudo.InventedOpcode;
import stackbook.text.Interrupt;
import stackbook.text.Problem;

/**
 * A machine with a code store and a program counter: the CMa, the MaMa and the WiM. Each of its
 * instructions is a row and a method; see {@link Executes}.
 */
public abstract class CodeMachine extends Machine {
  /** So many steps are interpreted in any case, and with that are vetted. */
  public static final long PATIENCE = 200_000;

  /** Interpreted steps between two looks at the stop button. */
  static final int QUANTUM = 1000;

  /** An instruction in the code store. Its method's arguments are linked when first needed. */
  private static final class Loaded {
    final Opcode opcode;
    long @Nullable [] arguments;

    Loaded(Instruction instruction) {
      this.opcode = instruction.opcode();
    }
  }

  public final Program program;
  public final InventedInstructions invented;
  private final Loaded[] code;
  public int pc;

  /** The address of the instruction that ran last, or is running. */
  public int last = -1;

  /** Whether an instruction has come by {@link #unusual}. */
  public boolean wasUnusual;

  long patience = PATIENCE;
  private boolean faulted;
  private Translator.@Nullable Driver driver;

  protected CodeMachine(Program program, Limits limits, Terminal terminal) {
    super(limits, terminal);
    this.program = program;
    this.code = program.instructions().stream().map(Loaded::new).toArray(Loaded[]::new);
    this.invented = new InventedInstructions(this, program);
  }

  /** The lecture's main cycle: {@code IR = C[PC]; PC++; execute(IR)}. */
  public void interpret(long bound) {
    while (!halted && steps < bound) {
      if (isInCode()) {
        Loaded ir = code[pc];
        last = pc++;
        execute(ir);
      } else {
        leaveCode();
      }
    }
  }

  private void execute(Loaded ir) {
    steps++;
    boolean isVetted = steps <= patience || ir.arguments == null;
    long[] arguments = argumentsAt(last);
    if (isVetted) {
      vet(ir.opcode, arguments);
    }
    InventedOpcode body = invented.at(last);
    if (body == null) {
      complete(ir.opcode, arguments);
    } else {
      invented.access().run(body, last);
    }
    if (isVetted) {
      review();
    }
  }

  /** Executes an instruction, and begins it again as long as it lacks room. */
  public final void complete(Opcode opcode, long... arguments) {
    while (true) {
      try {
        execute(opcode, arguments);
        return;
      } catch (Shortage shortage) {
        makeRoom();
      }
    }
  }

  /** Calls the instruction's method with these arguments, and does nothing else. */
  protected abstract void execute(Opcode opcode, long[] arguments);

  /**
   * Throws if hand-written code is about to misuse an instruction. It is asked at the early steps,
   * and at the first step of each instruction.
   */
  protected abstract void vet(Opcode opcode, long[] arguments);

  /** Called behind each step that was vetted. */
  protected void review() {}

  /** Ends a {@link Shortage}, or throws a LimitError. A machine that signals one overrides this. */
  protected void makeRoom() {
    throw new IllegalStateException("this machine signals no shortage");
  }

  /** What the bodies of invented instructions work on. */
  protected abstract Access newAccess(Access.Processor processor);

  @Override
  protected void cycle(long bound) {
    try {
      while (!halted && steps < bound) {
        if (driver == null && steps > 0 && limits.translator() != null && invented.isEmpty()) {
          driver = limits.translator().driver(this, patience);
        }
        if (driver == null || !driver.advance(bound)) {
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

  /** The fault to report when an instruction reached outside one of the machine's arrays. */
  protected Problem outOfRange() {
    return Problem.machine("this instruction reaches outside the machine's memory")
        .hint("Check that the stack holds the operands it needs.");
  }

  // The code store

  public final boolean isInCode() {
    return pc >= 0 && pc < code.length;
  }

  public final void leaveCode() {
    if (pc != code.length) {
      throw Problem.machine("jump to address " + pc + ", which is outside the code")
          .hint("The code has the addresses 0 to " + (code.length - 1) + ".");
    }
    endOfCode();
  }

  /** Called when PC stands just behind the last instruction. */
  protected void endOfCode() {
    throw Problem.machine("the program ran past its last instruction")
        .hint("End the main program with `halt`.");
  }

  public final Opcode opcodeAt(int address) {
    return code[address].opcode;
  }

  /** The arguments for the method of the instruction at an address. */
  public final long[] argumentsAt(int address) {
    Loaded loaded = code[address];
    if (loaded.arguments == null) {
      Instruction instruction = program.instructions().get(address);
      loaded.arguments =
          loaded.opcode instanceof InventedOpcode
              ? program.numbers(instruction)
              : link(instruction);
    }
    return loaded.arguments;
  }

  /** The arguments for an instruction's method: by default, the values of its operands. */
  protected long[] link(Instruction instruction) {
    return instruction.operands().stream().mapToLong(this::link).toArray();
  }

  /** The value of an operand. A machine whose instructions take symbols numbers them here. */
  protected long link(Operand operand) {
    return operand instanceof Label label
        ? program.address(label)
        : ((Operand.Constant) operand).value();
  }

  /** Null outside the code. */
  public final @Nullable Instruction instructionAt(int address) {
    return program.at(address);
  }

  /** Where the machine stands: at PC, or at the instruction that halted it or failed. */
  public final int position() {
    return faulted || halted ? last : pc;
  }

  @Override
  public @Nullable Step next() {
    Instruction next = halted ? null : instructionAt(position());
    return next == null
        ? null
        : new Step(position(), program.text(next), program.meaning(next), next.span());
  }

  /** Tells the machine which instruction ran last, and how many steps it has now begun. */
  public final void catchUp(int address, long count) {
    last = address;
    steps = count;
  }

  // What a machine tells a translator. None of it changes what a run does.

  /**
   * Marks a path through an instruction that is rare at most places. Translated code leaves it to
   * the interpreter, except where it turns out to be common. A method that begins with this mark
   * makes each path in its class rare that calls it.
   */
  public final void unusual() {
    wasUnusual = true;
  }

  /** How control leaves the instruction at an address. Its operands may tell more than its row. */
  public Flow flowAt(int address) {
    return opcodeAt(address).row().flow();
  }

  /**
   * SP - FP, if that is as a rule the same whenever the machine is at one address. Translated code
   * checks it once, and then knows how variables and operands lie to each other.
   */
  public int stackDistance() {
    return 0;
  }

  /** Whether the code keeps what the annotations on the machine's arrays promise. */
  public boolean keepsPromises() {
    return true;
  }

  /** Translated code lies in the package of this class, and uses what is visible from there. */
  public Class<?> home() {
    return getClass();
  }

  /**
   * Called between the stretches of a long run. A machine may get room here before it lacks it,
   * since translated code is fastest while none of its tests for room has failed.
   */
  public void lookAhead() {}

  /** Translates after this many steps, and not when it starts to pay. */
  public final void translateAfter(long count) {
    patience = count;
  }

  public final long translatedSteps() {
    return driver == null ? 0 : driver.translatedSteps();
  }

  /** Each slice ends with interpreted steps, so translated code wants long ones. */
  @Override
  final int slice() {
    return driver == null ? super.slice() : 16 * super.slice();
  }
}
