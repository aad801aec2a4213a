package stackbook.translator;

import stackbook.code.Flow;
import stackbook.code.Opcode;

/** What the translation to JVM bytecode needs of a machine, besides its instructions' methods. */
public interface Translatable {
  Opcode opcodeAt(int address);

  /** How control leaves the instruction at an address. Its operands may tell more than its row. */
  default Flow flowAt(int address) {
    return opcodeAt(address).row().flow();
  }

  /** The arguments for the method of the instruction at an address. */
  long[] argumentsAt(int address);

  int programCounter();

  void setProgramCounter(int address);

  long steps();

  /**
   * SP - FP, if that is as a rule the same whenever the machine is at one address. Translated code
   * checks it once, and then knows how variables and operands lie to each other.
   */
  default int stackDistance() {
    return 0;
  }

  /** Tells the machine which instruction ran last, and how many steps it has now begun. */
  void catchUp(int last, long steps);

  /** The same for an instruction that failed. */
  void catchUpAtFault(int last, long steps);

  /** Whether the code keeps what the annotations on the machine's arrays promise. */
  default boolean keepsPromises() {
    return true;
  }

  /** Translated code lies in the package of this class, and uses what is visible from there. */
  default Class<?> home() {
    return getClass();
  }
}
