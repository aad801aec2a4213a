package stackbook.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stackbook.code.Program;
import stackbook.execution.Debugging;
import stackbook.execution.Execution;
import stackbook.host.Host;
import stackbook.inspection.Inspectors;
import stackbook.machine.CodeMachine;
import stackbook.notebook.Notebook;
import stackbook.text.Directory;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Source;

/**
 * The debugger of a notebook. A cell holds a lock while it runs, and lets go of it while it stands
 * still. So whoever has the lock may look at the machine and at the notebook's definitions.
 *
 * <p>A source is known by its path, which for a cell is that of {@link CellPaths}. Lines and
 * columns count from 1, and so do threads.
 */
public final class Debugger implements Debugging {
  public enum Motion {
    CONTINUE,
    NEXT,
    STEP_IN,
    STEP_OUT,
    STEP_BACK,
    REVERSE_CONTINUE
  }

  public enum Reason {
    BREAKPOINT,
    STEP,
    PAUSE,
    EXCEPTION,
    ENTRY
  }

  /**
   * Why a run stands still.
   *
   * @param text the error, or empty
   */
  public record Halt(Reason reason, int thread, String text) {}

  /** Is told on the thread that runs the cell. */
  public interface Listener {
    void stopped(Halt halt);

    void continued(int thread);
  }

  /**
   * @param content all the text at that path
   */
  public record Frame(
      String name,
      String path,
      String content,
      int line,
      int column,
      Supplier<List<Variable>> variables) {}

  /**
   * @param parts null if it does not unfold
   * @param view the variable in several MIME types
   */
  public record Variable(
      String name,
      String value,
      @Nullable Supplier<List<Variable>> parts,
      Supplier<Map<String, String>> view) {}

  private static final int LOOK_AT_STOP_BUTTON_MILLIS = 10;

  private final Directory files;
  private final Notebook notebook;
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition resumed = lock.newCondition();
  private volatile @Nullable Listener listener;
  private volatile Breakpoints breakpoints = Breakpoints.NONE;
  private volatile @Nullable WatchedRun run;
  private volatile @Nullable Halt halt;
  private Step next = Step.NONE;
  private List<Variable> definitions = List.of();

  public Debugger(Host host) {
    this.files = host.files();
    this.notebook = new Notebook(host, this);
  }

  /** The notebook whose runs it stops. */
  public Notebook notebook() {
    return notebook;
  }

  @Override
  public <T> T during(Supplier<T> work) {
    lock.lock();
    try {
      return work.get();
    } finally {
      lock.unlock();
    }
  }

  @Override
  public Execution.Outcome finish(Execution execution, boolean watched) {
    if (!(execution.machine() instanceof CodeMachine machine)
        || Inspectors.of(machine).debuggee() == null) {
      return execution.finish(watched);
    }
    WatchedRun current = new WatchedRun(this, execution, machine);
    machine.watch(current);
    execution.onRestart(current::goOnWith);
    run = current;
    try {
      Execution.Outcome outcome = execution.finish(watched);
      if (listener != null && outcome.problem() != null && outcome.problem().span() != null) {
        current.failed(outcome.problem());
      }
      return outcome;
    } finally {
      run = null;
    }
  }

  Breakpoints breakpoints() {
    return breakpoints;
  }

  /** Stands still until the user goes on, and gives the way in which. */
  Step await(Reason reason, String error) {
    Listener told = listener;
    if (told == null) {
      return Step.NONE;
    }
    int thread = shown().debuggee.thread() + 1;
    Halt here = new Halt(reason, thread, error);
    next = Step.NONE;
    halt = here;
    told.stopped(here);
    try {
      while (halt != null && listener != null) {
        Interrupt.check();
        resumed.await(LOOK_AT_STOP_BUTTON_MILLIS, TimeUnit.MILLISECONDS);
      }
      Interrupt.check();
      return next;
    } catch (InterruptedException e) {
      throw Interrupt.problem();
    } finally {
      halt = null;
      told.continued(thread);
    }
  }

  public void attach(Listener newListener) {
    listener = newListener;
  }

  /** Forgets all breakpoints, and lets a run that stands still go on. */
  public void detach() {
    breakpoints = Breakpoints.NONE;
    listener = null;
  }

  /**
   * Replaces the breakpoints of a source.
   *
   * @param content its text, if the client has sent that
   * @return for each line the one at which a run will stop, or 0 if there is none
   */
  public List<Integer> setBreakpoints(String path, @Nullable String content, List<Integer> lines) {
    Optional<NavigableSet<Integer>> withCode =
        lines.isEmpty()
            ? Optional.empty()
            : unlessBusy(() -> linesWithCode(path, content)).filter(found -> !found.isEmpty());
    List<Integer> placed = new ArrayList<>(lines);
    withCode.ifPresent(
        known -> placed.replaceAll(line -> Objects.requireNonNullElse(known.ceiling(line), 0)));
    breakpoints = breakpoints.with(path, placed, withCode.isPresent());
    return placed;
  }

  /** None if the text is not at hand, or does not compile yet. */
  private NavigableSet<Integer> linesWithCode(String path, @Nullable String content) {
    NavigableSet<Integer> lines = new TreeSet<>();
    try {
      Source source =
          CellPaths.isCell(path)
              ? Source.ofCell("", Objects.requireNonNullElse(content, ""), files)
              : files.read(path);
      for (Program program : notebook.cells().code(source)) {
        lines.addAll(Breakpoints.stops(program).getOrDefault(path, new TreeMap<>()).keySet());
      }
      return lines;
    } catch (Problem | StackOverflowError | OutOfMemoryError e) {
      return new TreeSet<>();
    }
  }

  /** Asks the run to stop soon. False if there is no run that could. */
  public boolean pause() {
    WatchedRun current = run;
    if (current != null) {
      current.pause();
    }
    return current != null;
  }

  /** What the notebook has defined. */
  public List<Variable> definitions() {
    definitions =
        unlessBusy(() -> notebook.cells().definitions().stream().map(Variables::of).toList())
            .map(found -> Variables.distinct(found, Set.of()))
            .orElse(definitions);
    return definitions;
  }

  private <T> Optional<T> unlessBusy(Supplier<T> work) {
    if (halt != null) {
      return Optional.of(during(work));
    }
    if (!lock.tryLock()) {
      return Optional.empty();
    }
    try {
      return Optional.of(work.get());
    } finally {
      lock.unlock();
    }
  }

  /** Empty unless a run stands still. The methods below are for that time. */
  public Optional<Halt> halt() {
    return Optional.ofNullable(halt);
  }

  public void resume(Motion motion, int thread) {
    unlessBusy(
        () -> {
          if (halt != null) {
            next = Step.from(shown(), motion, thread - 1);
            halt = null;
            resumed.signal();
          }
          return next;
        });
  }

  /** The names of the threads by their numbers. */
  public Map<Integer, String> threads() {
    Map<Integer, String> threads = new TreeMap<>();
    shown().threads().forEach((tid, name) -> threads.put(tid + 1, name));
    return threads;
  }

  /** The open calls, the innermost first. */
  public List<Frame> frames(int thread) {
    return shown().frames(thread - 1, paused().fault().isPresent());
  }

  public List<Variable> registers() {
    Set<String> taken =
        halt().stream()
            .flatMap(it -> frames(it.thread()).stream().limit(1))
            .flatMap(frame -> frame.variables().get().stream())
            .map(Variable::name)
            .collect(Collectors.toSet());
    return Variables.distinct(shown().registers(), taken);
  }

  private Position shown() {
    return paused().shown();
  }

  private WatchedRun paused() {
    return Objects.requireNonNull(run, "the run has ended");
  }
}
