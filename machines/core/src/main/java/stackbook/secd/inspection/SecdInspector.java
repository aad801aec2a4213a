package stackbook.secd.inspection;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Debuggee;
import stackbook.machine.Inspector;
import stackbook.machine.Reading;
import stackbook.secd.TermMachine;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;
import stackbook.snapshot.WholeState;

/** What the views see of SECD-2 and SEQCD. */
public record SecdInspector(TermMachine machine) implements Inspector {
  /** By how much the texts for a judge may be longer than those of a trace. */
  private static final int WHOLE = 12;

  @Override
  public Snapshot snapshot(Detail detail) {
    return detail == Detail.COMPACT
        ? new TermSnapshot(machine).compact()
        : new TermSnapshot(machine).snapshot();
  }

  @Override
  public WholeState whole() {
    ShortTexts texts = new ShortTexts(machine, WHOLE);
    return WholeState.ofTerms(
        List.of(
            new Register("S", machine.state.letter, null),
            new Register("E", texts.environment(machine.env), null),
            new Register("C", texts.term(machine.term), null),
            new Register("D", texts.dump(), null)));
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
