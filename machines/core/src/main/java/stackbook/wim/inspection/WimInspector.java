package stackbook.wim.inspection;

import java.util.List;
import java.util.function.Supplier;
import stackbook.machine.Collecting;
import stackbook.machine.Debuggee;
import stackbook.machine.Inspector;
import stackbook.machine.Reading;
import stackbook.machine.SearchRecording;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Snapshot;
import stackbook.snapshot.Tree;
import stackbook.snapshot.WholeState;
import stackbook.wim.Wim;

/** What the views and the debugger see of a WiM. */
public record WimInspector(Wim machine) implements Inspector, Collecting, SearchRecording {
  @Override
  public Debuggee debuggee() {
    return new WimDebuggee(machine);
  }

  @Override
  public Snapshot snapshot(Detail detail) {
    if (detail == Detail.LIVE) {
      return new ExactSnapshot(machine).snapshot();
    }
    try {
      return detail == Detail.COMPACT
          ? new CompactSnapshot(machine).snapshot()
          : new ExactSnapshot(machine).withGarbage();
    } catch (IndexOutOfBoundsException e) {
      return snapshot(Detail.LIVE); // Hand-written code has made something that is no term.
    }
  }

  @Override
  public WholeState whole() {
    return new ExactSnapshot(machine).whole();
  }

  @Override
  public List<Reading> summary() {
    return new ExactSnapshot(machine).summary();
  }

  @Override
  public int callDepth() {
    int depth = 0;
    for (int frame = machine.linked(machine.fp, Wim.FP_OLD);
        frame >= 0;
        frame = machine.linked(frame, Wim.FP_OLD)) {
      depth++;
    }
    return depth;
  }

  @Override
  public long collections() {
    return machine.collector.collections;
  }

  @Override
  public List<Phase> collectInPhases() {
    return new WatchedCollection(machine).collect();
  }

  @Override
  public Supplier<Tree> recordTree(int maxNodes) {
    TreeRecorder recorder = new TreeRecorder(machine, maxNodes);
    machine.observe(recorder);
    return recorder::tree;
  }

  @Override
  public List<Port> recordPorts(int most) {
    PortRecorder recorder = new PortRecorder(machine, most);
    machine.observe(recorder);
    return recorder.ports;
  }
}
