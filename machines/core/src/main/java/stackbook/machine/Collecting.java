package stackbook.machine;

import java.util.List;
import stackbook.snapshot.Snapshot;

/** A machine with a garbage collector that can be watched at work. */
public interface Collecting {
  /** The state after one phase of a collection: before, mark, copy, correct, swap. */
  record Phase(String title, String explanation, Snapshot state) {}

  /** How many collections there have been. */
  long collections();

  /** Collects now, between two steps, and gives the phases of that real collection. */
  List<Phase> collectInPhases();
}
