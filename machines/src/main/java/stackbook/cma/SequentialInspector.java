package stackbook.cma;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stackbook.code.Program;
import stackbook.machine.Reading;
import stackbook.snapshot.Area;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Place;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;

/** Builds the snapshot of a CMa without threads, and finds the frames in its stack. */
final class SequentialInspector {
  private final SequentialCma machine;
  private final Program program;
  private final int position;
  private final Heap heap;
  private final int sp;

  /** The frame begins with the result in the lecture, and with the parameters in the book. */
  private final int lowest;

  SequentialInspector(SequentialCma machine, Program program, int position) {
    this.machine = machine;
    this.program = program;
    this.position = position;
    this.heap = machine.heap;
    this.sp = machine.sp;
    this.lowest = machine.edition == Edition.LECTURE ? -3 : -2;
  }

  /** The open calls, the innermost first, and last the code outside all functions. */
  List<Activation> activations(int atMost) {
    List<Activation> open = new ArrayList<>();
    visit(atMost, open::add);
    return open;
  }

  void visit(int atMost, Consumer<Activation> visitor) {
    Activation current = new Activation(program, position, machine.fp, 0, sp);
    int count = 0;
    for (;
        count < Math.min(machine.calls, atMost) && current.fp() >= 2 && current.fp() <= sp;
        count++) {
      long frame = current.fp();
      Activation callee = framed(current);
      visitor.accept(callee);
      long call = machine.cell(frame) - 1;
      current = new Activation(program, call, machine.cell(frame - 1), 0, callee.first() - 1);
      if (current.fp() >= frame) {
        return;
      }
    }
    if (count == machine.calls) {
      visitor.accept(current.outsideFunctions());
    }
  }

  private Activation framed(Activation call) {
    return call.from(Math.max(0, call.fp() + Math.min(lowest, call.lowestOffset())));
  }

  Snapshot snapshot(Detail detail) {
    Inspector inspector = new Inspector(machine.image, heap, machine, this::place).in(detail);
    Column stack = inspector.column(Area.STACK).withGlobals(sp);
    activations(Column.MAX_FRAMES).forEach(stack::add);
    Activation returned = machine.returned;
    if (hasEnded() && returned != null && returned.fp() > sp) {
      Activation main = framed(returned);
      stack.addReturned(main.from(Math.max(sp + 1, main.first())));
    }
    machine.scratch.above(sp).forEach(stack::addLoose);
    List<Register> registers =
        List.of(
            new Register("PC", program.describe(machine.pc), null),
            Register.pointer("SP", Area.STACK, sp),
            machine.calls > 0
                ? Register.pointer("FP", Area.STACK, machine.fp)
                : Register.number("FP", machine.fp),
            Register.number("EP", machine.ep),
            new Register("NP", Integer.toString(heap.np()), place(heap.np())));
    return inspector.snapshot(
        machine.withMarks(registers, this::place), List.of(stack.area(Snapshot.MAX_CELLS)));
  }

  /** Whether a compiled program has come back from {@code main}. */
  private boolean hasEnded() {
    return machine.halted() && machine.calls == 0 && machine.image.compiled();
  }

  private @Nullable Place place(long address) {
    if (heap.contains(address)) {
      return Place.heap(address);
    }
    return address > 0 && address < machine.s.length ? new Place(Area.STACK, address) : null;
  }

  List<Reading> summary() {
    return List.of(
        new Reading("SP", Integer.toString(sp)),
        new Reading("FP", Integer.toString(machine.fp)),
        new Reading("EP", Integer.toString(machine.ep)),
        new Reading("NP", Integer.toString(heap.np())),
        new Reading("stack", machine.stackText(0, sp, Cma.TRACE_CELLS)));
  }
}
