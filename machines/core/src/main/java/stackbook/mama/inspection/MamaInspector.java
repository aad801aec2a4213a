package stackbook.mama.inspection;

import java.util.List;
import stackbook.machine.Collecting;
import stackbook.machine.Debuggee;
import stackbook.machine.Inspector;
import stackbook.machine.Reading;
import stackbook.mama.MaMa;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Snapshot;
import stackbook.snapshot.WholeState;

/** What the views and the debugger see of a MaMa. */
public record MamaInspector(MaMa machine) implements Inspector, Collecting {
  @Override
  public Snapshot snapshot(Detail detail) {
    return switch (detail) {
      case COMPACT -> new CompactSnapshot(machine).snapshot();
      case LIVE -> new ExactSnapshot(machine).state();
      case EXACT -> new ExactSnapshot(machine).withGarbage();
    };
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
    return machine.calls().depth();
  }

  @Override
  public Debuggee debuggee() {
    return new MamaDebuggee(machine);
  }

  @Override
  public long collections() {
    return machine.collector.collections;
  }

  @Override
  public List<Phase> collectInPhases() {
    return new WatchedCollection(machine).phases();
  }
}
