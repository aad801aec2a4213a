package stackbook.secd.inspection;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Debuggee;
import stackbook.machine.Inspector;
import stackbook.machine.Reading;
import stackbook.secd.TermMachine;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Snapshot;

/** What the views see of SECD-2 and SEQCD. */
public record SecdInspector(TermMachine machine) implements Inspector {
  @Override
  public Snapshot snapshot(Detail detail) {
    return detail == Detail.COMPACT
        ? new TermSnapshot(machine).compact()
        : new TermSnapshot(machine).snapshot();
  }

  @Override
  public List<Reading> summary() {
    ShortTexts shortTexts = new ShortTexts(machine);
    return List.of(
        new Reading("state", machine.state.letter),
        new Reading("environment", shortTexts.environment(machine.env)),
        new Reading("term", shortTexts.term(machine.term)),
        new Reading("dump", shortTexts.dump()));
  }

  @Override
  public int callDepth() {
    return machine.dump.size();
  }

  @Override
  public @Nullable Debuggee debuggee() {
    return null;
  }
}
