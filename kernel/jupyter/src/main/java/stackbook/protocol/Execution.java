package stackbook.protocol;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import stackbook.host.Frontend;

/** One running cell's link to its client: its output goes out, and the user's answers come in. */
final class Execution implements Frontend {
  /** Printed text is gathered for this long, or up to this length, and sent as one message. */
  private static final int GATHER_MILLIS = 40;

  private static final int GATHER_CHARS = 1 << 16;

  /** What Ctrl-D sends in a console, and what can be typed where that key does nothing. */
  private static final Set<String> END_OF_INPUT = Set.of("\u0004", "^D", "^d");

  private static final String PROMPT = "(^D ends the input) ";

  private final Outbox outbox;
  private final Message request;
  private final int count;
  private final boolean silent;
  private final boolean takesQuestions;

  private final StringBuilder printed = new StringBuilder();
  private final List<Mark> marks = new ArrayList<>();
  private boolean hasOutput;
  private @Nullable String result;
  private @Nullable String progressId;
  private @Nullable CompletableFuture<@Nullable String> answer;
  private boolean interrupted;

  Execution(Outbox outbox, Message request, int count) {
    this.outbox = outbox;
    this.request = request;
    this.count = count;
    this.silent = request.content().flag("silent", false);
    this.takesQuestions = request.content().flag("allow_stdin", false);
  }

  /** Runs work on a timer's thread after a delay. */
  static Executor after(int millis) {
    return CompletableFuture.delayedExecutor(millis, MILLISECONDS, Runnable::run);
  }

  /** Tells all clients what is about to run. */
  void announce(String code) {
    publish("execute_input", new Json().with("code", code).with("execution_count", count));
  }

  @Override
  public synchronized void print(String text) {
    if (printed.isEmpty()) {
      after(GATHER_MILLIS).execute(this::flush);
    }
    if (printed.append(text).length() >= GATHER_CHARS) {
      flush();
    }
  }

  private synchronized void flush() {
    if (!printed.isEmpty()) {
      hasOutput = true;
      publish("stream", new Json().with("name", "stdout").with("text", printed.toString()));
      printed.setLength(0);
    }
  }

  @Override
  public void display(String view, Map<String, String> data) {
    output("display_data", bundle(view, data));
  }

  @Override
  public void result(String text) {
    result(text, Map.of("text/plain", text));
  }

  @Override
  public void result(String text, String html) {
    result(text, Map.of("text/plain", text, "text/html", html));
  }

  private synchronized void result(String text, Map<String, String> data) {
    result = text;
    output(
        "execute_result",
        new Json().with("execution_count", count).with("data", data).with("metadata", new Json()));
  }

  @Override
  public synchronized void mark(Mark mark) {
    marks.add(mark);
  }

  @Override
  public Optional<String> told(String key) {
    return request.metadata().someText(key);
  }

  /** The metadata of the reply. Unlike an output, it is not stored with the notebook. */
  synchronized Json metadata() {
    String code = request.content().text("code");
    List<Json> places = new ArrayList<>();
    for (Mark mark : marks) {
      Json place =
          new Json()
              .with("severity", mark.isError() ? "error" : "note")
              .with("text", mark.text())
              .with("start", List.of(mark.line(), mark.column()))
              .with("end", List.of(mark.endLine(), mark.endColumn()));
      places.add(mark.cell().equals(code) ? place : place.with("cell", mark.cell()));
    }
    return places.isEmpty() ? new Json() : new Json().with("stackbook", Map.of("marks", places));
  }

  synchronized @Nullable String result() {
    return result;
  }

  /** Sends an output that stays, behind the text that was printed before it. */
  synchronized void output(String type, Json content) {
    progress("");
    flush();
    hasOutput = true;
    publish(type, content);
  }

  @Override
  public synchronized void progress(String text) {
    if (text.isEmpty()) {
      removeProgress();
    } else if (progressId == null) {
      flush();
      progressId = new UUID(ThreadLocalRandom.current().nextLong(), count).toString();
      publish("display_data", progressBundle(progressId, Map.of("text/plain", text)));
    } else {
      publish("update_display_data", progressBundle(progressId, Map.of("text/plain", text)));
    }
  }

  /** The protocol can remove only all of a cell's outputs. If there are others, ours is emptied. */
  private void removeProgress() {
    if (progressId == null) {
      return;
    }
    publish("update_display_data", progressBundle(progressId, Map.of()));
    if (!hasOutput) {
      publish("clear_output", new Json().with("wait", false));
    }
    progressId = null;
  }

  private static Json progressBundle(String id, Map<String, String> data) {
    return bundle("progress", data).with("transient", Map.of("display_id", id));
  }

  private static Json bundle(String view, Map<String, String> data) {
    return new Json()
        .with("data", data)
        .with("metadata", Map.of("stackbook", Map.of("view", view)));
  }

  /** Sends the rest of the printed text and takes the line of progress away. */
  synchronized void finish() {
    removeProgress();
    flush();
  }

  private void publish(String type, Json content) {
    if (!silent) {
      outbox.publish(request.header(), type, content);
    }
  }

  @Override
  public @Nullable String readLine() {
    CompletableFuture<@Nullable String> line = new CompletableFuture<>();
    synchronized (this) {
      if (!takesQuestions || interrupted) {
        return null;
      }
      finish();
      hasOutput = true;
      answer = line;
      Json question = new Json().with("prompt", PROMPT).with("password", false);
      outbox.send(Channel.STDIN, request, "input_request", question);
    }
    return line.join();
  }

  /** Takes an {@code input_reply}, if it comes from the client that was asked. */
  synchronized void answer(Message reply) {
    if (answer != null && Arrays.equals(reply.route().get(0), request.route().get(0))) {
      String line = reply.content().text("value");
      answer.complete(END_OF_INPUT.contains(line.strip()) ? null : line);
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
