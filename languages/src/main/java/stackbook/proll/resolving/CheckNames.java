package stackbook.proll.resolving;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import stackbook.proll.library.Library;
import stackbook.proll.syntax.Clause;
import stackbook.proll.syntax.Term;
import stackbook.proll.syntax.Unit;
import stackbook.text.Span;
import stackbook.wim.term.Functor;

/**
 * Keeps a check's predicates apart from the answer's, and its goals on the real library, by giving
 * them other names where they clash.
 *
 * <p>A term is known to be a goal by its place. Only if some goal is a variable may any other term
 * become one, and then those are renamed too, as are the names that it builds.
 */
public final class CheckNames {
  /** The built-ins that make an atom, each with the argument that gets it. */
  private static final Map<String, Integer> BUILDERS =
      Map.of(
          "atom_concat/3", 3,
          "atom_codes/2", 1,
          "atom_chars/2", 1,
          "name/2", 1,
          "atomic_list_concat/2", 2,
          "atomic_list_concat/3", 3,
          "sub_atom/5", 5,
          "downcase_atom/2", 2);

  private final CheckScope scope;
  private final Map<Functor, Declaration> notebook;
  private final Set<Functor> own = new HashSet<>();

  /** What the notebook defines or asserts, and what it is denied. */
  private final Set<Functor> hidden = new HashSet<>();

  /** The names of those of the check's predicates that the answer has too. */
  private final Set<String> clashing = new HashSet<>();

  private final boolean checkCallsTerms;
  private final boolean answerCallsTerms;
  private int builtNames;

  /** Renames within the check's definitions. */
  public CheckNames(Unit check, CheckScope scope, Map<Functor, Declaration> notebook) {
    this.scope = scope;
    this.notebook = notebook;
    List<Term> ofAnswer = bodies(notebook.values().stream().map(Declaration::clauses)).toList();
    List<Term> ofCheck =
        Stream.concat(bodies(check.predicates.values().stream()), check.directives.stream())
            .toList();
    answerCallsTerms = ofAnswer.stream().anyMatch(CheckScope::callsVariable);
    checkCallsTerms = ofCheck.stream().anyMatch(CheckScope::callsVariable);

    Set<Functor> asserted = assertedIn(ofAnswer);
    hidden.addAll(scope.forbidden());
    hidden.addAll(notebook.keySet());
    hidden.addAll(asserted);
    own.addAll(check.predicates.keySet());
    own.addAll(check.dynamic.keySet());
    for (Functor p : own) {
      // An answer may be meant to assert for a predicate that only the check declares.
      if (isStudents(p)
          || (asserted.contains(p) && !check.dynamic.containsKey(p) && !notebook.containsKey(p))) {
        clashing.add(p.name());
      }
    }
    for (Functor p : assertedIn(ofCheck)) {
      Declaration found = notebook.get(p);
      if (found != null && found.dynamic() == null && isStudents(p)) {
        own.add(p);
        clashing.add(p.name());
      }
    }
    check.rewrite(
        p -> new Functor(nameOfOwn(p.name()), p.arity()),
        this::inHead,
        goal -> building(goal(goal, true)));
  }

  private static Stream<Term> bodies(Stream<? extends Collection<Clause>> predicates) {
    return predicates.flatMap(Collection::stream).map(Clause::body);
  }

  private static Set<Functor> assertedIn(List<Term> bodies) {
    Set<Functor> asserted = new HashSet<>();
    bodies.forEach(body -> asserted.addAll(Clause.assertedIn(body)));
    return asserted;
  }

  /** A check may put its own in place of what is given: the lecturer knows both. */
  private boolean isStudents(Functor p) {
    Declaration found = notebook.get(p);
    return found != null && found.isStudents();
  }

  public Term inLine(Term query) {
    return goal(query, false);
  }

  private String nameOfOwn(String name) {
    return clashing.contains(name) ? "check's " + name : name;
  }

  /** A line may ask for the answer's own {@code append}, so there only what is denied is hidden. */
  private boolean needsAlias(Functor p, boolean inDefinitions) {
    return !own.contains(p)
        && (inDefinitions
            ? hidden.contains(p)
            : scope.forbidden().contains(p) && !notebook.containsKey(p))
        && Library.offers(p);
  }

  private Term goal(Term body, boolean inDefinitions) {
    boolean callsTerms = checkCallsTerms || CheckScope.callsVariable(body);
    return CheckScope.rewritten(
        body,
        p ->
            own.contains(p)
                ? nameOfOwn(p.name())
                : needsAlias(p, inDefinitions) ? scope.alias(p) : p.name(),
        (p, argument) -> {
          if (p.name().equals("start_tabling")) {
            return renamed(argument, false, inDefinitions);
          }
          boolean isForAnswer = notebook.containsKey(p) && !own.contains(p) && !Library.offers(p);
          return isForAnswer
              ? answerCallsTerms ? renamed(argument, false, inDefinitions) : argument
              : callsTerms || answerCallsTerms
                  ? renamed(argument, callsTerms, inDefinitions)
                  : argument;
        });
  }

  /** ( var(N) -> build(T), ( T == name -> N = other ; … ; N = T ) ; build(N) ) */
  private Term building(Term term) {
    if (!checkCallsTerms || !(term instanceof Term.Struct goal)) {
      return term;
    }
    Span span = goal.span();
    List<Term> arguments = new ArrayList<>(goal.arguments());
    Integer place = BUILDERS.get(goal.name() + "/" + arguments.size());
    if (place == null) {
      arguments.replaceAll(this::building);
      return new Term.Struct(goal.name(), arguments, span);
    }
    Term built = new Term.Variable("built " + builtNames++, span);
    Term result = arguments.set(place - 1, built);
    Term choice = Term.of("=", span, result, built);
    for (Functor p : Stream.concat(hidden.stream(), own.stream()).sorted().toList()) {
      Term name = Term.of(p.name(), span);
      Term other = renamed(name, true, true);
      if (!other.is(p.name(), 0)) {
        choice =
            ifElse(Term.of("==", span, built, name), Term.of("=", span, result, other), choice);
      }
    }
    Term renaming = Term.of(",", span, new Term.Struct(goal.name(), arguments, span), choice);
    return ifElse(Term.of("var", span, result), renaming, goal);
  }

  private static Term ifElse(Term test, Term then, Term otherwise) {
    return Term.of(";", test.span(), Term.of("->", test.span(), test, then), otherwise);
  }

  private Term inHead(Term term) {
    return checkCallsTerms || answerCallsTerms ? renamed(term, checkCallsTerms, true) : term;
  }

  /** Renames each part that, with further arguments or without, could be a goal. */
  private Term renamed(Term term, boolean alsoLibrary, boolean inDefinitions) {
    if (!(term instanceof Term.Struct struct)) {
      return term;
    }
    String name = struct.name();
    List<Functor> goals = CheckScope.completions(struct.functor());
    if (goals.stream().anyMatch(own::contains)) {
      name = nameOfOwn(name);
    } else if (alsoLibrary && goals.stream().anyMatch(p -> needsAlias(p, inDefinitions))) {
      for (Functor p : goals) {
        name = Library.offers(p) ? scope.alias(p) : name;
      }
    }
    return struct.renamed(name, it -> renamed(it, alsoLibrary, inDefinitions));
  }
}
