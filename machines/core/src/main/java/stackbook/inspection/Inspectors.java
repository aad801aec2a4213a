package stackbook.inspection;

import stackbook.cma.Cma;
import stackbook.cma.inspection.CmaInspector;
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
    if (machine instanceof Cma cma) {
      return new CmaInspector(cma);
    } else if (machine instanceof MaMa mama) {
      return new MamaInspector(mama);
    } else if (machine instanceof Wim wim) {
      return new WimInspector(wim);
    } else if (machine instanceof TermMachine secd) {
      return new SecdInspector(secd);
    }
    throw new UnknownNode(machine);
  }
}
