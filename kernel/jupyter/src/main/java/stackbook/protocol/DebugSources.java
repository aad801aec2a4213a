package stackbook.protocol;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stackbook.debug.CellPaths;

/** The texts that a debugger's client has sent or been told of lately, by their paths. */
final class DebugSources {
  /** JupyterLab sends a cell again after each edit, so the oldest texts have to go. */
  private static final int MOST_CHARS = 8 << 20;

  private final Map<String, String> texts = new LinkedHashMap<>(16, 0.75f, true);
  private long chars;

  void put(String path, String text) {
    String old = texts.put(path, text);
    chars += text.length() - (old == null ? 0 : old.length());
    for (Iterator<String> oldest = texts.values().iterator(); chars > MOST_CHARS; oldest.remove()) {
      chars -= oldest.next().length();
    }
  }

  @Nullable String get(String path) {
    return texts.get(path);
  }

  /** A source in the protocol's form. */
  static Json describe(String path) {
    String name = CellPaths.isCell(path) ? "cell" : path.replaceFirst(".*[/\\\\]", "");
    return new Json().with("path", path).with("name", name);
  }
}
