package stackbook.proll.resolving;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.language.Examiner.Rules;
import stackbook.proll.library.Library;
import stackbook.proll.syntax.Clause;
import stackbook.proll.syntax.Term;
import stackbook.proll.syntax.Term.Struct;
import stackbook.proll.syntax.Term.Variable;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.wim.term.Functor;

/**
 * What a check may call in the library, and the answer may not.
 *
 * <p>All predicates share one name space. So where a check must reach a predicate of the library
 * that the notebook hides, or that the answer is denied, its goal is rewritten to an alias. The
 * alias has one clause, which is compiled as a part of the library.
 */
public final class CheckScope {
  /**
   * The library's predicates that take goals, with a digit for each argument: see {@link
   * #goalArguments}.
   */
  private static final Map<String, String> GOALS = goalArguments();

  private static final int MAX_ADDED = 7;

  private final Set<Functor> forbidden = new LinkedHashSet<>();
  private final Map<Functor, Functor> aliases = new LinkedHashMap<>();

  public CheckScope(List<String> without) {
    without.forEach(this::forbid);
  }

  private void forbid(String written) {
    List<Functor> named =
        Library.exported().stream()
            .filter(p -> written.equals(p.name()) || written.equals(p.name() + "/" + p.arity()))
            .toList();
    if (named.isEmpty()) {
      throw Rules.notInLibrary(
          written,
          Library.exported().stream().flatMap(p -> Stream.of(p.name(), p.toString())).toList());
    } else if (named.stream().anyMatch(Resolver::isReserved)) {
      throw Problem.usage("--without cannot forbid `" + written + "`: it is part of the language");
    }
    forbidden.addAll(named);
  }

  Set<Functor> forbidden() {
    return forbidden;
  }

  /** The predicate of the library for which this is an alias, or null. */
  @Nullable Functor behind(Functor alias) {
    return aliases.get(alias);
  }

  List<Functor> aliasesNamed(String name) {
    return aliases.keySet().stream().filter(alias -> alias.name().equals(name)).toList();
  }

  /** alias(X1, …, Xn) :- real(X1, …, Xn) */
  static Clause passingOn(Functor alias, Functor real, Span span) {
    List<Term> arguments = new ArrayList<>();
    for (int i = 1; i <= real.arity(); i++) {
      arguments.add(new Variable("X" + i, span));
    }
    return new Clause(
        new Struct(alias.name(), arguments, span), new Struct(real.name(), arguments, span), span);
  }

  /** The name under which a check reaches this predicate of the library. */
  String alias(Functor p) {
    Functor alias = new Functor("library's " + p.name(), p.arity());
    aliases.put(alias, p);
    return alias.name();
  }

  /** The predicates that call/N may make of a term with this root. */
  static List<Functor> completions(Functor root) {
    return IntStream.rangeClosed(0, MAX_ADDED)
        .mapToObj(n -> new Functor(root.name(), root.arity() + n))
        .toList();
  }

  /**
   * A body with other names for its goals, also for those in the arguments of findall and its kin.
   *
   * @param data what becomes of an argument of this predicate that is no goal
   */
  static Term rewritten(
      Term body, Function<Functor, String> names, BiFunction<Functor, Term, Term> data) {
    return goal(body, 0, names, data);
  }

  /**
   * @param added how many arguments its caller will add
   */
  private static Term goal(
      Term term, int added, Function<Functor, String> names, BiFunction<Functor, Term, Term> data) {
    if (!(term instanceof Struct goal)) {
      return term;
    }
    Functor p = new Functor(goal.name(), goal.arguments().size() + added);
    List<Term> arguments = new ArrayList<>();
    for (Term argument : goal.arguments()) {
      char kind = kind(p, arguments.size());
      arguments.add(
          kind == '-'
              ? data.apply(p, argument)
              : kind == '/' ? indicator(argument, names) : goal(argument, kind - '0', names, data));
    }
    return new Struct(names.apply(p), arguments, goal.span());
  }

  private static Term indicator(Term term, Function<Functor, String> names) {
    if (term.is("/", 2)
        && term.argument(1) instanceof Struct name
        && term.argument(2) instanceof Term.Int arity) {
      String renamed = names.apply(new Functor(name.name(), (int) arity.value()));
      return Term.of("/", term.span(), Term.of(renamed, name.span()), arity);
    }
    return term;
  }

  private static char kind(Functor p, int argument) {
    String kinds = GOALS.getOrDefault(p.name() + "/" + p.arity(), "");
    return argument < kinds.length() ? kinds.charAt(argument) : '-';
  }

  /** Whether a goal or a clause in this body is known only at run time. */
  static boolean callsVariable(Term body) {
    for (Term term : body.subterms()) {
      for (int i = 0; term instanceof Struct goal && i < goal.arguments().size(); i++) {
        if (kind(goal.functor(), i) != '-' && goal.argument(i + 1) instanceof Variable) {
          return true;
        }
      }
    }
    return body instanceof Variable;
  }

  /**
   * A digit marks a goal that gets so many more arguments, a slash a term such as p/2, and a dash
   * any other argument. A clause counts as a goal.
   */
  private static Map<String, String> goalArguments() {
    Map<String, String> table = new HashMap<>();
    String rows =
        """
        ,/2 00  ;/2 00  |/2 00  ->/2 00  *->/2 00  \\+/1 0  not/1 0  once/1 0  ignore/1 0  time/1 0
        assertion/1 0  forall/2 00  foreach/2 00  catch/3 0-0  ^/2 -0  limit/2 -0  findall/3 -0
        findall/4 -0  bagof/3 -0  setof/3 -0  aggregate/3 -0  aggregate_all/3 -0  include/3 1
        exclude/3 1  partition/4 1  convlist/3 2  predsort/3 3  foldl/4 3  foldl/5 4  foldl/6 5
        phrase/2 2  phrase/3 2  call_cleanup/2 00  setup_call_cleanup/3 000  :-/2 00  assert/1 0
        asserta/1 0  assertz/1 0  retract/1 0  retractall/1 0  clause/2 0  abolish/1 /  dynamic/1 /
        """;
    String[] words = rows.strip().split("\\s+");
    for (int i = 0; i < words.length; i += 2) {
      table.put(words[i], words[i + 1]);
    }
    for (int n = 0; n < 8; n++) {
      table.put("call/" + (n + 1), Integer.toString(n));
      table.put("maplist/" + (n + 1), Integer.toString(n));
    }
    return table;
  }
}
