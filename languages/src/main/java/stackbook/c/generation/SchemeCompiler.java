package stackbook.c.generation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.c.typed.Application;
import stackbook.c.typed.Command;
import stackbook.c.typed.Function;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.c.types.Type;
import stackbook.code.Label;
import stackbook.extension.Distances;
import stackbook.extension.Scheme;
import stackbook.text.Span;

/** Writes the code of a scheme of an extension. */
final class SchemeCompiler {
  private final Compiler compiler;
  private final Emitter out;
  private final Application application;
  private final Scheme scheme;
  private final Distances distances;
  private final Map<String, Long> numbers;
  private final int base;
  private final Span span;

  /** A debugger stops in each round of a loop: at its condition, or else at its first line. */
  private boolean roundNeedsStop;

  SchemeCompiler(Compiler compiler, Application application, Span span) {
    this(compiler, application, span, 0);
  }

  /**
   * @param maxS the depth that a function's statements reach
   */
  SchemeCompiler(Compiler compiler, Application application, Span span, int maxS) {
    this.span = span;
    this.compiler = compiler;
    this.out = compiler.out;
    this.application = application;
    this.scheme = application.scheme();
    this.numbers = numbers(application, compiler.function, maxS);
    this.distances = new Distances(scheme, numbers);
    // The local variables do not count for the depth.
    this.base = scheme.isForFunction() ? -numbers.getOrDefault("k", 0L).intValue() : out.depth;
  }

  /** Addresses and the sizes of a frame are known only now. */
  private static Map<String, Long> numbers(
      Application application, @Nullable Function function, int maxS) {
    long k = function == null ? 0 : cells(function.locals);
    Map<String, Long> numbers =
        new HashMap<>(Map.of("k", k, "q", maxS + k, "maxS", (long) maxS, "_f", 0L));
    numbers.put("|specs|", function == null ? 0 : cells(function.parameters));
    numbers.putAll(application.numbers());
    application
        .addresses()
        .forEach(
            (name, it) ->
                numbers.put(name, it.entity() instanceof Variable x ? (long) x.address : 0L));
    return numbers;
  }

  private static long cells(List<Variable> variables) {
    return variables.stream().mapToLong(it -> it.type.size()).sum();
  }

  void code() {
    out.applies(scheme.pattern().span());
    if (!application.isWatchable()) {
      out.intentions.giveUp(scheme.pattern().span());
    }
    application.addresses().values().forEach(compiler.expressions::requireDefinition);
    for (Map.Entry<String, Label> label : application.labels().entrySet()) {
      compiler.statements.noteTarget(label.getValue(), depthBefore(scheme.placeOf(label.getKey())));
    }
    application.exits().forEach(exits -> compiler.statements.noteTarget(exits.end(), base));
    if (scheme.isForFunction() && !scheme.emits("yield")) {
      out.threadSwitch();
    }
    if (application.subjects().stream().anyMatch(Command.Declare.class::isInstance)) {
      compiler.statements.scope(this::steps);
    } else {
      steps();
    }
    application.exits().stream().limit(1).forEach(exits -> out.placeIfUsed(exits.end()));
    long result = numbers.getOrDefault(Distances.RESULT, scheme.isForStatement() ? 0L : 1L);
    out.reach(Math.max(0, base) + (int) result);
  }

  private void steps() {
    for (int i = 0, used = 0; i < scheme.steps().size(); i++) {
      Scheme.Step step = scheme.steps().get(i);
      out.reach(depthBefore(i));
      if (step instanceof Scheme.Mark mark) {
        out.place(label(mark.label()));
        roundNeedsStop |= scheme.beginsLoop(i);
      } else if (step instanceof Scheme.Emit emit) {
        if (scheme.jumpsBack(i) && roundNeedsStop) {
          stop(span);
        }
        if (scheme.jumpsBack(i) && !scheme.emits("yield")) {
          out.threadSwitch();
        }
        out.emit(0, emit.opcode(), emit.values(numbers, this::label));
      } else {
        use((Scheme.Use) step, application.subjects().get(used), application.exits().get(used++));
      }
    }
  }

  private void stop(Span piece) {
    if (roundNeedsStop) {
      out.stop(piece);
    } else {
      out.stopAtNewLine(piece);
    }
    roundNeedsStop = false;
  }

  private Label label(String name) {
    if (!name.startsWith("_")) {
      return Objects.requireNonNull(application.labels().get(name));
    }
    Term.Named named = application.addresses().get(name);
    return Objects.requireNonNull(named == null ? compiler.function : (Function) named.entity())
        .label();
  }

  /** Where it is not known, it is taken to be what it was at the start. */
  private int depthBefore(int step) {
    return Math.max(
        0,
        base
            + (int)
                Math.min(Objects.requireNonNullElse(distances.before(step), 0L), Type.MAX_SIZE));
  }

  /** {@code continue} leads just behind the statement. */
  private void use(Scheme.Use use, Object subject, Command.Exits exits) {
    int depth = out.depth;
    if (subject instanceof Term term) {
      stop(term.span());
    }
    if (scheme.isForFunction() && use.subject().holes().contains(Scheme.BODY)) {
      compiler.statementsOf((Command.Block) subject);
    } else if (subject instanceof Command command) {
      compiler.statements.noteTarget(exits.next(), depth);
      compiler.statements.above(depth - Math.max(0, base), command);
      out.placeIfUsed(exits.next());
    } else if (use.scheme().equals(Emitter.CODE_L)) {
      compiler.expressions.codeL((Term) subject);
    } else {
      compiler.expressions.codeR((Term) subject);
      if (out.depth == depth) {
        out.constant(0); // Some `void` terms leave no cell.
      }
    }
  }
}
