package stackbook.browser;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSExport;
import stackbook.execution.Debugging;
import stackbook.host.Host;
import stackbook.host.Interpreter.Failure;
import stackbook.host.SpareCore;
import stackbook.messages.Deletions;
import stackbook.messages.Replies;
import stackbook.notebook.Notebook;
import stackbook.text.Grading;
import stackbook.text.Resources;

/** A notebook in a Web Worker. It answers Jupyter's requests, one after another. */
public final class BrowserKernel {
  private static final class SameCore implements SpareCore {
    @Override
    public void add(Runnable work) {
      work.run();
    }

    @Override
    public void await() {}
  }

  private static @Nullable BrowserKernel started;

  private final Worker worker;
  private final Notebook notebook;
  private final Deletions deletions = new Deletions();
  private int executionCount;
  private @Nullable RunningCell running;

  private BrowserKernel(Worker worker, String directory, String user) {
    this.worker = worker;
    Host host =
        new Host(
            new SiteDirectory(worker, directory),
            Grading.NONE,
            0,
            user,
            () -> this::look,
            SameCore::new,
            Stacks::onNew,
            new NoTranslator());
    this.notebook = new Notebook(host, Debugging.NONE);
  }

  /** Begins a notebook, in place of any earlier one. */
  @JSExport
  public static void start(Worker worker, String directory, String user) {
    started = new BrowserKernel(worker, directory, user);
  }

  /** The request is answered when the worker calls {@link Stacks#runWaiting}. */
  @JSExport
  public static void accept(String type, Fields content, Fields metadata) {
    Stacks.leave(() -> kernel().answer(type, content, metadata));
  }

  /** For the classes that nobody hands anything, such as those that stand in for Java's. */
  public static Worker worker() {
    return kernel().worker;
  }

  private static BrowserKernel kernel() {
    return Optional.ofNullable(started).orElseThrow();
  }

  private void answer(String type, Fields content, Fields metadata) {
    String code = content.text("code").orElse("");
    int cursor = content.number("cursor_pos", code.length());
    if (type.equals("execute_request")) {
      execute(code, content, metadata);
      return;
    }
    Map<String, ?> reply =
        switch (type) {
          case "kernel_info_request" ->
              Replies.kernelInfo(
                  notebook, Resources.text(BrowserKernel.class, "version.txt").strip(), false);
          case "complete_request" -> Replies.completions(notebook, code, cursor);
          case "inspect_request" -> Replies.inspection(notebook, code, cursor);
          case "is_complete_request" -> Replies.completeness(notebook, code);
          default ->
              Replies.failed(new Failure("UsageError", type + " is not supported", List.of()));
        };
    worker.send(type.replace("_request", "_reply"), reply, Map.of());
  }

  private void execute(String code, Fields content, Fields metadata) {
    boolean silent = content.flag("silent", false);
    executionCount += content.flag("store_history", true) && !silent ? 1 : 0;
    List<String> deleted = metadata.texts("deletedCells").map(deletions::news).orElse(List.of());
    if (!deleted.isEmpty()) {
      notebook.deleted(deleted);
    }
    RunningCell cell = new RunningCell(worker, code, executionCount, content, metadata);
    cell.announce();
    running = cell;
    Optional<Failure> failure =
        notebook.execute(code, executionCount, cell.told("cellId").orElse(null), cell);
    running = null;
    cell.finish();
    failure.ifPresent(it -> cell.output("error", Replies.error(it)));
    Map<String, ?> reply =
        failure.isPresent()
            ? Replies.failed(executionCount, failure.get())
            : Replies.executed(executionCount, content.namesIn("user_expressions"));
    worker.send("execute_reply", reply, cell.metadata());
  }

  /** No other thread can press the stop button or send printed text, so the cell's own does. */
  private void look() {
    if (running != null && running.isStopped()) {
      notebook.interrupt();
    }
  }
}
