package stackbook.protocol;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The latest cells, for a console's arrow keys. It is bounded, and ends with the kernel. */
final class History {
  private static final int MOST_CELLS = 1000;
  private static final int MOST_CHARS = 1 << 20;

  /** The number of the only session. Requests may also call it 0, the current one. */
  private static final int SESSION = 1;

  private record Entry(int line, String input, @Nullable String output) {
    int chars() {
      return input.length() + (output == null ? 0 : output.length());
    }
  }

  private final Deque<Entry> entries = new ArrayDeque<>();
  private int chars;

  void add(int line, String input, @Nullable String output) {
    Entry entry = new Entry(line, input, output);
    if (entry.chars() <= MOST_CHARS) {
      entries.add(entry);
      chars += entry.chars();
    }
    while (entries.size() > MOST_CELLS || chars > MOST_CHARS) {
      chars -= entries.remove().chars();
    }
  }

  /** Answers a {@code history_request}. */
  Json reply(Json request) {
    List<Entry> found =
        switch (request.text("hist_access_type", "tail")) {
          case "range" -> range(request);
          case "search" -> last(search(request), request);
          default -> last(List.copyOf(entries), request);
        };
    boolean withOutput = request.flag("output", false);
    List<Object> rows = new ArrayList<>();
    for (Entry entry : found) {
      Object cell = withOutput ? Arrays.asList(entry.input, entry.output) : entry.input;
      rows.add(List.of(SESSION, entry.line, cell));
    }
    return Json.ok().with("history", rows);
  }

  private List<Entry> range(Json request) {
    int session = request.number("session", 0);
    if (session != 0 && session != SESSION) {
      return List.of();
    }
    int start = request.number("start", 0);
    int stop = request.number("stop", 0);
    return entries.stream().filter(e -> e.line >= start && (stop == 0 || e.line < stop)).toList();
  }

  private List<Entry> search(Json request) {
    String pattern = request.text("pattern", "*");
    List<Entry> found = entries.stream().filter(e -> matches(pattern, e.input)).toList();
    if (!request.flag("unique", false)) {
      return found;
    }
    Map<String, Entry> latest = new LinkedHashMap<>();
    for (Entry entry : found) {
      latest.remove(entry.input);
      latest.put(entry.input, entry);
    }
    return List.copyOf(latest.values());
  }

  private static List<Entry> last(List<Entry> found, Json request) {
    int wanted = Math.max(0, request.number("n", found.size()));
    return found.subList(Math.max(0, found.size() - wanted), found.size());
  }

  /** Matches {@code *} and {@code ?}. Only the latest star is retried, so no pattern is slow. */
  private static boolean matches(String pattern, String text) {
    int p = 0;
    int t = 0;
    int star = -1;
    int starEnd = 0;
    while (t < text.length()) {
      if (pattern.startsWith("*", p)) {
        star = p++;
        starEnd = t;
      } else if (pattern.startsWith("?", p) || pattern.regionMatches(p, text, t, 1)) {
        p++;
        t++;
      } else if (star >= 0) {
        p = star + 1;
        t = ++starEnd;
      } else {
        return false;
      }
    }
    return pattern.substring(p).replace("*", "").isEmpty();
  }
}
