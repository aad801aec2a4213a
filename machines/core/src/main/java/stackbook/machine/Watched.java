package stackbook.machine;

/**
 * A machine that watches its first steps for undefined behaviour. Translated code cannot be
 * watched, so a longer run is followed by a second machine, which interprets it.
 */
public interface Watched {
  /** How far the second machine follows. */
  long STEPS = 20_000_000;

  /** Whether there is anything to watch, and the run has gone beyond the steps that were. */
  boolean hasOutrunWatch();

  long watchedSteps();

  /** Makes a machine that has not begun watch all of its steps. */
  void watchAll();

  /** About how many cells a second machine needs to come as far as this one. */
  long weight();
}
