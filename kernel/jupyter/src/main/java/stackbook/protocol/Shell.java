package stackbook.protocol;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stackbook.host.Interpreter;
import stackbook.host.Interpreter.Failure;
import stackbook.messages.Deletions;
import stackbook.messages.Replies;

/** Answers the requests of the shell channel, one after another on a thread of its own. */
final class Shell {
  /** The queue counts as complete when no request has come for this long. */
  private static final int QUIET_MILLIS = 15;

  private static final int MOST_QUIET_WAITS = 20;
  private static final int INTERRUPT_AGAIN_MILLIS = 20;

  /** A heap larger than this is shrunk when the kernel falls idle. */
  private static final long SMALL_HEAP = 48L << 20;

  private final Outbox outbox;
  private final Supplier<Interpreter> interpreter;
  private final Supplier<DebugAdapter> debugAdapter;
  private final History history = new History();
  private final Deletions deletions = new Deletions();
  private final ThreadPoolExecutor worker =
      new ThreadPoolExecutor(1, 1, 1, SECONDS, new LinkedBlockingQueue<>(), Shell::thread);

  /** Requests are numbered as they arrive. The cells up to {@link #abortedUpTo} are not run. */
  private final AtomicLong arrived = new AtomicLong();

  private long started;
  private long abortedUpTo;
  private int executionCount;
  private @Nullable Execution running;

  Shell(Outbox outbox, Supplier<Interpreter> interpreter, Supplier<DebugAdapter> debugAdapter) {
    this.debugAdapter = debugAdapter;
    this.outbox = outbox;
    this.interpreter = interpreter;
    worker.allowCoreThreadTimeOut(true);
  }

  /** After a second without work the thread ends, and gives back its stack and the spare heap. */
  private static Thread thread(Runnable work) {
    Runnable workAndShrink =
        () -> {
          work.run();
          if (Runtime.getRuntime().totalMemory() > SMALL_HEAP) {
            System.gc();
          }
        };
    Thread thread = new Thread(null, workAndShrink, "shell", Interpreter.STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  /** Queues a request. */
  void accept(Message request) {
    Consumer<Message> handler = handler(request.type());
    long number = arrived.incrementAndGet();
    worker.execute(
        () -> {
          started = number;
          Kernel.guarded(() -> outbox.whileBusy(request, () -> handler.accept(request)));
        });
  }

  private Consumer<Message> handler(String type) {
    return switch (type) {
      case "execute_request" -> this::execute;
      case "kernel_info_request" -> replying(content -> kernelInfo());
      case "complete_request" -> replying(this::complete);
      case "inspect_request" -> replying(this::inspect);
      case "is_complete_request" -> replying(this::isComplete);
      case "history_request" -> replying(history::reply);
      case "comm_info_request" -> replying(content -> Json.ok().with("comms", new Json()));
      case "comm_open" -> this::refuseComm;
      // No comm is ever open, but JupyterLab waits for the busy and idle around these.
      case "comm_msg", "comm_close" -> request -> {};
      default ->
          request -> {
            throw new Malformed("its type is unknown");
          };
    };
  }

  private Consumer<Message> replying(UnaryOperator<Json> answer) {
    return request -> {
      try {
        outbox.reply(request, answer.apply(request.content()));
      } catch (OutOfMemoryError e) {
        Failure failure = new Failure("LimitError", "the kernel's memory is full", List.of());
        outbox.reply(request, Json.of(Replies.failed(failure)));
      }
    };
  }

  Json kernelInfo() {
    String version = Shell.class.getPackage().getImplementationVersion();
    return Json.of(
        Replies.kernelInfo(interpreter.get(), version == null ? "0.0.0" : version, true));
  }

  private void execute(Message request) {
    Json content = request.content();
    String code = content.text("code");
    boolean silent = content.flag("silent", false);
    boolean stored = content.flag("store_history", true) && !silent;
    boolean stopOnError = content.flag("stop_on_error", true) && !silent;
    passOnDeletions(request);
    if (started <= abortedUpTo) {
      outbox.reply(
          request, Json.of(Map.of("status", "aborted", "execution_count", executionCount)));
      return;
    }
    List<Json> breakpoints = request.metadata().objects("stackbookBreakpoints");
    if (!breakpoints.isEmpty()) {
      debugAdapter.get().prepare(code, breakpoints);
    }
    Execution execution = new Execution(outbox, request, executionCount + (stored ? 1 : 0));
    executionCount += stored ? 1 : 0;
    Optional<Failure> failure =
        run(code, request.metadata().someText("cellId").orElse(null), execution);
    if (stored) {
      history.add(executionCount, code, execution.result());
    }
    Json metadata = Json.of(execution.metadata());
    if (failure.isEmpty()) {
      List<String> expressions = content.namesIn("user_expressions");
      outbox.reply(request, metadata, Json.of(Replies.executed(executionCount, expressions)));
      return;
    }
    if (stopOnError) {
      abortQueue();
    }
    execution.output("error", Replies.error(failure.get()));
    outbox.reply(request, metadata, Json.of(Replies.failed(executionCount, failure.get())));
  }

  private void passOnDeletions(Message request) {
    if (request.metadata().has("deletedCells")) {
      List<String> news = deletions.news(request.metadata().textsIn("deletedCells"));
      if (!news.isEmpty()) {
        interpreter.get().deleted(news);
      }
    }
  }

  private Optional<Failure> run(String code, @Nullable String cellId, Execution execution) {
    setRunning(execution);
    try {
      execution.announce();
      return interpreter.get().execute(code, executionCount, cellId, execution);
    } catch (RuntimeException | VirtualMachineError | LinkageError fault) {
      // A client waits for its reply for ever, so even a fault of our own must give one.
      String reason = "the kernel could not finish this cell (" + fault + ")";
      return Optional.of(new Failure("MachineError", reason, List.of("MachineError: " + reason)));
    } finally {
      setRunning(null);
      execution.finish();
    }
  }

  /**
   * A cell can fail while the rest of a "Run All" is still on its way, so this waits for a pause.
   * It is done before the error is sent, so that no reaction to the error is aborted.
   */
  private void abortQueue() {
    for (int i = 0; i < MOST_QUIET_WAITS && abortedUpTo < arrived.get(); i++) {
      abortedUpTo = arrived.get();
      LockSupport.parkNanos(MILLISECONDS.toNanos(QUIET_MILLIS));
    }
    abortedUpTo = arrived.get();
  }

  private synchronized void setRunning(@Nullable Execution execution) {
    running = execution;
  }

  /** Hands an {@code input_reply} to the cell that is running. */
  synchronized void answer(Message reply) {
    if (running != null) {
      running.answer(reply);
    }
  }

  /** Ends the cell that is running, if any. */
  synchronized void interrupt() {
    if (running != null) {
      interrupt(running);
    }
  }

  /** Repeats until the cell has ended, since the interpreter may not have begun it yet. */
  private synchronized void interrupt(Execution execution) {
    if (execution.equals(running)) {
      interpreter.get().interrupt();
      execution.interrupt();
      Execution.after(INTERRUPT_AGAIN_MILLIS).execute(() -> interrupt(execution));
    }
  }

  private Json complete(Json request) {
    return Json.of(Replies.completions(interpreter.get(), request.text("code"), cursor(request)));
  }

  private Json inspect(Json request) {
    return Json.of(Replies.inspection(interpreter.get(), request.text("code"), cursor(request)));
  }

  private static int cursor(Json request) {
    return request.number("cursor_pos", Integer.MAX_VALUE);
  }

  private Json isComplete(Json request) {
    return Json.of(Replies.completeness(interpreter.get(), request.text("code")));
  }

  /** The kernel has no comm targets, and the protocol has it close a comm to an unknown one. */
  private void refuseComm(Message open) {
    Json close = new Json().with("comm_id", open.content().text("comm_id"));
    outbox.publish(open.header(), "comm_close", close.with("data", new Json()));
  }
}
