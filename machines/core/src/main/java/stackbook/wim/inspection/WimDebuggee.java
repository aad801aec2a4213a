package stackbook.wim.inspection;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Datum;
import stackbook.machine.Debuggee;
import stackbook.wim.LiveCells;
import stackbook.wim.Locals;
import stackbook.wim.Wim;
import stackbook.wim.term.Heap;
import stackbook.wim.term.Operators;
import stackbook.wim.term.Writer;

/** The clauses that a WiM is in the middle of, with the terms that their variables stand for. */
final class WimDebuggee implements Debuggee {
  private final Wim machine;
  private final Heap heap;

  WimDebuggee(Wim machine) {
    this.machine = machine;
    this.heap = machine.heap;
  }

  @Override
  public List<Call> calls(int thread, int atMost) {
    List<Call> calls =
        new ArrayList<>(List.of(call(machine.fp, machine.position(), machine.position())));
    int callee = machine.fp;
    for (int frame = machine.linked(callee, Wim.FP_OLD);
        frame >= 0 && calls.size() < atMost;
        frame = machine.linked(callee, Wim.FP_OLD)) {
      int back = machine.saved(callee, Wim.POS_CONT);
      calls.add(call(frame, back - 1, back));
      callee = frame;
    }
    return calls;
  }

  private Call call(int frame, int address, int next) {
    LiveCells here = machine.liveness.at(address);
    String name = here == null || here.owner().isEmpty() ? "query" : here.owner();
    Locals locals = machine.program.scopeAt(address, Locals.class);
    return new Call(name, address, () -> variables(frame, locals, machine.liveness.at(next)));
  }

  /** The collector keeps only what is still needed. Until it has run, all else is there too. */
  private List<Datum> variables(int frame, @Nullable Locals locals, @Nullable LiveCells live) {
    BitSet needed = live == null ? new BitSet() : live.terms();
    BitSet known = (BitSet) needed.clone();
    if (locals != null) {
      known.or(locals.initialized());
    }
    List<Datum> variables = new ArrayList<>();
    for (int i = known.nextSetBit(1);
        i >= 0 && frame + i < machine.stack.length;
        i = known.nextSetBit(i + 1)) {
      String name = locals == null ? "X" + i : locals.name(i);
      long term = machine.stack[frame + i];
      boolean intact =
          (needed.get(i) || machine.collector.collections == 0) && term >= 0 && term < heap.hp;
      if (!name.isEmpty()) {
        variables.add(
            intact ? datum(name, heap.deref((int) term)) : Datum.plain(name, "<no longer needed>"));
      }
    }
    return variables;
  }

  private Datum datum(String name, int v) {
    Writer writer = machine.engine.writer(u -> heap.isUnbound(u) ? CompactSnapshot.name(u) : null);
    return new Datum(
        name,
        writer.excerpt(v, Operators.SIDE, Datum.LENGTH),
        heap.isStructure(v) ? () -> parts(v) : null,
        () -> new CompactSnapshot(machine).snapshotOf(name, v));
  }

  private List<Datum> parts(int v) {
    if (!heap.isCons(v)) {
      return Datum.elements(1, heap.arity(v) + 1, i -> datum("argument " + i, heap.argument(v, i)));
    }
    List<Datum> parts = new ArrayList<>();
    int rest = v;
    for (; heap.isCons(rest) && parts.size() < Datum.MAX_PARTS; rest = heap.argument(rest, 2)) {
      parts.add(datum("[" + parts.size() + "]", heap.argument(rest, 1)));
    }
    if (!heap.isNil(rest)) {
      parts.add(datum("rest", rest));
    }
    return parts;
  }

  @Override
  public int level() {
    return machine.fp;
  }

  /** A goal that has succeeded gives no value, so there is nothing to see before the next one. */
  @Override
  public boolean isBehindCall() {
    return false;
  }
}
