package stackbook.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.code.Program;
import stackbook.pseudo.Access;
import stackbook.pseudo.InventedOpcode;
import stackbook.pseudo.Statement;
import stackbook.pseudo.Value;
import stackbook.snapshot.Place;
import stackbook.snapshot.Register;
import stackbook.text.Interrupt;

/** The instructions of extensions in one run: where they stand, and what their bodies work on. */
public final class InventedInstructions implements Access.Processor {
  private final CodeMachine machine;

  /** For each address the body that runs there, if any. */
  private final @Nullable InventedOpcode[] bodies;

  private boolean isEmpty = true;
  private @Nullable Access access;

  InventedInstructions(CodeMachine machine, Program program) {
    this.machine = machine;
    this.bodies = new InventedOpcode[program.instructions().size()];
    for (int at = 0; at < bodies.length; at++) {
      Opcode written = program.instructions().get(at).opcode();
      if (program.instructionSet().meant(written) instanceof InventedOpcode body) {
        bodies[at] = body;
        isEmpty = false;
      }
    }
  }

  public boolean isEmpty() {
    return isEmpty;
  }

  public @Nullable InventedOpcode at(int address) {
    return bodies[address];
  }

  public Access access() {
    if (access == null) {
      access = machine.newAccess(this);
    }
    return access;
  }

  /** The registers that extensions have declared. */
  public Map<String, Value> registers() {
    return isEmpty ? Map.of() : access().registers();
  }

  /** A machine's own registers, and behind them those of extensions. */
  public List<Register> behind(List<Register> own, LongFunction<Place> objects) {
    List<Register> all = new ArrayList<>(own);
    registers().forEach((name, value) -> all.add(register(name, value, objects)));
    return all;
  }

  private static Register register(String name, Value value, LongFunction<Place> objects) {
    if (value.kind() == Value.Kind.REFERENCE) {
      Place target = objects.apply(value.bits());
      return Register.pointer(name, target.area(), target.address());
    }
    String text = value.kind() == Value.Kind.TAG ? value.tagName() : Long.toString(value.bits());
    return new Register(name, text, null);
  }

  @Override
  public Program code() {
    return machine.program;
  }

  @Override
  public int pc() {
    return machine.pc;
  }

  @Override
  public void jump(int address) {
    machine.pc = address;
  }

  @Override
  public void stop() {
    machine.halted = true;
  }

  @Override
  public Statement bodyOf(InventedOpcode instruction) {
    Translator translator = machine.limits.translator();
    if (translator == null || machine.steps <= machine.patience) {
      return instruction.body;
    } else if (instruction.translatedBody == null) {
      instruction.translatedBody = translator.translated(instruction.body);
    }
    return instruction.translatedBody;
  }

  @Override
  public void countStep() {
    if (machine.steps >= machine.limits.steps()) {
      throw machine.limits.stepsExceeded();
    } else if (++machine.steps % CodeMachine.QUANTUM == 0) {
      Interrupt.check();
    }
  }

  @Override
  public long[] link(Instruction instruction) {
    return machine.link(instruction);
  }

  @Override
  public void perform(Opcode opcode, long[] arguments) {
    machine.complete(opcode, arguments);
  }
}
