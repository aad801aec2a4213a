package stackbook.machine;

import stackbook.pseudo.Statement;

/** Makes long runs faster, where the host can load new code. Results and steps stay the same. */
public interface Translator {
  /** Makes the steps of one machine in place of its interpreter. */
  interface Driver {
    /** Makes some steps, but none beyond the bound. False if that is too near to be worth it. */
    boolean advance(long bound);

    /** How many of the steps so far were made by translated code. */
    long translatedSteps();
  }

  /**
   * @param patience how many steps to interpret before the first translation
   */
  Driver driver(CodeMachine machine, long patience);

  /** A faster statement that does what the body of an invented instruction does. */
  Statement translated(Statement body);
}
