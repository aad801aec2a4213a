package stackbook.puf.generation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stackbook.code.Instruction;
import stackbook.code.Label;
import stackbook.extension.Distances;
import stackbook.extension.Expansion;
import stackbook.extension.Scheme;
import stackbook.extension.Sum;
import stackbook.extension.TreeFit.Fit;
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
      Compiler compiler = new Compiler(resolver, around, Settings.of(Options.NONE));
      Env env = new Env(() -> "", new Env.Globals(outside));
      if (scheme.name().equals("code_C")) {
        compiler.codeC(e, env, 0);
      } else {
        compiler.codeV(e, env, 0);
      }
    }
  }

  /** Whether a scheme for the value of this expression may be an extension's. */
  boolean mayCover(Expr e) {
    return e instanceof Expr.Construct
        || (resolver.constructor(e) == null && schemes.any(e).isPresent());
  }

  boolean covers(Expr e, Env env) {
    return e instanceof Expr.Construct || forValue(e, env).isPresent();
  }

  private Optional<Fit> find(String name, Expr e, Env env) {
    return resolver.constructor(e) != null
        ? Optional.empty()
        : schemes.find(name, e, fit -> addresses(fit, e, env).isPresent());
  }

  private Optional<Fit> forValue(Expr e, Env env) {
    return find("code_V", e, env).or(() -> find("code_B", e, env));
  }

  /** The j of each {@code if ρ x = (L, j)}. Empty if one of these conditions does not hold. */
  private Optional<Map<String, Long>> addresses(Fit fit, Expr e, Env env) {
    Map<String, Long> numbers = new HashMap<>();
    for (Scheme.Condition condition : fit.scheme().conditions()) {
      String name = Schemes.binder(fit.part(condition.hole())).text();
      Name x =
          resolver.free(e).stream().filter(it -> it.text().equals(name)).findAny().orElse(null);
      if (x == null || !env.binds(x) || (env.local(x) != null) != condition.tag().equals("L")) {
        return Optional.empty();
      }
      Integer local = env.local(x);
      numbers.put(condition.number(), (long) (local != null ? local : env.globals.index(x)));
    }
    return Optional.of(numbers);
  }

  /** code_B e ρ sd = code_V e ρ sd; getbasic, where the extension has only that. */
  void codeB(Expr e, Env env, int sd) {
    Optional<Fit> own = find("code_B", e, env);
    apply(own.orElseGet(() -> fit(e, env)), e, env, sd, Compiler.NOT_LAST);
    if (own.isEmpty()) {
      compiler.emit(env, sd + 1, Op.GETBASIC);
    }
  }

  /** code_V e ρ sd = code_B e ρ sd; mkbasic, likewise. */
  void codeV(Expr e, Env env, int sd, int k) {
    Fit fit = fit(e, env);
    boolean isBasic = fit.scheme().name().equals("code_B");
    apply(fit, e, env, sd, isBasic ? Compiler.NOT_LAST : k);
    if (isBasic) {
      compiler.emit(env, sd + 1, Op.MKBASIC);
    }
  }

  /** False if no extension has a scheme for this closure. */
  boolean codeC(Expr e, Env env, int sd) {
    Optional<Fit> fit = find("code_C", e, env);
    fit.ifPresent(it -> apply(it, e, env, sd, Compiler.NOT_LAST));
    return fit.isPresent();
  }

  /** False if no extension has a scheme for this variable. */
  boolean getvar(Name x, Env env, int sd) {
    if (!schemes.definesGetvar()) {
      return false;
    }
    Expr use = new Expr.Variable(x.text(), x.span());
    resolver.again(use, List.of(x));
    Optional<Fit> fit = find("getvar", use, env);
    fit.ifPresent(it -> apply(it, use, env, sd, Compiler.NOT_LAST));
    return fit.isPresent();
  }

  private Fit fit(Expr e, Env env) {
    return forValue(e, env).orElseThrow(() -> ((Expr.Construct) e).instance().unknown(e.span()));
  }

  /** The scheme for so many free variables as there are, with each of them as a part. */
  private Fit withFreeVariables(Fit fit, Expr e) {
    String of = fit.scheme().text().freeOf().orElse(null);
    if (of == null) {
      return fit;
    }
    List<Name> free = resolver.free(of.isEmpty() ? e : (Expr) fit.part(of));
    Scheme scheme = fit.scheme().text().with(fit.count(), free.size()).orElseThrow();
    if (scheme.free().size() != free.size()) {
      throw Problem.compile("these names are not as many as their letter says")
          .at(scheme.span())
          .hint("Write `{z0, …, zg-1}` or `{z1, …, zg}`.");
    }
    Map<String, Object> parts = new HashMap<>(fit.parts());
    IntStream.range(0, free.size()).forEach(i -> parts.put(scheme.free().get(i), free.get(i)));
    return new Fit(scheme, fit.count(), parts, fit.numbers());
  }

  private void apply(Fit found, Expr e, Env env, int sd, int k) {
    Fit fit = withFreeVariables(found, e);
    Scheme scheme = fit.scheme();
    compiler.code.applies(scheme.pattern().span());
    Map<String, Long> numbers = new HashMap<>(fit.numbers());
    numbers.putAll(addresses(fit, e, env).orElseThrow());
    numbers.put(Sum.SD, (long) sd);
    Distances distances = new Distances(scheme, numbers);
    Map<String, Label> labels = new HashMap<>();
    Function<String, Label> label = name -> labels.computeIfAbsent(name, key -> Label.local());
    // Elsewhere the parts are resolved anew, in the scopes that the scheme gives them.
    boolean keepsScopes =
        e instanceof Expr.Binary
            && scheme.free().isEmpty()
            && scheme.uses().stream()
                .allMatch(it -> it.subject().isHole() && it.bindings().isEmpty() && !it.isBody());
    List<Name> free = keepsScopes ? List.of() : resolver.free(e);
    boolean roundNeedsStop = false;
    Env frame = env;
    for (int i = 0; i < scheme.steps().size(); i++) {
      Long distance = distances.before(i);
      Scheme.Step step = scheme.steps().get(i);
      if (step instanceof Scheme.Mark mark) {
        compiler.code.place(label.apply(mark.label()));
        roundNeedsStop |= scheme.beginsLoop(i);
        frame = frameBehind(i, fit, numbers, e).orElse(env);
      } else if (step instanceof Scheme.Emit emit) {
        int here = distance == null ? Instruction.NO_DISTANCE : small(distance, step);
        compiler.emit(frame, here, emit.opcode(), emit.values(numbers, label));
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
        Env inner = keepsScopes ? env : environment(use, bound, numbers, e, env);
        if (roundNeedsStop || use.isBody()) {
          compiler.code.stops().beginBody();
          roundNeedsStop = false;
        }
        int last = use.isBody() ? parameters(scheme, i, numbers) : k;
        boolean isLast = use.isBody() || scheme.isLast(i);
        compile(
            scheme, use, subject, inner, small(distance, step), isLast ? last : Compiler.NOT_LAST);
      }
    }
  }

  /** The environment of the body that begins at a label, if one does. */
  private Optional<Env> frameBehind(int label, Fit fit, Map<String, Long> numbers, Expr e) {
    Env none = new Env(() -> "", new Env.Globals(List.of()));
    return fit.scheme().steps().stream()
        .skip(label + 1L)
        .dropWhile(Scheme.Emit.class::isInstance)
        .findFirst()
        .filter(step -> step instanceof Scheme.Use use && use.isBody())
        .map(Scheme.Use.class::cast)
        .map(use -> environment(use, Schemes.bound(fit, use), numbers, e, none));
  }

  private Env environment(
      Scheme.Use use, List<Name> bound, Map<String, Long> numbers, Expr e, Env outer) {
    Function<Integer, Integer> address =
        j -> small(use.bindings().get(j).address().value(numbers), use);
    List<Integer> locals = new ArrayList<>();
    List<Integer> globals = new ArrayList<>();
    for (int j = 0; j < bound.size(); j++) {
      (use.bindings().get(j).isGlobal() ? globals : locals).add(j);
    }
    globals.sort(Comparator.comparing(address));
    Env inner =
        use.isBody()
            ? new Env(compiler.title(e), new Env.Globals(globals.stream().map(bound::get).toList()))
            : outer.copy();
    for (int j : locals) {
      inner = inner.with(bound.get(j), address.apply(j));
    }
    return inner;
  }

  /** A body may make last calls if {@code return k} follows it. */
  private int parameters(Scheme scheme, int body, Map<String, Long> numbers) {
    return compiler.settings.lastCall()
            && body + 1 < scheme.steps().size()
            && scheme.steps().get(body + 1) instanceof Scheme.Emit emit
            && emit.opcode() == Op.RETURN
        ? small(((Sum) emit.operands().get(0)).value(numbers), emit)
        : Compiler.NOT_LAST;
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
