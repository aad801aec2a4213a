package stackbook.translator;

import org.jspecify.annotations.Nullable;
import stackbook.machine.CodeMachine;
import stackbook.machine.Shortage;
import stackbook.machine.Translator;

/** Runs regions of JVM bytecode where there are any, and interprets what lies between them. */
final class TranslatedRun implements Translator.Driver {
  private final CodeMachine machine;
  private final long patience;

  /** Not made for a machine that only ever makes a few steps at a time. */
  private @Nullable Jit jit;

  TranslatedRun(CodeMachine machine, long patience) {
    this.machine = machine;
    this.patience = patience;
  }

  @Override
  public boolean advance(long bound) {
    // A region may run past its pause, so the last steps before the bound are interpreted.
    if (machine.steps() >= bound - Jit.OVERRUN) {
      return false;
    } else if (jit == null) {
      jit = new Jit(machine, patience);
    }
    long pause = Math.min(machine.steps() + jit.quantum(), bound - Jit.OVERRUN);
    machine.lookAhead();
    while (!machine.halted() && machine.steps() < pause) {
      runRegions(jit, pause);
      if (machine.steps() < pause) {
        observeStep(jit);
      }
    }
    return true;
  }

  private void runRegions(Jit regions, long pause) {
    try {
      regions.run(pause);
    } catch (Shortage shortage) {
      // The step is taken back, and left to the interpreter.
      machine.pc = machine.last;
      machine.catchUp(machine.last, machine.steps() - 1);
    }
  }

  private void observeStep(Jit observer) {
    if (machine.isInCode()) {
      machine.wasUnusual = false;
      machine.interpret(machine.steps() + 1);
      observer.observe(machine.last, machine.pc, machine.wasUnusual);
    } else {
      machine.leaveCode();
    }
  }

  @Override
  public long translatedSteps() {
    return jit == null ? 0 : jit.translatedSteps();
  }
}
