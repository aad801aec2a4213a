package stackbook.machine;

/** Looks at a machine between its steps, and holds it there for as long as it likes. */
@FunctionalInterface
public interface Watcher {
  /** Gives the count of steps at which it must look again, at the latest. */
  long look();
}
