package stackbook.translator;

import stackbook.machine.CodeMachine;
import stackbook.machine.Translator;
import stackbook.pseudo.Statement;

/** Translates to JVM bytecode: a machine's code with {@link Jit}, and the bodies of extensions. */
public record JvmTranslator() implements Translator {
  @Override
  public Driver driver(CodeMachine machine, long patience) {
    return new TranslatedRun(machine, patience);
  }

  @Override
  public Statement translated(Statement body) {
    return new BodyTranslator().translated(body);
  }
}
