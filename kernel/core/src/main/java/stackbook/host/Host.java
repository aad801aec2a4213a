package stackbook.host;

import java.util.function.Consumer;
import java.util.function.Supplier;
import stackbook.machine.Translator;
import stackbook.text.Directory;
import stackbook.text.Grading;

/**
 * What a notebook is given by the place where it runs: a JVM or a browser.
 *
 * @param files the notebook's own directory
 * @param lineSeconds how long a line of a check may take, or 0 for as long as it likes
 * @param user tells one student from another, for the seeds of tasks
 * @param lookouts gives each cell what is to run at each look at its stop button
 * @param shield does work, and throws Java's own errors if that runs out of stack or memory
 */
public record Host(
    Directory files,
    Grading grading,
    long lineSeconds,
    String user,
    Supplier<Runnable> lookouts,
    Supplier<SpareCore> spareCores,
    Consumer<Runnable> shield,
    Translator translator) {
  public Host withoutFiles() {
    return new Host(
        Directory.NONE, grading, lineSeconds, user, lookouts, spareCores, shield, translator);
  }
}
