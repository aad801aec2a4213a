package stackbook.machine;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Place;
import stackbook.snapshot.Snapshot;
import stackbook.snapshot.WholeState;
import stackbook.text.Interrupt;

/**
 * Stands beside a machine, and tells the views what state it is in. Looking changes nothing, and
 * works in every state, also after a fault.
 */
public interface Inspector {
  /** The state as a picture shows it, within the bounds that {@link Snapshot} sets. */
  Snapshot snapshot(Detail detail);

  /** The state for a judge, within the bound that {@link WholeState} sets. */
  WholeState whole();

  /**
   * The same behind some more steps, which tell what has been written.
   *
   * @param step makes a step, or says that there is none to make
   */
  default WholeState wholeAfter(BooleanSupplier step) {
    while (step.getAsBoolean()) {
      Interrupt.check();
    }
    return whole();
  }

  /** The state in a few short columns, always the same ones: a row of the trace. */
  List<Reading> summary();

  /** How many calls are open. It rises when a call is entered and falls when it is left. */
  int callDepth();

  /** The cells that the next step stores to. Its other writes show as changes of the state. */
  default List<Place> stores() {
    return List.of();
  }

  /** The thread that makes the next step. */
  default int thread() {
    return 0;
  }

  /** A sentence on what has happened since the last step and was not its doing, or nothing. */
  default String interruption() {
    return "";
  }

  /** Null if the machine has nothing to tell a debugger. */
  @Nullable Debuggee debuggee();
}
