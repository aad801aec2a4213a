package stackbook.messages;

import static java.util.Map.entry;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import stackbook.host.Interpreter;

/**
 * The contents of Jupyter's replies. There a cursor counts code points, and in Java UTF-16 units.
 */
public final class Replies {
  public static final String PROTOCOL_VERSION = "5.5";
  private static final Map.Entry<String, String> OK = entry("status", "ok");

  private Replies() {}

  public static Map<String, ?> kernelInfo(Interpreter interpreter, String version, boolean debugs) {
    Map<String, String> language =
        Map.ofEntries(
            entry("name", "stackbook"),
            entry("version", version),
            entry("mimetype", "text/x-stackbook"),
            entry("file_extension", ".stackbook"),
            entry("pygments_lexer", "stackbook"));
    return Map.ofEntries(
        OK,
        entry("protocol_version", PROTOCOL_VERSION),
        entry("implementation", "stackbook"),
        entry("implementation_version", version),
        entry("language_info", language),
        entry("banner", interpreter.banner()),
        entry("debugger", debugs),
        entry("help_links", List.of()),
        entry("supported_features", debugs ? List.of("debugger") : List.of()));
  }

  /**
   * To a cell that has run to its end.
   *
   * @param expressions the names of the request's {@code user_expressions}
   */
  public static Map<String, ?> executed(int count, List<String> expressions) {
    Interpreter.Failure refusal =
        new Interpreter.Failure("UsageError", "user expressions are not supported", List.of());
    Map<String, Object> refusals = new HashMap<>();
    expressions.forEach(name -> refusals.put(name, failed(refusal)));
    return Map.ofEntries(
        OK,
        entry("execution_count", count),
        entry("payload", List.of()),
        entry("user_expressions", refusals));
  }

  public static Map<String, ?> failed(int count, Interpreter.Failure failure) {
    return with(failed(failure), "execution_count", count);
  }

  public static Map<String, ?> failed(Interpreter.Failure failure) {
    return with(error(failure), "status", "error");
  }

  /** The content of the output {@code error}. */
  public static Map<String, ?> error(Interpreter.Failure failure) {
    return Map.of(
        "ename", failure.name(), "evalue", failure.value(), "traceback", failure.traceback());
  }

  private static Map<String, ?> with(Map<String, ?> content, String name, Object value) {
    Map<String, Object> more = new HashMap<>(content);
    more.put(name, value);
    return more;
  }

  public static Map<String, ?> completions(Interpreter interpreter, String code, int position) {
    Interpreter.Completions completions = interpreter.complete(code, cursor(code, position));
    return Map.ofEntries(
        OK,
        entry("matches", completions.matches()),
        entry("cursor_start", code.codePointCount(0, completions.start())),
        entry("cursor_end", code.codePointCount(0, completions.end())),
        entry("metadata", Map.of()));
  }

  public static Map<String, ?> inspection(Interpreter interpreter, String code, int position) {
    Optional<String> help = interpreter.inspect(code, cursor(code, position));
    Map<String, String> data = help.isPresent() ? Map.of("text/plain", help.get()) : Map.of();
    return Map.ofEntries(
        OK, entry("found", help.isPresent()), entry("data", data), entry("metadata", Map.of()));
  }

  private static int cursor(String code, int position) {
    int length = code.codePointCount(0, code.length());
    return code.offsetByCodePoints(0, Math.max(0, Math.min(length, position)));
  }

  public static Map<String, ?> completeness(Interpreter interpreter, String code) {
    Interpreter.Completeness completeness = interpreter.completeness(code);
    Map<String, ?> reply = Map.of("status", completeness.name().toLowerCase(Locale.ROOT));
    return completeness == Interpreter.Completeness.INCOMPLETE ? with(reply, "indent", "") : reply;
  }
}
