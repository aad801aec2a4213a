package stackbook.messages;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import stackbook.host.Interpreter;
import stackbook.host.Interpreter.Completeness;
import stackbook.host.Interpreter.Completions;
import stackbook.host.Interpreter.Failure;

/**
 * The contents of Jupyter's replies. There a cursor counts code points, and in Java UTF-16 units.
 */
public final class Replies {
  public static final String PROTOCOL_VERSION = "5.5";

  private Replies() {}

  public static Map<String, ?> kernelInfo(Interpreter interpreter, String version, boolean debugs) {
    Map<String, String> language =
        Map.of(
            "name",
            "stackbook",
            "version",
            version,
            "mimetype",
            "text/x-stackbook",
            "file_extension",
            ".stackbook",
            "pygments_lexer",
            "stackbook");
    return Map.of(
        "status",
        "ok",
        "protocol_version",
        PROTOCOL_VERSION,
        "implementation",
        "stackbook",
        "implementation_version",
        version,
        "language_info",
        language,
        "banner",
        interpreter.banner(),
        "debugger",
        debugs,
        "help_links",
        List.of(),
        "supported_features",
        debugs ? List.of("debugger") : List.of());
  }

  /**
   * To a cell that has run to its end.
   *
   * @param expressions the names of the request's {@code user_expressions}
   */
  public static Map<String, ?> executed(int count, List<String> expressions) {
    Failure refusal = new Failure("UsageError", "user expressions are not supported", List.of());
    Map<String, Object> refusals = new HashMap<>();
    expressions.forEach(name -> refusals.put(name, failed(refusal)));
    return Map.of(
        "status",
        "ok",
        "execution_count",
        count,
        "payload",
        List.of(),
        "user_expressions",
        refusals);
  }

  public static Map<String, ?> failed(int count, Failure failure) {
    return with(failed(failure), "execution_count", count);
  }

  public static Map<String, ?> failed(Failure failure) {
    return with(error(failure), "status", "error");
  }

  /** The content of the output {@code error}. */
  public static Map<String, ?> error(Failure failure) {
    return Map.of(
        "ename", failure.name(), "evalue", failure.value(), "traceback", failure.traceback());
  }

  private static Map<String, ?> with(Map<String, ?> content, String name, Object value) {
    Map<String, Object> more = new HashMap<>(content);
    more.put(name, value);
    return more;
  }

  public static Map<String, ?> completions(Interpreter interpreter, String code, int position) {
    Completions completions = interpreter.complete(code, cursor(code, position));
    return Map.of(
        "status",
        "ok",
        "matches",
        completions.matches(),
        "cursor_start",
        code.codePointCount(0, completions.start()),
        "cursor_end",
        code.codePointCount(0, completions.end()),
        "metadata",
        Map.of());
  }

  public static Map<String, ?> inspection(Interpreter interpreter, String code, int position) {
    Optional<String> help = interpreter.inspect(code, cursor(code, position));
    return Map.of(
        "status",
        "ok",
        "found",
        help.isPresent(),
        "data",
        help.isPresent() ? Map.of("text/plain", help.get()) : Map.of(),
        "metadata",
        Map.of());
  }

  private static int cursor(String code, int position) {
    int length = code.codePointCount(0, code.length());
    return code.offsetByCodePoints(0, Math.max(0, Math.min(length, position)));
  }

  public static Map<String, ?> completeness(Interpreter interpreter, String code) {
    Completeness completeness = interpreter.completeness(code);
    Map<String, ?> reply = Map.of("status", completeness.name().toLowerCase(Locale.ROOT));
    return completeness == Completeness.INCOMPLETE ? with(reply, "indent", "") : reply;
  }
}
