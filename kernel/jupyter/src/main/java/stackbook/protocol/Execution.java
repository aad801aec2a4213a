package stackbook.protocol;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import stackbook.messages.CellMessages;

/** One running cell's link to its client: its output goes out, and the user's answers come in. */
final class Execution extends CellMessages {
  private final Outbox outbox;
  private final Message request;
  private final boolean takesQuestions;

  private @Nullable CompletableFuture<@Nullable String> answer;
  private boolean interrupted;

  Execution(Outbox outbox, Message request, int count) {
    super(request.content().text("code"), count, request.content().flag("silent", false));
    this.outbox = outbox;
    this.request = request;
    this.takesQuestions = request.content().flag("allow_stdin", false);
  }

  /** Runs work on a timer's thread after a delay. */
  static Executor after(int millis) {
    return CompletableFuture.delayedExecutor(millis, MILLISECONDS, Runnable::run);
  }

  @Override
  protected void broadcast(String type, Map<String, ?> content) {
    outbox.publish(request.header(), type, Json.of(content));
  }

  @Override
  protected void flushSoon() {
    after(GATHER_MILLIS).execute(this::flush);
  }

  // The timer's thread shares the printed text with the cell's.

  @Override
  protected synchronized void flush() {
    super.flush();
  }

  @Override
  public synchronized void print(String text) {
    super.print(text);
  }

  @Override
  public synchronized void progress(String text) {
    super.progress(text);
  }

  @Override
  public synchronized void finish() {
    super.finish();
  }

  @Override
  public Optional<String> told(String key) {
    return request.metadata().someText(key);
  }

  @Override
  public @Nullable String readLine() {
    CompletableFuture<@Nullable String> line = new CompletableFuture<>();
    synchronized (this) {
      if (!takesQuestions || interrupted) {
        return null;
      }
      answer = line;
      outbox.send(Channel.STDIN, request, "input_request", Json.of(question()));
    }
    return line.join();
  }

  /** Takes an {@code input_reply}, if it comes from the client that was asked. */
  synchronized void answer(Message reply) {
    if (answer != null && Arrays.equals(reply.route().get(0), request.route().get(0))) {
      answer.complete(lineOf(reply.content().text("value")));
    }
  }

  /** Stops waiting for the user. */
  synchronized void interrupt() {
    interrupted = true;
    if (answer != null) {
      answer.complete(null);
    }
  }
}
