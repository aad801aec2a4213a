package stackbook.cma;

/** The instructions for objects. */
final class ObjectUnit {
  private final Cma machine;

  ObjectUnit(Cma machine) {
    this.machine = machine;
  }

  void loadmc(int q) {
    machine.push(attribute(q));
  }

  void loadm(int q) {
    machine.push(machine.read(attribute(q)));
  }

  void loadmM(int q, int m) {
    loadmc(q);
    machine.move(m);
  }

  void storem(int q) {
    machine.write(attribute(q), machine.s[machine.sp]);
  }

  void storemM(int q, int m) {
    loadmc(q);
    machine.cells.storeM(m);
  }

  void loadsc(int q) {
    machine.push((long) machine.sp - q);
  }

  void loads(int q) {
    machine.push(machine.s[machine.sp - q]);
  }

  void loadv(int b) {
    long table = machine.read(machine.s[machine.sp - 2]);
    if (table == 0) {
      throw Faults.noTable();
    }
    long entry = table + b;
    long method = entry > 0 && entry <= machine.sp ? machine.s[(int) entry] : outsideStack(entry);
    if (method == 0) {
      throw Faults.pureMethod();
    }
    machine.push(method);
  }

  /** Compiled code has its tables among the globals. */
  private long outsideStack(long entry) {
    machine.unusual();
    return machine.read(entry);
  }

  private long attribute(int q) {
    long object = machine.s[machine.fp - 3];
    if (object == 0) {
      throw Faults.nullPointer(machine.heap);
    }
    return object + q;
  }
}
