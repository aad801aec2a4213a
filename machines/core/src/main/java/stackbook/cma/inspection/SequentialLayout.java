package stackbook.cma.inspection;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Activation;
import stackbook.cma.SequentialCma;
import stackbook.snapshot.Area;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Place;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;
import stackbook.snapshot.WholeState;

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
    return reader.snapshot(registers(reader), List.of(stack.area(Snapshot.MAX_CELLS)));
  }

  /** The variables that exercises keep above SP are an area of their own. */
  WholeState whole(WholeStore store) {
    ExactSnapshot reader = new ExactSnapshot(machine, this::place);
    reader.maxFields = WholeState.MAX_CELLS;
    Column stack = reader.column(Area.STACK).withGlobals(machine.sp);
    machine.activations(0, WholeState.MAX_CELLS).forEach(stack::add);
    stack.addRange(0, machine.sp);
    Column above = reader.column("store");
    machine.scratch.above(machine.sp).forEach(above::addLoose);
    List<Area> areas = Stream.of(stack, above).map(it -> it.area(WholeState.MAX_CELLS)).toList();
    return store.of(registers(reader), areas, reader);
  }

  private List<Register> registers(ExactSnapshot reader) {
    return reader.withMarks(
        reader.pc(),
        Register.pointer("SP", Area.STACK, machine.sp),
        machine.calls > 0
            ? Register.pointer("FP", Area.STACK, machine.fp)
            : Register.number("FP", machine.fp),
        Register.number("EP", machine.ep),
        new Register("NP", Integer.toString(machine.heap.np()), place(machine.heap.np())));
  }

  @Nullable Place place(long address) {
    if (machine.heap.contains(address)) {
      return Place.heap(address);
    }
    return address > 0 && address < machine.s.length ? new Place(Area.STACK, address) : null;
  }
}
