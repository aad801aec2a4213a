package stackbook.cma.inspection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Cma;
import stackbook.cma.SequentialCma;
import stackbook.cma.threads.ThreadedCma;
import stackbook.machine.Debuggee;
import stackbook.machine.Inspector;
import stackbook.machine.Reading;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Place;
import stackbook.snapshot.Snapshot;
import stackbook.snapshot.WholeState;

/** Looks at a CMa, with or without threads. */
public record CmaInspector(Cma machine) implements Inspector {
  /** How many cells of the stack a row of the trace shows. */
  private static final int TRACE_CELLS = 8;

  @Override
  public Snapshot snapshot(Detail detail) {
    return machine instanceof ThreadedCma threaded
        ? new ThreadedLayout(threaded, detail).snapshot()
        : new SequentialLayout((SequentialCma) machine).snapshot(detail);
  }

  @Override
  public WholeState whole() {
    return wholeAfter(() -> false);
  }

  @Override
  public WholeState wholeAfter(BooleanSupplier step) {
    WholeStore store = new WholeStore(machine, new UnwrittenCells(machine, step));
    return machine instanceof ThreadedCma threaded
        ? new ThreadedLayout(threaded, Detail.EXACT).whole(store)
        : new SequentialLayout((SequentialCma) machine).whole(store);
  }

  @Override
  public List<Reading> summary() {
    long base = machine.stackBase();
    Reading sp = number("SP", base + machine.sp);
    Reading stack = new Reading("stack", machine.stackText(base, base + machine.sp, TRACE_CELLS));
    if (machine instanceof ThreadedCma threaded) {
      Reading rq = new Reading("RQ", "[" + ThreadedLayout.tids(threaded.threads.ready) + "]");
      Reading fp = number("FP", machine.fp < 0 ? -1 : base + machine.fp);
      return List.of(number("CT", machine.currentThread()), rq, sp, fp, stack);
    }
    Reading ep = number("EP", ((SequentialCma) machine).ep);
    return List.of(sp, number("FP", machine.fp), ep, number("NP", machine.heap.np()), stack);
  }

  private static Reading number(String register, long value) {
    return new Reading(register, Long.toString(value));
  }

  @Override
  public int callDepth() {
    return machine.calls;
  }

  @Override
  public List<Place> stores() {
    Stores stores = Stores.ofNextStep(machine);
    List<Place> places = new ArrayList<>();
    if (stores.count() > 0) {
      LongFunction<@Nullable Place> layout = layout();
      for (int i = 0; i < Math.min(stores.count(), WholeState.MAX_CELLS); i++) {
        Optional.ofNullable(layout.apply(stores.first() + i)).ifPresent(places::add);
      }
    }
    return places;
  }

  /** Where a picture has an address. Only a snapshot tells which threads have a column. */
  private LongFunction<@Nullable Place> layout() {
    if (machine instanceof ThreadedCma threaded) {
      ThreadedLayout layout = new ThreadedLayout(threaded, Detail.COMPACT);
      layout.snapshot();
      return layout::place;
    }
    return new SequentialLayout((SequentialCma) machine)::place;
  }

  @Override
  public int thread() {
    return machine.currentThread();
  }

  @Override
  public String interruption() {
    return machine instanceof ThreadedCma threaded && threaded.wasInterrupted()
        ? "The scheduler then switches to thread " + thread() + "."
        : "";
  }

  @Override
  public Debuggee debuggee() {
    return new CmaDebuggee(machine);
  }
}
