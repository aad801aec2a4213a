package stackbook.cma;

import java.util.Arrays;
import stackbook.pseudo.Access;
import stackbook.pseudo.Dialect;
import stackbook.pseudo.Value;
import stackbook.text.Problem;

/** The CMa for the body of an instruction, as far as its editions agree. Each value is a number. */
public class CmaAccess extends Access {
  public static final Dialect<CmaAccess> SEQUENTIAL =
      dialect(CmaAccess.class)
          .register(
              "EP",
              it -> Value.of(it.sequential().ep),
              (it, to) -> it.sequential().setEp((int) to.number()))
          .procedure("overflow", 0, (it, none) -> it.sequential().grow(Integer.MAX_VALUE));

  /** How far above SP a body may use the stack. */
  private static final int HEADROOM = 1 << 16;

  private final Cma machine;

  /** The topmost cell that is in use, or that this body has reached. */
  private int filled;

  protected CmaAccess(Cma machine, Processor processor) {
    super(processor);
    this.machine = machine;
  }

  protected static <A extends CmaAccess> Dialect<A> dialect(Class<A> type) {
    return new Dialect<>(type)
        .register("SP", CmaAccess::sp, CmaAccess::setSp)
        .register("FP", CmaAccess::fp, CmaAccess::setFp)
        .register("NP", CmaAccess::np, CmaAccess::setNp)
        .array("S", CmaAccess::cell, CmaAccess::setCell);
  }

  @Override
  protected final void begin() {
    filled = machine.sp;
  }

  /** With threads, new cells are 0, so that a search sees no difference in what lay above SP. */
  private void fill(int top) {
    if (top > filled && !(machine instanceof SequentialCma)) {
      Arrays.fill(machine.s, filled + 1, top + 1, 0);
      filled = top;
    }
  }

  private SequentialCma sequential() {
    return (SequentialCma) machine;
  }

  final Value sp() {
    return Value.address(machine.stackBase() + machine.sp);
  }

  final void setSp(Value address) {
    long top = address.number() - machine.stackBase();
    if (top < -1) {
      throw Problem.machine("SP cannot be " + address.bits() + " (stack underflow)");
    } else if (top >= machine.s.length) {
      machine.grow(top);
    }
    fill((int) top);
    machine.sp = (int) top;
  }

  final Value fp() {
    return Value.address(machine.fp < 0 ? -1 : machine.stackBase() + machine.fp);
  }

  /** The machine counts the open calls. A higher FP begins one, and a lower one ends some. */
  final void setFp(Value address) {
    long frame = address.number() == -1 ? -1 : address.bits() - machine.stackBase();
    if (frame < -1 || frame >= machine.s.length) {
      throw Problem.machine("FP cannot be " + address.bits() + ", which is not on the stack");
    } else if (frame > machine.fp) {
      machine.calls++;
    } else if (frame < machine.fp && machine.calls == 1 && machine instanceof SequentialCma it) {
      it.returned = new Activation(machine.program, running, it.fp, 0, it.fp);
    }
    for (long open = machine.fp; open > frame && open > 0 && machine.calls > 0; machine.calls--) {
      open = Math.min(open - 1, machine.s[(int) open - 1] - machine.stackBase());
    }
    machine.fp = (int) frame;
  }

  final Value np() {
    return Value.of(machine.heap.np());
  }

  /** The cells between the old NP and the new become a block. */
  final void setNp(Value address) {
    long cells = Math.abs(address.number() - machine.heap.np());
    if (cells > 0 && (machine.allocate(cells) == 0 || machine.heap.np() != address.bits())) {
      throw Problem.machine("NP cannot become " + address.bits())
          .hint(
              "It can only move on into free storage. For a free list, use the instruction `new`.");
    }
  }

  final Value cell(Value address) {
    int i = aboveTop(address);
    return Value.of(i < 0 ? machine.read(address.bits()) : machine.s[i]);
  }

  final void setCell(Value address, Value value) {
    // The picture shows the cells that hand-written code uses without reserving them.
    int i =
        machine.image.compiled() || address.kind() == Value.Kind.ADDRESS ? aboveTop(address) : -1;
    if (i < 0) {
      machine.write(address.bits(), value.number());
    } else {
      machine.s[i] = value.number();
    }
  }

  /** The index of a cell that is closed to programs but open to a body, or -1 for any other. */
  private int aboveTop(Value address) {
    long i = address.number() - machine.stackBase();
    // Cell 0 is null to a pointer, but not to what counts from SP or FP.
    boolean isBottom =
        i == 0 && (address.kind() == Value.Kind.ADDRESS || !machine.image.compiled());
    if (!isBottom
        && (i <= machine.sp
            || i > (long) machine.sp + HEADROOM
            || machine.heap.contains(address.bits()))) {
      return -1;
    } else if (i >= machine.s.length) {
      machine.grow(i);
    }
    fill((int) i);
    return (int) i;
  }
}
