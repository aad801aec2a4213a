package stackbook.cma.inspection;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Activation;
import stackbook.cma.SequentialCma;
import stackbook.snapshot.Area;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Place;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;

/** The snapshot of a CMa without threads: one stack, with the globals at its bottom. */
record SequentialLayout(SequentialCma machine) {
  Snapshot snapshot(Detail detail) {
    int sp = machine.sp;
    ExactSnapshot reader = new ExactSnapshot(machine, this::place).in(detail);
    Column stack = reader.column(Area.STACK).withGlobals(sp);
    machine.activations(0, Column.MAX_FRAMES).forEach(stack::add);
    Activation returned = machine.returned;
    boolean isBackFromMain = machine.halted() && machine.calls == 0 && machine.image.compiled();
    if (isBackFromMain && returned != null && returned.fp() > sp) {
      Activation main = machine.framed(returned);
      stack.addReturned(main.from(Math.max(sp + 1, main.first())));
    }
    machine.scratch.above(sp).forEach(stack::addLoose);
    List<Register> registers =
        reader.withMarks(
            reader.pc(),
            Register.pointer("SP", Area.STACK, sp),
            machine.calls > 0
                ? Register.pointer("FP", Area.STACK, machine.fp)
                : Register.number("FP", machine.fp),
            Register.number("EP", machine.ep),
            new Register("NP", Integer.toString(machine.heap.np()), place(machine.heap.np())));
    return reader.snapshot(registers, List.of(stack.area(Snapshot.MAX_CELLS)));
  }

  private @Nullable Place place(long address) {
    if (machine.heap.contains(address)) {
      return Place.heap(address);
    }
    return address > 0 && address < machine.s.length ? new Place(Area.STACK, address) : null;
  }
}
