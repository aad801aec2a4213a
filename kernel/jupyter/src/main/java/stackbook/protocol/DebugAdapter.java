package stackbook.protocol;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import stackbook.debug.CellPaths;
import stackbook.debug.Debugger;
import stackbook.debug.Debugger.Halt;
import stackbook.debug.Debugger.Motion;

/**
 * Speaks the Debug Adapter Protocol with Jupyter's additions. Requests are answered one after
 * another, and events go out from the thread of the cell.
 */
final class DebugAdapter implements Debugger.Listener {
  /** The commands that need no {@code initialize} before them. */
  private static final Set<String> ALWAYS =
      Set.of(
          "initialize",
          "debugInfo",
          "dumpCell",
          "disconnect",
          "inspectVariables",
          "richInspectVariables",
          "modules");

  private final Outbox outbox;
  private final Debugger debugger;
  private final Runnable interrupt;
  private final DebugSources sources = new DebugSources();
  private final DebugInspection inspection;
  private final Map<String, List<Json>> breakpoints = new LinkedHashMap<>();
  private final AtomicInteger sent = new AtomicInteger();
  private volatile Json lastRequest = new Json();
  private boolean started;

  /** What a request sets going. It waits for the reply, or a client would take it for old news. */
  private Runnable afterwards = () -> {};

  DebugAdapter(Outbox outbox, Debugger debugger, Runnable interrupt) {
    this.outbox = outbox;
    this.debugger = debugger;
    this.interrupt = interrupt;
    this.inspection = new DebugInspection(debugger, sources);
  }

  void handle(Message request) {
    lastRequest = request.header();
    afterwards = () -> {};
    outbox.whileBusy(request, () -> outbox.reply(request, respond(request.content())));
    afterwards.run();
  }

  /** Sets the breakpoints that come with a cell. On their own channel they could be too late. */
  synchronized void prepare(String code, List<Json> points) {
    if (started) {
      setBreakpoints(dump(code), points);
    }
  }

  private Json respond(Json request) {
    Json response =
        message("response")
            .with("request_seq", 0)
            .with("command", request.someText("command").orElse(""));
    try {
      response.with("request_seq", request.number("seq", 0));
      return response
          .with("body", answer(request.text("command"), request.object("arguments")))
          .with("success", true);
    } catch (RuntimeException | VirtualMachineError e) {
      String reason =
          e instanceof Malformed
              ? String.valueOf(e.getMessage())
              : "the debugger cannot answer this (" + e + ")";
      return response.with("success", false).with("message", reason).with("body", new Json());
    }
  }

  private synchronized Json answer(String command, Json arguments) {
    if (!started && !ALWAYS.contains(command)) {
      throw new Malformed("the debugger is off: `initialize` must come before `" + command + "`");
    }
    return switch (command) {
      case "initialize" -> initialize();
      case "attach", "configurationDone", "setExceptionBreakpoints" -> new Json();
      case "disconnect" -> disconnect(arguments.flag("terminateDebuggee", false));
      case "terminate" -> terminate();
      case "debugInfo" -> debugInfo();
      case "dumpCell" -> new Json().with("sourcePath", dump(arguments.text("code")));
      case "source" -> source(arguments.object("source").text("path"));
      case "modules" -> new Json().with("modules", List.of()).with("totalModules", 0);
      case "setBreakpoints" ->
          setBreakpoints(arguments.object("source").text("path"), arguments.objects("breakpoints"));
      case "pause" -> pause();
      case "continue" -> resume(Motion.CONTINUE, arguments).with("allThreadsContinued", true);
      case "next" -> resume(Motion.NEXT, arguments);
      case "stepIn" -> resume(Motion.STEP_IN, arguments);
      case "stepOut" -> resume(Motion.STEP_OUT, arguments);
      case "stepBack" -> resume(Motion.STEP_BACK, arguments);
      case "reverseContinue" -> resume(Motion.REVERSE_CONTINUE, arguments);
      case "threads" -> inspection.threads();
      case "stackTrace" -> inspection.stackTrace(arguments);
      case "scopes" -> inspection.scopes(arguments);
      case "variables" -> inspection.variables(arguments);
      case "evaluate" -> inspection.evaluate(arguments);
      case "inspectVariables" -> inspection.inspectVariables();
      case "richInspectVariables" -> inspection.richInspectVariables(arguments);
      default -> throw new Malformed("the debugger has no command `" + command + "`");
    };
  }

  private Json initialize() {
    started = true;
    debugger.attach(this);
    afterwards = () -> publish("initialized", new Json());
    return new Json()
        .with("supportsConfigurationDoneRequest", true)
        .with("supportsStepBack", true)
        .with("supportsTerminateRequest", true)
        .with("supportsEvaluateForHovers", true)
        .with("exceptionBreakpointFilters", List.of());
  }

  private Json disconnect(boolean terminate) {
    started = false;
    breakpoints.clear();
    if (terminate) {
      interrupt.run();
    }
    afterwards = debugger::detach;
    return new Json();
  }

  private Json terminate() {
    afterwards = interrupt;
    return new Json();
  }

  private Json debugInfo() {
    List<Json> known = new ArrayList<>();
    breakpoints.forEach(
        (path, lines) -> known.add(new Json().with("source", path).with("breakpoints", lines)));
    return new Json()
        .with("isStarted", started)
        .with("hashMethod", CellPaths.METHOD)
        .with("hashSeed", CellPaths.SEED)
        .with("tmpFilePrefix", CellPaths.PREFIX)
        .with("tmpFileSuffix", CellPaths.SUFFIX)
        .with("breakpoints", known)
        .with("stoppedThreads", debugger.halt().map(Halt::thread).stream().toList())
        .with("richRendering", true)
        .with("exceptionPaths", List.of())
        .with("copyToGlobals", false);
  }

  private String dump(String code) {
    String path = CellPaths.of(code);
    sources.put(path, code);
    return path;
  }

  private Json source(String path) {
    String text = sources.get(path);
    if (text == null) {
      throw new Malformed("no cell or program has the path " + path);
    }
    return new Json().with("content", text);
  }

  private Json setBreakpoints(String path, List<Json> asked) {
    List<Integer> wanted = asked.stream().map(point -> point.number("line")).toList();
    if (wanted.stream().anyMatch(line -> line < 1)) {
      throw new Malformed("lines are counted from 1");
    }
    List<Integer> placed = debugger.setBreakpoints(path, sources.get(path), wanted);
    List<Json> points = new ArrayList<>();
    for (int i = 0; i < wanted.size(); i++) {
      boolean found = placed.get(i) > 0;
      Json point =
          new Json()
              .with("verified", found)
              .with("line", found ? placed.get(i) : wanted.get(i))
              .with("source", DebugSources.describe(path));
      points.add(
          found ? point : point.with("message", "No code comes from this line or a later one."));
    }
    breakpoints.compute(path, (key, old) -> points.isEmpty() ? null : points);
    return new Json().with("breakpoints", points);
  }

  private Json pause() {
    if (debugger.halt().isEmpty() && !debugger.pause()) {
      throw new Malformed("nothing runs that could be paused");
    }
    return new Json();
  }

  private Json resume(Motion motion, Json arguments) {
    int thread =
        motion == Motion.CONTINUE ? inspection.halt().thread() : inspection.thread(arguments);
    afterwards = () -> debugger.resume(motion, thread);
    return new Json();
  }

  @Override
  public void stopped(Halt halt) {
    Json body =
        new Json()
            .with("reason", halt.reason().name().toLowerCase(Locale.ROOT))
            .with("threadId", halt.thread())
            .with("allThreadsStopped", true);
    String text = halt.text();
    publish("stopped", text.isEmpty() ? body : body.with("text", text).with("description", text));
  }

  @Override
  public void continued(int thread) {
    inspection.forget();
    publish("continued", new Json().with("threadId", thread).with("allThreadsContinued", true));
  }

  private void publish(String event, Json body) {
    outbox.publish(
        lastRequest, "debug_event", message("event").with("event", event).with("body", body));
  }

  private Json message(String type) {
    return new Json().with("seq", sent.incrementAndGet()).with("type", type);
  }
}
