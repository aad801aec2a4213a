package stackbook.inspection;

import stackbook.machine.Inspector;
import stackbook.machine.Machine;
import stackbook.mama.MaMa;
import stackbook.mama.inspection.MamaInspector;
import stackbook.secd.TermMachine;
import stackbook.secd.inspection.SecdInspector;
import stackbook.text.UnknownNode;
import stackbook.wim.Wim;
import stackbook.wim.inspection.WimInspector;

/** Finds the inspector for a machine, which itself knows of none. */
public final class Inspectors {
  private Inspectors() {}

  public static Inspector of(Machine machine) {
    if (machine instanceof MaMa mama) {
      return new MamaInspector(mama);
    } else if (machine instanceof Wim wim) {
      return new WimInspector(wim);
    } else if (machine instanceof TermMachine secd) {
      return new SecdInspector(secd);
    } else if (machine instanceof Inspector itself) {
      return itself;
    }
    throw new UnknownNode(machine);
  }
}
