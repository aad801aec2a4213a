package stackbook.proll.generation;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import stackbook.code.CodeBuilder;
import stackbook.code.Exit;
import stackbook.code.Flow;
import stackbook.code.Label;
import stackbook.code.Opcode;
import stackbook.code.Operand;
import stackbook.extension.Additions;
import stackbook.extension.Expansion;
import stackbook.extension.Scheme;
import stackbook.extension.Sum;
import stackbook.extension.TreeFit.Fit;
import stackbook.language.Options;
import stackbook.proll.resolving.Resolver;
import stackbook.proll.syntax.Schemes;
import stackbook.proll.syntax.Term;
import stackbook.proll.typed.Goal;
import stackbook.text.Problem;
import stackbook.wim.term.Functor;

/**
 * Compiles one term or goal by a scheme of an extension. A variable is initialized once an
 * instruction has had its address, on all ways that lead there.
 */
public final class SchemeCompiler {
  private final ClauseCompiler clause;
  private final TermCompiler terms;
  private final CodeBuilder code;
  private final Env env;
  private final Fit fit;
  private final Term whole;
  private final Map<String, Label> labels = new HashMap<>();

  /** Which variables are initialized on the jumps to each label. */
  private final Map<String, BitSet> atLabel = new HashMap<>();

  private SchemeCompiler(TermCompiler terms, Fit fit, Term whole) {
    this.clause = terms.clause();
    this.terms = terms;
    this.code = terms.code();
    this.env = terms.env();
    this.fit = fit;
    this.whole = whole;
  }

  /** Compiles a sample of each pattern. That finds what would never work. */
  public static void tryAll(Additions additions) {
    Schemes schemes = new Schemes(additions.schemes());
    additions.checkDistances();
    schemes.expansion.limitTo(Expansion.TRIAL);
    for (Scheme scheme : schemes.all) {
      Term sample = schemes.sample(scheme);
      List<Goal> goals =
          scheme.name().equals("code_G")
              ? new Resolver(p -> false, false).goals(sample)
              : List.of();
      if (scheme.name().equals("code_G") && (goals.size() != 1 || !mayCover(goals.get(0)))) {
        throw Problem.compile("the compiler rewrites this goal before any scheme sees it")
            .at(scheme.pattern().span())
            .hint("Give the goal a name of your own.");
      }
      Env env = new Env(List.copyOf(sample.variables().keySet()), goals, false);
      scheme.conditions().forEach(it -> env.initialize(it.hole()));
      ClauseCompiler clause =
          new Compiler(Settings.of(Options.NONE), p -> p, additions.table(), schemes).goals(env);
      switch (scheme.name()) {
        case "code_A" -> clause.terms().codeA(sample);
        case "code_U" -> clause.terms().codeU(sample);
        default -> clause.sequence(goals, false);
      }
    }
  }

  private static boolean mayCover(Goal g) {
    return !(g instanceof Goal.Or || g instanceof Goal.If) || g.term().is("\\=", 2);
  }

  /** code_A or code_U. False if no extension has that scheme for this term. */
  static boolean term(TermCompiler terms, String name, Term t) {
    Optional<Fit> fit = terms.clause().schemes.find(name, t, it -> holds(it, t, terms.env()));
    fit.ifPresent(it -> new SchemeCompiler(terms, it, t).apply());
    return fit.isPresent();
  }

  /** A pattern such as {@code p(t1, …, tk)} is only for predicates that have code to call. */
  static Optional<Runnable> goal(TermCompiler terms, Goal g) {
    Schemes schemes = terms.clause().schemes;
    if (schemes.all.isEmpty()
        || !mayCover(g)
        || (g instanceof Goal.Unification it && TermCompiler.isTooDeepToMatch(it.right()))) {
      return Optional.empty();
    }
    Term t =
        g instanceof Goal.Unification it
            ? Term.of("=", g.term().span(), it.left(), it.right())
            : g.term();
    return schemes
        .find(
            "code_G",
            t,
            it ->
                holds(it, t, terms.env())
                    && (g instanceof Goal.Call || !schemes.hasOpenRoot(it.scheme())))
        .map(it -> new SchemeCompiler(terms, it, t)::apply);
  }

  /**
   * An X̄ is initialized. An X that is the whole pattern, or whose address the scheme uses, is not,
   * and stands nowhere else in the phrase.
   */
  private static boolean holds(Fit fit, Term whole, Env env) {
    Scheme scheme = fit.scheme();
    for (String hole : scheme.pattern().holes()) {
      if (hole.matches("[XYZ].*") && fit.part(hole) instanceof Term.Variable x) {
        boolean isOverlined = scheme.conditions().stream().anyMatch(it -> it.hole().equals(hole));
        boolean isFresh = scheme.pattern().isHole() || scheme.numbers().contains(Sum.RHO + hole);
        if (isOverlined
            ? !env.isInitialized(x.name())
            : isFresh
                && (env.isInitialized(x.name())
                    || whole.variables().getOrDefault(x.name(), 0) > 1)) {
          return false;
        }
      }
    }
    return true;
  }

  private void apply() {
    Scheme scheme = fit.scheme();
    code.applies(scheme.pattern().span());
    boolean fallsThrough = true;
    for (int i = 0; i < scheme.steps().size(); i++) {
      Scheme.Step step = scheme.steps().get(i);
      if (step instanceof Scheme.Mark mark) {
        place(mark.label(), fallsThrough);
        fallsThrough = true;
      } else if (step instanceof Scheme.Emit emit) {
        fallsThrough = emit(emit);
      } else {
        fallsThrough = clause.schemes.expansion.within(scheme, () -> use((Scheme.Use) step));
      }
    }
  }

  private Label label(String name) {
    return labels.computeIfAbsent(name, key -> Label.local());
  }

  private void place(String name, boolean fallsThrough) {
    code.place(label(name));
    BitSet jumped = atLabel.get(name);
    if (jumped != null && fallsThrough) {
      jumped.and(env.save());
    }
    env.restore(jumped != null ? jumped : env.save());
  }

  /** Tells whether control goes on behind the instruction. A call comes back there. */
  private boolean emit(Scheme.Emit emit) {
    Function<String, String> variable =
        name -> ((Term.Variable) fit.part(name.substring(Sum.RHO.length()))).name();
    Map<String, Long> numbers = new HashMap<>(Map.of("m", (long) clause.frameSize()));
    List<String> addresses =
        emit.operands().stream()
            .flatMap(it -> it instanceof Sum sum ? sum.names().stream() : Stream.empty())
            .filter(name -> name.startsWith(Sum.RHO))
            .toList();
    addresses.forEach(name -> numbers.put(name, (long) env.address(variable.apply(name))));
    Object[] values = emit.values(numbers, this::label);
    boolean calls = false;
    for (int i = 0; i < values.length; i++) {
      if (values[i] instanceof Operand.Symbol symbol) {
        boolean isPredicate = emit.opcode().row().kinds().get(i) == Opcode.Kind.TARGET;
        values[i] = isPredicate ? predicate(symbol, emit) : root(symbol);
        calls |= isPredicate;
      }
    }
    if (calls) {
      clause.noteVariables();
      atLabel.clear(); // What `mark` has stored is reached from here.
    }
    code.emit(emit.opcode(), values);
    addresses.stream().map(variable).forEach(env::initialize);
    addresses.stream().map(variable).limit(1).forEach(code::note);
    emit.labels().forEach(name -> atLabel.merge(name, env.save(), SchemeCompiler::both));
    return calls || fallsThrough(emit.opcode(), values.length);
  }

  private static BitSet both(BitSet one, BitSet other) {
    one.and(other);
    return one;
  }

  private static boolean fallsThrough(Opcode opcode, int operands) {
    return opcode.row().flow() != Flow.JUMP
        && opcode.exits(new long[operands]).stream().anyMatch(it -> it.operand() == Exit.NEXT);
  }

  /** The operand for {@code a} or {@code f/n}. */
  private String root(Operand.Symbol symbol) {
    String name = symbol.text().replaceFirst("/[0-9]+$", "");
    if (fit.parts().get(symbol.text()) instanceof Term constant) {
      return Term.root(constant);
    }
    return fit.parts().containsKey(name)
        ? new Functor(Schemes.name(fit, name), (int) symbol.arity()).operand()
        : symbol.text();
  }

  private Label predicate(Operand.Symbol symbol, Scheme.Emit emit) {
    String operand = root(symbol);
    if (!(whole instanceof Term.Struct goal) || !goal.functor().operand().equals(operand)) {
      throw Problem.compile("a scheme can call only the predicate of its pattern")
          .at(emit.span())
          .hint("For `p(t1, …, tk)` that is `p/k`.");
    }
    return Label.named(operand);
  }

  private boolean use(Scheme.Use use) {
    Term subject = clause.schemes.subject(fit, use, whole.span());
    switch (use.scheme()) {
      case "code_A" -> terms.codeA(subject);
      case "code_U" -> terms.codeU(subject);
      case "code_G" -> clause.sequence(goals(subject, use), false);
      case Scheme.CHECK -> terms.check(subject);
      default -> terms.put(subject);
    }
    return true;
  }

  /** The program has been linked, so a goal of a scheme cannot bring in further predicates. */
  private List<Goal> goals(Term subject, Scheme.Use use) {
    List<Goal> goals = new Resolver(p -> false, false).goals(subject);
    for (Goal g : goals) {
      boolean isOwn =
          whole instanceof Term.Struct it && g.term().is(it.name(), it.arguments().size());
      if (g instanceof Goal.Or || g instanceof Goal.If || (g instanceof Goal.Call && !isOwn)) {
        throw Problem.compile("this goal cannot stand in a scheme")
            .at(use.subject().span())
            .hint("These can: `=`, `is`, comparisons, `!`, `fail` and the machine's built-ins.");
      }
    }
    return goals;
  }
}
