package stackbook.cases;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import stackbook.debug.Debugger;
import stackbook.host.Frontend;
import stackbook.host.Interpreter;
import stackbook.host.Interpreter.Failure;
import stackbook.jvm.Jvm;
import stackbook.notebook.Notebook;

/** A notebook for tests: runs cells as the kernel does, and collects what they send. */
public final class Session {
  private static final ExecutorService CELL_THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(null, work, "cell", Interpreter.STACK_BYTES);
            thread.setDaemon(true);
            return thread;
          });

  /** What a cell sent. The result and the failure are null if it sent none. */
  public record Reply(
      String stdout,
      Map<String, Map<String, String>> views,
      String result,
      Failure failure,
      List<String> progress) {
    /** The error as {@code ename: evalue}, or null. */
    public String error() {
      return failure == null ? null : failure.name() + ": " + failure.value();
    }

    /** The result, or else the error. */
    public String outcome() {
      return failure == null ? result : error();
    }

    public String text(String view) {
      return views.getOrDefault(view, Map.of()).getOrDefault("text/plain", "");
    }

    public String html(String view) {
      return views.getOrDefault(view, Map.of()).getOrDefault("text/html", "");
    }
  }

  public final Debugger debugger;
  private final Notebook notebook;
  private int count;

  public Session() {
    this(Path.of(""));
  }

  /** A notebook that lies in this directory. */
  public Session(Path directory) {
    debugger = new Debugger(Jvm.host(directory));
    notebook = debugger.notebook();
  }

  /** Does work on a thread with a stack as large as the kernel's. */
  public static <T> T onCellThread(Callable<T> work) {
    try {
      return CELL_THREADS.submit(work).get();
    } catch (InterruptedException | ExecutionException e) {
      throw new AssertionError(e);
    }
  }

  public Notebook notebook() {
    return notebook;
  }

  /** Runs a cell. If it asks for input, the user types these lines. */
  public Reply run(String cell, String... typed) {
    return runAs(null, cell, typed);
  }

  /** The same for a cell that has an id, as in JupyterLab. */
  public Reply runAs(String id, String cell, String... typed) {
    return run(id, cell, new Recorder(typed));
  }

  /** Runs a cell, with this metadata in its request. */
  public Reply runTold(String cell, Map<String, String> metadata) {
    Recorder sent = new Recorder();
    sent.metadata.putAll(metadata);
    return run(null, cell, sent);
  }

  private Reply run(String id, String cell, Recorder sent) {
    int number = ++count;
    Failure failure = onCellThread(() -> notebook.execute(cell, number, id, sent)).orElse(null);
    return new Reply(sent.stdout.toString(), sent.views, sent.result, failure, sent.progress);
  }

  /** Keeps what a cell sends. */
  public static final class Recorder implements Frontend {
    final StringBuilder stdout = new StringBuilder();
    final Map<String, Map<String, String>> views = new LinkedHashMap<>();
    final List<String> progress = new ArrayList<>();
    final Map<String, String> metadata = new LinkedHashMap<>();
    final Deque<String> typed;
    String result;

    public Recorder(String... typed) {
      this.typed = new ArrayDeque<>(List.of(typed));
    }

    @Override
    public void print(String text) {
      stdout.append(text);
    }

    @Override
    public void display(String view, Map<String, String> data) {
      views.put(view, data);
    }

    @Override
    public Optional<String> told(String key) {
      return Optional.ofNullable(metadata.get(key));
    }

    @Override
    public void result(String text) {
      result = text;
    }

    @Override
    public void progress(String text) {
      progress.add(text);
    }

    @Override
    public String readLine() {
      return typed.poll();
    }
  }
}
