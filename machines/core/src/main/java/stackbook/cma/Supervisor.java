package stackbook.cma;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import stackbook.cma.watch.Intent;
import stackbook.cma.watch.Intents;
import stackbook.cma.watch.Shortcut;
import stackbook.cma.watch.Store;
import stackbook.cma.watch.Watch;
import stackbook.code.Instruction;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * Looks at the steps of a CMa and changes nothing. Those of compiled C are shown to a {@link
 * Watch}, which looks for undefined behaviour. Hand-written code is checked for {@link Misuse}.
 */
public final class Supervisor implements Store {
  /** What the watch keeps of a call takes the room of so many cells. */
  static final int CALL_WEIGHT = 4;

  private static final int CALLS_SEARCHED = 1000;

  private final Cma machine;
  private final @Nullable Misuse misuse;
  final @Nullable Watch watch;

  /** The watch has seen all steps up to this one. */
  long watched;

  /** Null as long as only those steps are watched that are interpreted in any case. */
  @Nullable Shortcut shortcut;

  Supervisor(Cma machine) {
    Intents intents = machine.image.intents();
    boolean isExtended = !machine.invented.isEmpty();
    if (intents.strict() && isExtended) {
      throw Problem.usage("--strict cannot follow what the instructions of an extension do")
          .hint("Leave it out. Schemes alone go together with it.");
    }
    this.machine = machine;
    this.misuse = machine.image.hasCodeByHand() ? new Misuse(machine.program) : null;
    this.watch = intents.isEmpty() || isExtended ? null : new Watch(machine.program, intents, this);
  }

  void watchAll() {
    shortcut = watch == null ? null : new Shortcut(machine, watch);
  }

  /** Makes the next steps as far as the watch would find nothing in them. */
  void hurry(long bound) {
    Objects.requireNonNull(shortcut).run(bound);
    watched = machine.steps();
  }

  boolean isWatching() {
    return watch != null && watched == machine.steps();
  }

  boolean isOutrun() {
    return watch != null && watched < machine.steps();
  }

  /** A step begins. PC has passed its instruction. */
  void before(long[] arguments) {
    int at = machine.pc - 1;
    int sp = machine.sp;
    if (misuse != null) {
      misuse.check(at, arguments, machine.calls > 0 ? sp - machine.fp : -1);
      misuse.checkReturn(at, arguments, this::callerIsCompiled);
      if (sp > 0) {
        misuse.checkLogic(at, machine.lower(), machine.upper());
      }
    }
    if (watch != null && watched == machine.steps() - 1) {
      watched++;
      watch.runs(machine.currentThread());
      watch.before(at, arguments, machine.stackBase() + sp, machine.stackBase() + machine.fp);
    }
  }

  /**
   * Compiled functions have a scope. A compiled main program has none, and makes the first call.
   */
  private boolean callerIsCompiled() {
    if (machine.calls == 0 || machine.fp < 0 || machine.fp > machine.sp) {
      return false;
    }
    List<Instruction> code = machine.program.instructions();
    long call = machine.s[machine.fp] - 1;
    return (machine.calls == 1 && machine.image.compiled())
        || (call >= 0 && call < code.size() && code.get((int) call).scope() != null);
  }

  void after() {
    if (watch != null && watch.hasWorkLeft() && isWatching()) {
      watch.after(machine.stackBase() + machine.sp, machine.stackBase() + machine.fp);
    }
  }

  List<Problem> warnings() {
    if (watch == null) {
      return misuse == null ? List.of() : misuse.warnings();
    } else if (machine.halted() && isWatching()) {
      watch.end();
    }
    return watch.warnings();
  }

  /** The places of the undefined behaviour that has ended the run, by their names. */
  public Map<String, Long> marks() {
    return watch == null ? Map.of() : watch.marks();
  }

  /** The member of a union that was last written to this cell, or null if that is not known. */
  public @Nullable String memberAt(long address) {
    return watch == null || isOutrun() ? null : watch.memberAt(address);
  }

  /** Whether this cell is known to point just behind its object, rather than to the next one. */
  public boolean pointsPastItsObject(long cell) {
    return watch != null && !isOutrun() && watch.pointsPastItsObject(cell);
  }

  /** What {@code new} has made in the block at this address, or null if that is not known. */
  public Intent.@Nullable Creates madeAt(long address) {
    return watch == null || isOutrun() ? null : watch.madeAt(address);
  }

  // The machine as the watch sees it

  @Override
  public long cell(long address) {
    long index = address - machine.stackBase();
    return index >= 0 && index <= machine.sp ? machine.s[(int) index] : machine.cell(address);
  }

  @Override
  public @Nullable Span place() {
    // The program counter has passed the instruction that is being watched.
    Activation here = new Activation(machine.program, machine.pc - 1, 0, 0, 0);
    return here.isInLibrary() ? machine.placeOfUser() : here.span();
  }

  @Override
  public Optional<String> describe(long address) {
    Optional<String> global = variableAt(address, machine.image.globals(), 0);
    for (Activation call :
        global.isPresent()
            ? List.<Activation>of()
            : machine.activations(machine.currentThread(), CALLS_SEARCHED)) {
      if (call.hasFrame() && address >= call.first() && address <= call.last()) {
        String cell =
            address == call.fp()
                ? "the return address"
                : address < call.fp() ? "an organizational cell" : "a cell";
        return variableAt(address, call.variables(), call.fp())
            .or(() -> Optional.of(cell + " in the frame of `" + call.function() + "`"));
      }
    }
    return global;
  }

  private Optional<String> variableAt(long address, List<Variable> variables, long origin) {
    for (Variable variable : variables) {
      long offset = address - origin - variable.address();
      if (offset >= 0 && offset < variable.shape().cells()) {
        return Optional.of(
            "`" + variable.name() + VariableCell.of(variable.shape(), (int) offset).path() + "`");
      }
    }
    return Optional.empty();
  }

  @Override
  public void eachRoot(LongConsumer visitor) {
    machine.eachRoot(visitor);
  }
}
