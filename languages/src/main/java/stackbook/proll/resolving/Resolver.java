package stackbook.proll.resolving;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import stackbook.proll.library.Library;
import stackbook.proll.syntax.Clause;
import stackbook.proll.syntax.Mistakes;
import stackbook.proll.syntax.Term;
import stackbook.proll.syntax.Term.Struct;
import stackbook.proll.syntax.Term.Variable;
import stackbook.proll.syntax.Unit;
import stackbook.proll.typed.Goal;
import stackbook.proll.typed.Rule;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.wim.Op;
import stackbook.wim.builtin.Builtin;
import stackbook.wim.builtin.Builtins;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Names;

/**
 * Brings clauses into the lecture's form, and works out what each goal is. Negation, findall/3 and
 * their kin become conditionals. On the way it notes what the goals use.
 */
public final class Resolver {
  private static final Map<String, Op> COMPARISONS =
      Map.of("=:=", Op.EQ, "=\\=", Op.NEQ, "<", Op.LE, "=<", Op.LEQ, ">", Op.GR, ">=", Op.GEQ);

  /** What no program may define, besides comparisons and call/N. */
  private static final Set<String> RESERVED =
      Set.of(
          ",/2", ";/2", "|/2", "->/2", "*->/2", "!/0", "=/2", "is/2", "true/0", "fail/0", "catch/3",
          ":-/2");

  /** The predicates that have been called, each with the place of its first call. */
  public final Map<Functor, Span> calls = new LinkedHashMap<>();

  final Set<Functor> builtins = new HashSet<>();

  /** The atoms and constructors in arguments. A goal may be made of them at run time. */
  final Set<Functor> data = new LinkedHashSet<>();

  private final Predicate<Functor> isDefined;
  private final boolean inLibrary;

  /**
   * @param isDefined whether the program has a predicate of its own, which then wins
   */
  public Resolver(Predicate<Functor> isDefined, boolean inLibrary) {
    this.isDefined = isDefined;
    this.inLibrary = inLibrary;
  }

  public static boolean isReserved(Functor p) {
    return RESERVED.contains(p.name() + "/" + p.arity())
        || (p.arity() == 2 && COMPARISONS.containsKey(p.name()))
        || Library.isCall(p);
  }

  public static void requireDefinable(Struct head) {
    if (isReserved(head.functor())) {
      throw Mistakes.reservedHead(head);
    }
  }

  /** p(t1, …, tk) :- body stands for p(X1, …, Xk) <- X1 = t1, …, Xk = tk, body. */
  public Rule rule(Clause clause) {
    Set<String> taken = new HashSet<>(clause.asTerm().variables().keySet());
    Set<String> formals = new LinkedHashSet<>();
    List<Goal> goals = new ArrayList<>();
    for (Term argument : clause.head().arguments()) {
      boolean anonymous = argument instanceof Variable variable && variable.isAnonymous();
      if (!anonymous && argument instanceof Variable variable && formals.add(variable.name())) {
        continue;
      }
      Variable formal = Clause.fresh("X" + (formals.size() + 1), taken, argument.span());
      formals.add(formal.name());
      if (!anonymous) {
        goals.add(unification(Term.of("=", argument.span(), formal, argument)));
      }
    }
    int ofHead = goals.size();
    goals.addAll(goals(clause.body()));
    return new Rule(List.copyOf(formals), goals, ofHead, clause.span(), inLibrary);
  }

  public List<Goal> goals(Term body) {
    List<Goal> goals = new ArrayList<>();
    for (Term term : body.operands(",")) {
      if (term instanceof Struct struct) {
        goals.addAll(isDefined.test(struct.functor()) ? List.of(call(struct)) : builtIn(struct));
      } else if (term instanceof Variable) {
        goals.add(call(Term.of("call", term.span(), term)));
      } else {
        throw Problem.compile(
                "the number `" + term.span().excerpt(40) + "` is not a goal (not callable)")
            .at(term.span())
            .hint("A goal is a predicate with its arguments, or a test such as `X =:= 1`.");
      }
    }
    return goals;
  }

  private List<Goal> builtIn(Struct g) {
    List<Goal> fail = List.of(new Goal.Stop(Term.of("fail", g.span()), Op.FAIL));
    List<Goal> succeed = List.of();
    return switch (g.name() + "/" + g.arguments().size()) {
      case "true/0" -> succeed;
      case "fail/0", "false/0" -> fail;
      case "!/0" -> List.of(new Goal.Cut(g));
      case "halt/0", "halt/1" -> List.of(new Goal.Stop(g, Op.EXIT));
      case "=/2" -> List.of(unification(g));
      case "is/2" -> List.of(new Goal.Evaluation(g));
      case ";/2", "|/2" -> List.of(disjunction(g));
      case "->/2", "*->/2" -> List.of(conditional(g, g, fail));
      case "\\+/1", "not/1" -> branch(g, goals(g.argument(1)), fail, succeed);
      case "\\=/2" -> branch(g, List.of(unification(g)), fail, succeed);
      case "once/1" -> branch(g, goals(g.argument(1)), succeed, fail);
      case "ignore/1" -> branch(g, goals(g.argument(1)), succeed, succeed);
      case "forall/2" -> {
        List<Goal> counterexample = goals(g.argument(1));
        counterexample.addAll(branch(g.argument(2), goals(g.argument(2)), fail, succeed));
        yield branch(g, counterexample, fail, succeed);
      }
      case "findall/3" -> findall(g, fail);
      case "format/2" -> {
        Term output = Term.of("current_output", g.span());
        Struct toOutput = Term.of("format", g.span(), output, g.argument(1), g.argument(2));
        yield List.of(g.argument(1).span().text().contains("~@") ? call(toOutput) : predicate(g));
      }
      case Unit.ANSWER + "/2", Linker.FAILED + "/2" -> List.of(predicate(g));
      default -> List.of(inLibrary || !Library.isPrivate(g.functor()) ? predicate(g) : call(g));
    };
  }

  private Goal unification(Term equation) {
    mention(equation.arguments());
    Term left = equation.argument(1);
    Term right = equation.argument(2);
    boolean swap = right instanceof Variable && !(left instanceof Variable);
    return new Goal.Unification(equation, swap ? right : left, swap ? left : right);
  }

  private Goal disjunction(Term g) {
    Term left = g.argument(1);
    return left.is("->", 2) || left.is("*->", 2)
        ? conditional(g, left, goals(g.argument(2)))
        : new Goal.Or(g, goals(left), goals(g.argument(2)));
  }

  private Goal conditional(Term whole, Term arrow, List<Goal> otherwise) {
    return new Goal.If(
        whole, goals(arrow.argument(1)), goals(arrow.argument(2)), otherwise, arrow.is("*->", 2));
  }

  private static List<Goal> branch(
      Term g, List<Goal> condition, List<Goal> then, List<Goal> otherwise) {
    return List.of(new Goal.If(g, condition, then, otherwise, false));
  }

  /** findall(T, G, L) = '$bag', ( G, '$collect'(T), fail -> true ; '$collected'(L) ) */
  private List<Goal> findall(Struct g, List<Goal> fail) {
    List<Goal> search = goals(g.argument(2));
    search.add(predicate(Term.of("$collect", g.span(), g.argument(1))));
    search.addAll(fail);
    List<Goal> deliver = List.of(predicate(Term.of("$collected", g.span(), g.argument(3))));
    return List.of(
        predicate(Term.of("$bag", g.span())), new Goal.If(g, search, List.of(), deliver, false));
  }

  private Goal predicate(Struct g) {
    Op comparison = g.arguments().size() == 2 ? COMPARISONS.get(g.name()) : null;
    if (comparison != null) {
      return new Goal.Comparison(g, comparison);
    } else if (g.is(Names.CONS, 2)) {
      return call(Term.of("consult", g.span(), g));
    }
    Builtin builtin = Builtins.find(g.functor());
    if (builtin == null) {
      return call(g);
    }
    builtins.add(g.functor());
    mention(g.arguments());
    return new Goal.Primitive(g, builtin.isTest());
  }

  private Goal call(Struct g) {
    calls.putIfAbsent(g.functor(), g.span());
    mention(g.arguments());
    return new Goal.Call(g);
  }

  /** Adds what another resolver has noted. */
  void include(Resolver other) {
    other.calls.forEach(calls::putIfAbsent);
    builtins.addAll(other.builtins);
    data.addAll(other.data);
  }

  /** Notes that these terms exist at run time. */
  void mention(List<Term> terms) {
    for (Term term : terms) {
      for (Term part : term.subterms()) {
        if (part instanceof Struct struct) {
          data.add(struct.functor());
        }
      }
    }
  }
}
