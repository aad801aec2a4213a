package stackbook.messages;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stackbook.host.Frontend;

/** Turns what one running cell sends into Jupyter's messages. A host carries them to the client. */
public abstract class CellMessages implements Frontend {
  /** Printed text is gathered for this long, or up to this length, and sent as one message. */
  protected static final int GATHER_MILLIS = 40;

  private static final int GATHER_CHARS = 1 << 16;

  /** What Ctrl-D sends in a console, and what can be typed where that key does nothing. */
  private static final Set<String> END_OF_INPUT = Set.of("\u0004", "^D", "^d");

  private final String code;
  private final int count;
  private final boolean silent;

  private final StringBuilder printed = new StringBuilder();
  private final List<Mark> marks = new ArrayList<>();
  private boolean hasOutput;
  private @Nullable String result;
  private @Nullable String progressId;

  protected CellMessages(String code, int count, boolean silent) {
    this.code = code;
    this.count = count;
    this.silent = silent;
  }

  /** Sends a message to all clients. */
  protected abstract void broadcast(String type, Map<String, ?> content);

  /** Has {@link #flush} called in {@link #GATHER_MILLIS}. */
  protected abstract void flushSoon();

  /** Tells all clients what is about to run. */
  public void announce() {
    publish("execute_input", Map.of("code", code, "execution_count", count));
  }

  @Override
  public void print(String text) {
    if (printed.isEmpty()) {
      flushSoon();
    }
    if (printed.append(text).length() >= GATHER_CHARS) {
      flush();
    }
  }

  protected void flush() {
    if (!printed.isEmpty()) {
      hasOutput = true;
      publish("stream", Map.of("name", "stdout", "text", printed.toString()));
      printed.setLength(0);
    }
  }

  @Override
  public void display(String view, Map<String, String> data) {
    output("display_data", Map.of("data", Slides.fitted(view, data), "metadata", named(view)));
  }

  @Override
  public void result(String text) {
    result(Map.of("text/plain", text));
  }

  @Override
  public void result(String text, String html) {
    result(Map.of("text/plain", text, "text/html", html));
  }

  private void result(Map<String, String> data) {
    result = data.get("text/plain");
    output("execute_result", Map.of("execution_count", count, "data", data, "metadata", Map.of()));
  }

  public @Nullable String result() {
    return result;
  }

  @Override
  public void mark(Mark mark) {
    marks.add(mark);
  }

  /** The metadata of the reply. Unlike an output, it is not stored with the notebook. */
  public Map<String, ?> metadata() {
    List<Map<String, ?>> places = new ArrayList<>();
    for (Mark mark : marks) {
      Map<String, Object> place = new HashMap<>();
      place.put("severity", mark.isError() ? "error" : "note");
      place.put("text", mark.text());
      place.put("start", List.of(mark.line(), mark.column()));
      place.put("end", List.of(mark.endLine(), mark.endColumn()));
      if (!mark.cell().equals(code)) {
        place.put("cell", mark.cell());
      }
      places.add(place);
    }
    return places.isEmpty() ? Map.of() : Map.of("stackbook", Map.of("marks", places));
  }

  /** Sends an output that stays, behind the text that was printed before it. */
  public void output(String type, Map<String, ?> content) {
    finish();
    hasOutput = true;
    publish(type, content);
  }

  @Override
  public void progress(String text) {
    if (text.isEmpty()) {
      removeProgress();
    } else if (progressId == null) {
      flush();
      progressId = Long.toHexString(new Random().nextLong()) + "-" + count;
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
      publish("clear_output", Map.of("wait", false));
    }
    progressId = null;
  }

  private static Map<String, ?> progressBundle(String id, Map<String, String> data) {
    return Map.of(
        "data", data, "metadata", named("progress"), "transient", Map.of("display_id", id));
  }

  private static Map<String, ?> named(String view) {
    return Map.of("stackbook", Map.of("view", view));
  }

  /** Sends the rest of the printed text and takes the line of progress away. */
  public void finish() {
    removeProgress();
    flush();
  }

  private void publish(String type, Map<String, ?> content) {
    if (!silent) {
      broadcast(type, content);
    }
  }

  /** Makes way for an {@code input_request}, and gives its content. */
  protected Map<String, ?> question() {
    finish();
    hasOutput = true;
    return Map.of("prompt", "(^D ends the input) ", "password", false);
  }

  /** The line in an {@code input_reply}, or null if it ends the input. */
  protected static @Nullable String lineOf(String reply) {
    return END_OF_INPUT.contains(reply.strip()) ? null : reply;
  }
}
