package stackbook.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stackbook.completion.CompletenessCheck;
import stackbook.completion.Completer;
import stackbook.completion.Draft;
import stackbook.completion.WordHelp;
import stackbook.execution.Debugging;
import stackbook.execution.Execution;
import stackbook.host.Frontend;
import stackbook.host.Host;
import stackbook.host.Interpreter;
import stackbook.html.Display;
import stackbook.language.Language;
import stackbook.output.EditorMarks;
import stackbook.output.Screen;
import stackbook.output.Traceback;
import stackbook.registry.Languages;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Source;

/** Stackbook as the protocol sees it. Whatever happens in a cell, it ends here as a clear error. */
public final class Notebook implements Interpreter {
  /** How a fault of ours, not of the user's program, is announced. */
  public static final String INTERNAL_ERROR = "internal error in Stackbook";

  private final Host host;
  private final Prerequisites prerequisites = new Prerequisites();
  private final Dispatcher dispatcher;
  private final Debugging debugger;
  private volatile @Nullable Interrupt running;

  public Notebook(Host host, Debugging debugger) {
    this.host = host;
    this.dispatcher = new Dispatcher(host);
    this.debugger = debugger;
  }

  @Override
  public String banner() {
    return "Stackbook: the CMa, MaMa, WiM and SECD-2. Type %help to start.";
  }

  @Override
  public Optional<Failure> execute(
      String cell, int executionCount, @Nullable String cellId, Frontend frontend) {
    String name = "In [" + executionCount + "]";
    Runnable execution =
        () -> {
          if (cell.length() > Source.MAX_LENGTH) {
            throw Problem.limit("this cell is larger than 1 MB")
                .hint("Split it into several cells: their definitions stay.");
          }
          Optional<String> linked = frontend.told(LinkParts.KEY);
          if (linked.isPresent()) {
            LinkParts.send(linked.get(), cell, prerequisites, dispatcher.state(), frontend);
            return;
          }
          Source source = Source.ofCell(name, cell, host.files());
          if (cellId != null) {
            Optional<Language> language = dispatcher.draft(source).language();
            prerequisites.note(cellId, cell, language, dispatcher.state().ledger);
          }
          dispatcher.execute(source, cellId, new Screen(host, frontend, display -> {}, debugger));
        };
    return guarded(name, frontend, execution);
  }

  @Override
  public void deleted(List<String> cellIds) {
    dispatcher.state().delete(cellIds);
    prerequisites.forget(cellIds);
  }

  /** Runs a file as the cell {@code %%LANGUAGE --file FILE options} would. */
  public Optional<Failure> executeFile(
      String language, List<String> options, Frontend frontend, Consumer<Display> observer) {
    Screen screen = new Screen(host, frontend, observer, debugger);
    return guarded("", frontend, () -> dispatcher.file(Languages.named(language), options, screen));
  }

  /** Their names, for the editor and for Pygments. */
  public List<String> lineMagics() {
    return dispatcher.magics.names().stream()
        .filter(it -> !it.startsWith("%%"))
        .map(it -> it.substring(1))
        .toList();
  }

  private Optional<Failure> guarded(String cell, Frontend frontend, Runnable work) {
    Interrupt interrupt = new Interrupt(host.lookouts().get());
    running = interrupt;
    Optional<Problem> problem = debugger.during(() -> interrupt.during(() -> problemOf(work)));
    running = null;
    problem.flatMap(EditorMarks::of).ifPresent(frontend::mark);
    return problem.map(found -> Traceback.of(found, cell));
  }

  private Optional<Problem> problemOf(Runnable work) {
    try {
      host.shield().accept(work);
      return Optional.empty();
    } catch (Problem problem) {
      return Optional.of(problem);
    } catch (OutOfMemoryError e) {
      // A query that waits for %more may be what fills the memory.
      dispatcher.state().paused = null;
      return Optional.of(Execution.outOfMemory());
    } catch (StackOverflowError e) {
      return Optional.of(
          Problem.limit("this cell is nested too deeply, or has too long a chain of operators")
              .hint("Give inner parts a name and define them separately."));
    } catch (RuntimeException | LinkageError | AssertionError e) {
      return Optional.of(internal(e));
    }
  }

  private static Problem internal(Throwable fault) {
    StackTraceElement place =
        List.of(fault.getStackTrace()).stream()
            .filter(frame -> frame.getClassName().startsWith("stackbook."))
            .findFirst()
            .orElse(null);
    String where = place == null ? "" : " in " + place.getFileName() + ":" + place.getLineNumber();
    return Problem.compile(INTERNAL_ERROR + " (" + fault.getClass().getSimpleName() + where + ")")
        .hint("This is not your fault, and your definitions are intact. Please report this cell.");
  }

  @Override
  public void interrupt() {
    Interrupt interrupt = running;
    if (interrupt != null) {
      interrupt.raise();
    }
  }

  public DebuggedCells cells() {
    return new DebuggedCells(dispatcher);
  }

  @Override
  public Completions complete(String cell, int cursor) {
    Completions none = new Completions(List.of(), cursor, cursor);
    return assist(cell, () -> new Completer(draft(cell)).complete(cursor), none);
  }

  @Override
  public Optional<String> inspect(String cell, int cursor) {
    return assist(cell, () -> new WordHelp(draft(cell)).inspect(cursor), Optional.empty());
  }

  @Override
  public Completeness completeness(String cell) {
    return assist(
        cell, () -> new CompletenessCheck(draft(cell)).completeness(), Completeness.COMPLETE);
  }

  /** A cell that is too large to look at gets no help. Running it tells the user why. */
  private <T> T assist(String cell, Supplier<T> help, T otherwise) {
    if (cell.length() > Source.MAX_LENGTH) {
      return otherwise;
    }
    List<T> found = new ArrayList<>();
    Interrupt interrupt = new Interrupt(host.lookouts().get());
    try {
      host.shield().accept(() -> found.add(interrupt.during(help)));
      return found.get(0);
    } catch (StackOverflowError | OutOfMemoryError e) {
      return otherwise;
    }
  }

  private Draft draft(String cell) {
    return dispatcher.draft(Source.ofCell("", cell, host.files()));
  }
}
