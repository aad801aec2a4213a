package stackbook.browser;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stackbook.messages.CellMessages;

/** One running cell's link to the page: its output goes out, and the user's answers come in. */
final class RunningCell extends CellMessages {
  private static final long MILLI = 1_000_000;

  /** Asking the page takes a millisecond or more. */
  private static final long ASK_EVERY = 200 * MILLI;

  private final Worker worker;
  private final Fields metadata;
  private final boolean takesQuestions;
  private long flushAt = Long.MAX_VALUE;
  private long askAt = System.nanoTime() + ASK_EVERY;

  RunningCell(Worker worker, String code, int count, Fields content, Fields metadata) {
    super(code, count, content.flag("silent", false));
    this.worker = worker;
    this.metadata = metadata;
    this.takesQuestions = content.flag("allow_stdin", false);
  }

  @Override
  protected void broadcast(String type, Map<String, ?> content) {
    worker.send(type, content, Map.of());
  }

  @Override
  protected void flushSoon() {
    flushAt = System.nanoTime() + GATHER_MILLIS * MILLI;
  }

  /** Does what is due by now, and tells whether it has found the stop button pressed. */
  boolean isStopped() {
    long now = System.nanoTime();
    if (now >= flushAt) {
      flushAt = Long.MAX_VALUE;
      flush();
    }
    if (now < askAt) {
      return false;
    }
    askAt = now + ASK_EVERY;
    return worker.isStopped();
  }

  @Override
  public Optional<String> told(String key) {
    return metadata.text(key);
  }

  @Override
  public @Nullable String readLine() {
    if (!takesQuestions || !worker.canAsk() || worker.isStopped()) {
      return null;
    }
    worker.send("input_request", question(), Map.of());
    String reply = worker.line();
    askAt = 0;
    return reply == null ? null : lineOf(reply);
  }
}
