package stackbook.browser;

import stackbook.machine.CodeMachine;
import stackbook.machine.Translator;
import stackbook.pseudo.Statement;

/**
 * Leaves all steps to the interpreter. Unlike with {@code --no-jit}, a machine may still take short
 * cuts of its own, as where it runs in a circle.
 */
final class NoTranslator implements Translator, Translator.Driver {
  @Override
  public Driver driver(CodeMachine machine, long patience) {
    return this;
  }

  @Override
  public Statement translated(Statement body) {
    return body;
  }

  @Override
  public boolean advance(long bound) {
    return false;
  }

  @Override
  public long translatedSteps() {
    return 0;
  }
}
