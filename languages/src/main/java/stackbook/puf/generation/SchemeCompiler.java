package stackbook.puf.generation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import stackbook.code.Instruction;
import stackbook.code.Label;
import stackbook.extension.Distances;
import stackbook.extension.Expansion;
import stackbook.extension.Scheme;
import stackbook.extension.SchemeTable.Fit;
import stackbook.extension.Sum;
import stackbook.language.Options;
import stackbook.machine.Limits;
import stackbook.mama.Op;
import stackbook.puf.resolving.Resolver;
import stackbook.puf.syntax.Expr;
import stackbook.puf.syntax.Expr.Name;
import stackbook.puf.syntax.Schemes;
import stackbook.puf.syntax.Surroundings;
import stackbook.text.Problem;

/** Compiles an expression by a scheme of an extension. */
public final class SchemeCompiler {
  private final Compiler compiler;
  private final Resolver resolver;
  private final Surroundings around;
  private final Schemes schemes;

  SchemeCompiler(Compiler compiler, Resolver resolver, Surroundings around) {
    this.compiler = compiler;
    this.resolver = resolver;
    this.around = around;
    this.schemes = around.schemes();
  }

  /** Compiles a sample of each pattern. That finds what would never work. */
  public static void tryAll(Surroundings around) {
    Schemes schemes = around.schemes();
    schemes.additions.checkDistances();
    schemes.expansion.limitTo(Expansion.TRIAL);
    for (Scheme scheme : schemes.additions.schemes()) {
      Expr e = schemes.sample(scheme, around);
      Resolver resolver = new Resolver(e, use -> around.types().constructor(use.name()));
      List<Name> outside = resolver.unbound().stream().map(Resolver.Unbound::name).toList();
      outside.forEach(SchemeCompiler::requireOfProgram);
      new Compiler(resolver, around, Settings.of(Options.NONE))
          .codeV(e, new Env(() -> "", new Env.Globals(outside)), 0);
    }
  }

  boolean covers(Expr e) {
    return e instanceof Expr.Construct
        || (resolver.constructor(e) == null && schemes.any(e).isPresent());
  }

  /** code_B e ρ sd = code_V e ρ sd; getbasic, where the extension has only that. */
  void codeB(Expr e, Env env, int sd) {
    Optional<Fit> own = schemes.find("code_B", e);
    apply(own.orElseGet(() -> fit(e)), e, env, sd, Compiler.NOT_LAST);
    if (own.isEmpty()) {
      compiler.emit(env, sd + 1, Op.GETBASIC);
    }
  }

  /** code_V e ρ sd = code_B e ρ sd; mkbasic, likewise. */
  void codeV(Expr e, Env env, int sd, int k) {
    Fit fit = fit(e);
    boolean isBasic = fit.scheme().name().equals("code_B");
    apply(fit, e, env, sd, isBasic ? Compiler.NOT_LAST : k);
    if (isBasic) {
      compiler.emit(env, sd + 1, Op.MKBASIC);
    }
  }

  private Fit fit(Expr e) {
    return schemes.any(e).orElseThrow(() -> ((Expr.Construct) e).instance().unknown(e.span()));
  }

  private void apply(Fit fit, Expr e, Env env, int sd, int k) {
    Scheme scheme = fit.scheme();
    compiler.code.applies(scheme.pattern().span());
    Map<String, Long> numbers = new HashMap<>(fit.numbers());
    numbers.put(Sum.SD, (long) sd);
    Distances distances = new Distances(scheme, numbers);
    Map<String, Label> labels = new HashMap<>();
    Function<String, Label> label = name -> labels.computeIfAbsent(name, key -> Label.local());
    // Elsewhere the parts are resolved anew, in the scopes that the scheme gives them.
    boolean keepsScopes =
        e instanceof Expr.Binary
            && scheme.uses().stream()
                .allMatch(it -> it.subject().isHole() && it.bindings().isEmpty());
    List<Name> free = keepsScopes ? List.of() : resolver.free(e);
    boolean roundNeedsStop = false;
    for (int i = 0; i < scheme.steps().size(); i++) {
      Long distance = distances.before(i);
      Scheme.Step step = scheme.steps().get(i);
      if (step instanceof Scheme.Mark mark) {
        compiler.code.place(label.apply(mark.label()));
        roundNeedsStop |= scheme.beginsLoop(i);
      } else if (step instanceof Scheme.Emit emit) {
        int here = distance == null ? Instruction.NO_DISTANCE : small(distance, step);
        compiler.emit(env, here, emit.opcode(), emit.values(numbers, label));
      } else if (distance == null) {
        throw Problem.compile("the stack distance here cannot be worked out")
            .at(step.span())
            .hint("Write it behind ρ, as in `code_V e ρ (sd+1)`.");
      } else {
        Scheme.Use use = (Scheme.Use) step;
        Expr subject = schemes.subject(fit, use, around);
        List<Name> bound = Schemes.bound(fit, use);
        if (!keepsScopes) {
          resolver.again(subject, Stream.concat(free.stream(), bound.stream()).toList());
        }
        Env inner = keepsScopes ? env : env.copy();
        for (int j = 0; j < bound.size(); j++) {
          inner =
              inner.with(bound.get(j), small(use.bindings().get(j).address().value(numbers), step));
        }
        if (roundNeedsStop) {
          compiler.code.stops().beginBody();
          roundNeedsStop = false;
        }
        int last = scheme.isLast(i) ? k : Compiler.NOT_LAST;
        compile(scheme, use, subject, inner, small(distance, step), last);
      }
    }
  }

  private static int small(long number, Scheme.Step step) {
    if (Math.abs(number) > Limits.DEFAULT_CELLS) {
      throw Problem.limit("the stack distance here would be " + number).at(step.span());
    }
    return (int) number;
  }

  /** By value, code_C is code_V, as in the lecture. */
  private void compile(Scheme scheme, Scheme.Use use, Expr subject, Env env, int sd, int k) {
    schemes.expansion.within(
        scheme,
        () -> {
          switch (use.scheme()) {
            case "code_V" -> compiler.codeV(subject, env, sd, k);
            case "code_B" -> compiler.codeB(subject, env, sd);
            case "code_C" -> compiler.argument(subject, env, sd);
            default -> getvar(subject, env, sd);
          }
          return subject;
        });
  }

  private void getvar(Expr subject, Env env, int sd) {
    if (!(subject instanceof Expr.Variable x)) {
      throw Problem.compile("`getvar` needs a name").at(subject.span());
    }
    compiler.getvar(resolver.binder(x), env, sd);
  }

  /** The error for a variable that a scheme has given no address. */
  static Problem withoutAddress(Name x) {
    requireOfProgram(x);
    return Problem.compile("`" + x.text() + "` has no address here")
        .at(x.span())
        .hint("The scheme of the extension must bind it, as in `ρ ⊕ {x ↦ (L, sd+1)}`.");
  }

  private static void requireOfProgram(Name x) {
    if (x.text().contains("·")) {
      throw Problem.name("`" + x.span().text() + "` is not known here")
          .at(x.span())
          .hint("A scheme can use the parts of its pattern, and names that it defines itself.");
    }
  }
}
