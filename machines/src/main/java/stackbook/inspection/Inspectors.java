package stackbook.inspection;

import stackbook.machine.Inspector;
import stackbook.machine.Machine;
import stackbook.text.UnknownNode;

/** Finds the inspector for a machine, which itself knows of none. */
public final class Inspectors {
  private Inspectors() {}

  public static Inspector of(Machine machine) {
    if (machine instanceof Inspector itself) {
      return itself;
    }
    throw new UnknownNode(machine);
  }
}
