package stackbook.mama;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.code.Program;
import stackbook.machine.Collecting;
import stackbook.machine.Debuggee;
import stackbook.machine.Limits;
import stackbook.machine.Reading;
import stackbook.machine.Terminal;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Snapshot;
import stackbook.text.Problem;
import stackbook.text.Typography;

/** What the MaMa tells of itself: to the views, and in the message of a fault. */
abstract class Inspectable extends Memory implements stackbook.machine.Inspector, Collecting {
  final Constructors constructors = new Constructors();
  final Faults faults = new Faults(this);

  private @Nullable Calls calls;

  Inspectable(Program program, boolean byHand, Limits limits, Terminal terminal) {
    super(program, byHand, limits, terminal);
  }

  final Calls calls() {
    if (calls == null) {
      calls = new Calls(this);
    }
    return calls;
  }

  @Override
  protected final Problem outOfRange() {
    return faults.underflow();
  }

  @Override
  protected final Problem explain(Problem problem) {
    return super.explain(faults.advise(problem));
  }

  @Override
  public final Snapshot snapshot(Detail detail) {
    return detail == Detail.COMPACT
        ? new CompactInspector(this).snapshot()
        : detail == Detail.LIVE ? new Inspector(this).state() : new Inspector(this).withGarbage();
  }

  @Override
  public final List<Reading> summary() {
    return new Inspector(this).summary();
  }

  @Override
  public final Debuggee debuggee() {
    return new MamaDebuggee(this);
  }

  @Override
  public final int callDepth() {
    return calls().depth();
  }

  @Override
  public final long stackCells() {
    return sp + 1L;
  }

  @Override
  public final long heapCells() {
    return heap.top;
  }

  @Override
  public final List<Reading> statistics() {
    return List.of(
        new Reading("collections", Typography.grouped(collector.collections)),
        new Reading("copied cells", Typography.grouped(collector.copiedCells)));
  }

  @Override
  public final long collections() {
    return collector.collections;
  }

  @Override
  public final List<Phase> collectInPhases() {
    return new WatchedCollection(this).phases();
  }

  /** The names of the fields of an invented object. */
  final List<String> fieldsOf(int invented) {
    return fieldsOf(constructorOf(invented));
  }

  final List<String> fieldsOf(String tag) {
    return Objects.requireNonNull(invented.access().fieldsOf(tag));
  }

  final String constructorOf(int data) {
    return constructors.name(heap.constructor(data));
  }
}
