package stackbook.browser;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;

/** What worker.ts gives the kernel. Each call blocks until it has its answer. */
public interface Worker extends JSObject {
  void post(String type, JSObject content, JSObject metadata);

  default void send(String type, Map<String, ?> content, Map<String, ?> metadata) {
    post(type, Fields.of(content), Fields.of(metadata));
  }

  boolean isStopped();

  /** Whether the page can be asked for lines and files. */
  boolean canAsk();

  /** The user's answer to the last {@code input_request}. Null if the cell was stopped. */
  @Nullable String line();

  /** In Base64. Null if there is no such file. */
  @Nullable String file(String path);

  /** The text in such a file: UTF-8, unless a byte order mark says otherwise. */
  String decoded(String base64);

  /** The text of a file that lies beside the worker, or null if it cannot be had. */
  @Nullable String resource(String name);

  /** The browser's reason for the last work that it has cut short. */
  String trap();
}
