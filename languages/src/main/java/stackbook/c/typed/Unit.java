package stackbook.c.typed;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.c.types.Basic;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.cma.Quoting;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/** What the resolvers collect for the compiler: a cell, and all that it reaches. */
public final class Unit {
  private static final int MAX_NOTES = 5;

  public enum Kind {
    /** A cell with {@code main}. */
    PROGRAM,
    /** A cell without {@code main}: definitions, and perhaps statements. */
    STATEMENTS,
    /** A cell under {@code --scheme}. */
    FRAGMENT
  }

  public final Kind kind;

  /** Whether there is something to run, rather than only definitions. */
  public boolean runs;

  /** The cell's own globals, which get the first addresses. */
  public final List<Variable> globals = new ArrayList<>();

  /** Those of earlier cells, static variables, strings. */
  public final List<Variable> otherGlobals = new ArrayList<>();

  /** The variables to which a fragment's {@code --env} gives the tag L. */
  public final Set<String> givenAsLocal = new LinkedHashSet<>();

  /** The variables that the cell's statements name. */
  public final Set<Variable> mentioned = new LinkedHashSet<>();

  /** The initializers of {@link #otherGlobals}. */
  public final List<Command> setup = new ArrayList<>();

  /** The classes that the program has needed, in the order of their definition. */
  public final Map<Struct, ClassDefinition> classes = new LinkedHashMap<>();

  /** The assignments that fill the tables of the classes, before all else. */
  public final List<Command> tables = new ArrayList<>();

  /** The labels that methods and overloaded functions have taken. */
  public final Set<String> stems = new HashSet<>();

  /** Whether a global so far has needed a constructor, or any other code for its value. */
  public boolean hasComputedGlobals;

  /** The cell's own initializers and statements. */
  public final List<Command> commands = new ArrayList<>();

  /** The last expression, or the call of {@code main}. */
  public @Nullable Term result;

  /**
   * The library's {@code atexit}, if the program uses it. Called with null, it runs the handlers.
   */
  public @Nullable Function atExit;

  /** What can be checked only when the whole cell has been read. */
  public final List<Runnable> checks = new ArrayList<>();

  public final Reinterpretations reinterpretations = new Reinterpretations();

  public final Set<String> notes = new LinkedHashSet<>();

  private final List<Function> ownFunctions = new ArrayList<>();
  private final Set<Function> otherFunctions = new LinkedHashSet<>();
  private final Deque<Function> unresolved = new ArrayDeque<>();
  private final Map<String, Variable> strings = new HashMap<>();

  public Unit(Kind kind) {
    this.kind = kind;
    this.runs = kind == Kind.PROGRAM;
  }

  /** Adds a function of the cell. Its body sees just what is declared above it. */
  public void include(Function function) {
    ownFunctions.add(function);
    if (otherFunctions.remove(function)) {
      unresolved.remove(function);
    }
    function.resolve();
  }

  /** Notes that a function is called, or that its address is taken. */
  public void use(Function function, Span span) {
    if (function.isPrimitive && function.signature().isVariadic()) {
      throw Problem.compile("`" + function.name + "` can only be called: it is variadic")
          .at(span)
          .hint("Write `" + function.name + "(…)`, or wrap it in a function of your own.");
    }
    if (function.resolution != null && otherFunctions.add(function)) {
      unresolved.add(function);
    }
  }

  /** Resolves the functions of earlier cells, which see all that this cell has replaced. */
  public void resolveReached() {
    while (!unresolved.isEmpty()) {
      unresolved.remove().resolve();
    }
  }

  /** The functions that have code, those of earlier cells first. */
  public List<Function> functions() {
    return Stream.concat(otherFunctions.stream(), ownFunctions.stream())
        .filter(function -> function.body != null)
        .toList();
  }

  public List<Variable> allGlobals() {
    return Stream.concat(globals.stream(), otherGlobals.stream()).toList();
  }

  /** The global that holds a string literal. Equal literals share one. */
  public Variable string(String bytes, Span span) {
    return strings.computeIfAbsent(
        bytes,
        key ->
            text(
                span.text().startsWith("\"")
                    ? span.excerpt(16)
                    : Typography.shorten(Quoting.quote(bytes.getBytes(ISO_8859_1)), 16),
                bytes,
                span));
  }

  /** A global that holds this string when the run begins. */
  public Variable text(String name, String bytes, Span span) {
    Variable variable =
        new Variable(
            name, new Type.Qualified(Type.Array.of(Basic.CHAR, bytes.length() + 1), false), span);
    variable.text = bytes;
    variable.isGlobal = variable.isDefined = true;
    otherGlobals.add(variable);
    return variable;
  }

  public void note(Span span, String remark) {
    if (notes.size() < MAX_NOTES) {
      Source.Origin origin = span.source().origin();
      String file = origin != null && origin.file() != null ? " of " + span.source().name() : "";
      notes.add("Line " + span.line() + file + ": " + remark + (remark.endsWith(".") ? "" : "."));
    }
  }
}
