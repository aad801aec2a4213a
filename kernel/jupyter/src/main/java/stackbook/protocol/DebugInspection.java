package stackbook.protocol;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import stackbook.debug.Debugger;
import stackbook.debug.Debugger.Frame;
import stackbook.debug.Debugger.Variable;

/**
 * Answers the requests that look at a run which stands still. Frames and variables get numbers,
 * which hold until it goes on.
 */
final class DebugInspection {
  private final Debugger debugger;
  private final DebugSources sources;
  private final Map<Integer, Frame> frames = new ConcurrentHashMap<>();
  private final Map<Integer, Supplier<List<Variable>>> lists = new ConcurrentHashMap<>();

  /**
   * The frames of each thread, as they were described. JupyterLab asks again whenever the notebook
   * gets the focus. It would take new numbers for a new stop, and jump to the text of that.
   */
  private final Map<Integer, List<Json>> stacks = new ConcurrentHashMap<>();

  /** The names of the variables that unfold, by their numbers. */
  private final Map<Integer, String> names = new ConcurrentHashMap<>();

  /**
   * For each part that has been shown, the name of what it is part of. This outlasts a stop, since
   * JupyterLab asks again for an open picture after each step.
   */
  private final Map<String, String> wholes = new HashMap<>();

  private int lastNumber;

  DebugInspection(Debugger debugger, DebugSources sources) {
    this.debugger = debugger;
    this.sources = sources;
  }

  void forget() {
    frames.clear();
    stacks.clear();
    lists.clear();
    names.clear();
  }

  Debugger.Halt halt() {
    return debugger.halt().orElseThrow(() -> new Malformed("no run is paused"));
  }

  int thread(Json arguments) {
    int thread = arguments.number("threadId", halt().thread());
    if (!debugger.threads().containsKey(thread)) {
      throw new Malformed("there is no thread " + thread);
    }
    return thread;
  }

  Json threads() {
    List<Json> threads = new ArrayList<>();
    (debugger.halt().isPresent() ? debugger.threads() : Map.of(1, "main"))
        .forEach((id, name) -> threads.add(new Json().with("id", id).with("name", name)));
    return new Json().with("threads", threads);
  }

  Json stackTrace(Json arguments) {
    List<Json> all =
        stacks.computeIfAbsent(
            thread(arguments),
            thread -> debugger.frames(thread).stream().map(this::describe).toList());
    List<Json> listed = page(all, arguments.number("startFrame", 0), arguments.number("levels", 0));
    return new Json().with("stackFrames", listed).with("totalFrames", all.size());
  }

  private static <T> List<T> page(List<T> all, int start, int count) {
    return all.stream().skip(Math.max(0, start)).limit(count > 0 ? count : all.size()).toList();
  }

  private Json describe(Frame frame) {

    sources.put(frame.path(), frame.content());
    frames.put(++lastNumber, frame);
    return new Json()
        .with("id", lastNumber)
        .with("name", frame.name())
        .with("source", DebugSources.describe(frame.path()))
        .with("line", frame.line())
        .with("column", frame.column());
  }

  Json scopes(Json arguments) {
    Frame frame = numbered(frames, arguments.number("frameId"), "frame");
    Json variables = scope("Variables", "locals", frame.variables());
    Json registers = scope("Registers", "registers", debugger::registers);
    return new Json().with("scopes", List.of(variables, registers));
  }

  private Json scope(String name, String hint, Supplier<List<Variable>> variables) {
    return new Json()
        .with("name", name)
        .with("presentationHint", hint)
        .with("variablesReference", number(variables))
        .with("expensive", false);
  }

  Json variables(Json arguments) {
    int number = arguments.number("variablesReference");
    List<Variable> all = numbered(lists, number, "variable").get();
    Optional.ofNullable(names.get(number))
        .ifPresent(whole -> all.forEach(part -> wholes.put(part.name(), whole)));
    return describe(page(all, arguments.number("start", 0), arguments.number("count", 0)));
  }

  Json inspectVariables() {
    return describe(visible(new Json()));
  }

  /** A variable gets no type, since JupyterLab would show that in place of its value. */
  private Json describe(List<Variable> variables) {
    List<Json> rows = new ArrayList<>();
    for (Debugger.Variable variable : variables) {
      Json row = new Json().with("name", variable.name()).with("evaluateName", variable.name());
      rows.add(row.with("value", variable.value()).with("variablesReference", numberOf(variable)));
    }
    return new Json().with("variables", rows);
  }

  Json richInspectVariables(Json arguments) {
    String name = arguments.text("variableName");
    // After an error JupyterLab would go on showing the picture of an earlier stop.
    Map<String, String> data =
        find(name, arguments)
            .map(variable -> variable.view().get())
            .orElse(Map.of("text/plain", "There is no variable `" + name + "` here."));
    return new Json().with("data", data).with("metadata", new Json());
  }

  Json evaluate(Json arguments) {
    Variable variable = named(arguments.text("expression").strip(), arguments);
    return new Json()
        .with("result", variable.value())
        .with("variablesReference", numberOf(variable));
  }

  private Variable named(String name, Json arguments) {
    String missing =
        "there is no variable `%s`; the debugger shows variables, and computes nothing";
    return find(name, arguments).orElseThrow(() -> new Malformed(missing.formatted(name)));
  }

  private Optional<Variable> find(String name, Json arguments) {
    return among(visible(arguments), name)
        .or(() -> debugger.halt().flatMap(halt -> among(debugger.registers(), name)))
        .or(
            () ->
                Optional.ofNullable(wholes.get(name))
                    .flatMap(whole -> find(whole, arguments))
                    .map(Variable::parts)
                    .flatMap(parts -> among(parts.get(), name)));
  }

  private static Optional<Variable> among(List<Variable> variables, String name) {
    return variables.stream().filter(variable -> variable.name().equals(name)).findFirst();
  }

  /**
   * The variables of the frame that is named, or of the innermost, or between runs the definitions.
   */
  private List<Variable> visible(Json arguments) {
    if (debugger.halt().isEmpty()) {
      return debugger.definitions();
    }
    return Optional.ofNullable(frames.get(arguments.number("frameId", 0)))
        .or(() -> debugger.frames(halt().thread()).stream().findFirst())
        .map(frame -> frame.variables().get())
        .orElse(List.of());
  }

  private int numberOf(Variable variable) {
    Supplier<List<Variable>> parts = variable.parts();
    if (parts == null) {
      return 0;
    }
    int number = number(parts);
    names.put(number, variable.name());
    return number;
  }

  private int number(Supplier<List<Variable>> parts) {
    lists.put(++lastNumber, parts);
    return lastNumber;
  }

  private <T> T numbered(Map<Integer, T> known, int number, String kind) {
    halt();
    T found = known.get(number);
    if (found == null) {
      throw new Malformed("there is no " + kind + " with the number " + number + " at this stop");
    }
    return found;
  }
}
