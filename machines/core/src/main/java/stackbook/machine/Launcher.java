package stackbook.machine;

/**
 * Starts a program on a new machine, as often as asked. Given the same input, each such machine
 * goes through the same states. So a run records nothing, and a view that needs its past replays
 * it.
 */
@FunctionalInterface
public interface Launcher {
  Machine start(Limits limits, Terminal terminal);
}
