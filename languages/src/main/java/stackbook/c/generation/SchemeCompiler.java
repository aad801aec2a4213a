package stackbook.c.generation;

import java.util.Map;
import java.util.Objects;
import stackbook.c.typed.Application;
import stackbook.c.typed.Command;
import stackbook.c.typed.Term;
import stackbook.c.types.Type;
import stackbook.cma.ThreadOp;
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
  private final int base;
  private final Span span;

  /** A debugger stops in each round of a loop: at its condition, or else at its first line. */
  private boolean roundNeedsStop;

  SchemeCompiler(Compiler compiler, Application application, Span span) {
    this.span = span;
    this.compiler = compiler;
    this.out = compiler.out;
    this.application = application;
    this.scheme = application.scheme();
    this.distances = new Distances(scheme, application.numbers());
    this.base = out.depth;
  }

  void code() {
    out.code.applies(scheme.pattern().span());
    for (Map.Entry<String, Label> label : application.labels().entrySet()) {
      compiler.statements.noteTarget(label.getValue(), depthBefore(scheme.placeOf(label.getKey())));
    }
    application.exits().forEach(exits -> compiler.statements.noteTarget(exits.end(), base));
    boolean yields =
        scheme.steps().stream()
            .anyMatch(it -> it instanceof Scheme.Emit emit && emit.opcode() == ThreadOp.YIELD);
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
        if (scheme.jumpsBack(i) && !yields) {
          out.threadSwitch();
        }
        out.emit(0, emit.opcode(), emit.values(application.numbers(), this::label));
      } else {
        use((Scheme.Use) step, application.subjects().get(used), application.exits().get(used++));
      }
    }
    application.exits().stream().limit(1).forEach(exits -> out.placeIfUsed(exits.end()));
    out.reach(base + (scheme.name().equals(Emitter.CODE) ? 0 : 1));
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
    return Objects.requireNonNull(application.labels().get(name));
  }

  /** Where it is not known, it is taken to be what it was at the start. */
  private int depthBefore(int step) {
    return base
        + (int) Math.min(Objects.requireNonNullElse(distances.before(step), 0L), Type.MAX_SIZE);
  }

  /** {@code continue} leads just behind the statement. */
  private void use(Scheme.Use use, Object subject, Command.Exits exits) {
    int depth = out.depth;
    if (subject instanceof Term term) {
      stop(term.span());
    }
    if (subject instanceof Command command) {
      compiler.statements.noteTarget(exits.next(), depth);
      compiler.statements.above(depth - base, command);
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
