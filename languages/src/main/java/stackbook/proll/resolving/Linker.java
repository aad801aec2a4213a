package stackbook.proll.resolving;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stackbook.language.Examiner;
import stackbook.proll.library.Library;
import stackbook.proll.syntax.Clause;
import stackbook.proll.syntax.Term;
import stackbook.proll.syntax.Unit;
import stackbook.proll.typed.Goal;
import stackbook.proll.typed.Rule;
import stackbook.text.Interrupt;
import stackbook.text.Span;
import stackbook.wim.RunSettings;
import stackbook.wim.builtin.Builtins;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Operators;

/**
 * The program that runs for a query: just the predicates that it reaches. Where goals are made of
 * terms at run time, each name in an argument reaches the predicates of that name.
 *
 * <p>What must exist before the query starts is made by the predicate {@code $setup/0}: operators,
 * the clauses of dynamic predicates, and the effects of directives.
 */
public final class Linker {

  static final String FAILED = "$failed";
  private static final Functor SETUP = new Functor("$setup", 0);

  // Predicates and built-ins, by what their use means for the program.
  private static final Set<String> REFLECT =
      Set.of("call", "$open", "$inspect", "$kind", "$predicates");
  private static final Set<String> SEE_CLAUSES = Set.of("clause", "$kind", "$predicates");
  private static final Set<String> READ = Set.of("$read", "$parse");
  private static final Set<String> MAKE_NAMES =
      Set.of(
          ("$read $parse $predicates $operators $sub_atom"
                  + " atom_codes atom_chars name atomic_list_concat downcase_atom")
              .split(" "));

  /** What the line of a check can rely on, whatever the notebook defines. */
  private static final Set<String> TRUSTED =
      Set.of(
          "\\+", "not", "\\=", "==", "\\==", "=@=", "false", "once", "forall", "findall", "bagof",
          "setof", "msort");

  public final Span span;
  public final List<Goal> query = new ArrayList<>();
  public final List<String> variables;
  public final Hooks hooks;

  /** Where the directives stand, by the numbers under which they report a failure. */
  public final List<Span> directives = new ArrayList<>();

  /** False if the cell has only directives. */
  public final boolean asksForAnswers;

  public final Map<Functor, List<Rule>> own = new LinkedHashMap<>();
  public final Map<Functor, List<Rule>> library = new LinkedHashMap<>();

  /** The predicates that are dynamic or unknown, each with its first call. */
  public final Map<Functor, Span> withoutCode = new LinkedHashMap<>();

  private final Definitions definitions;
  private final CheckScope check;
  private final Predicate<Functor> isOwn;
  private final Resolver resolver;
  private final LibraryRules libraryRules = new LibraryRules();
  private final Map<Declaration, List<Rule>> reached =
      new TreeMap<>(Comparator.comparingLong(Declaration::serial));
  private final Set<Functor> visited = new LinkedHashSet<>();

  /** What the program takes from the library and the machine, directly or not, and their names. */
  private final Set<Functor> used = new LinkedHashSet<>();

  private final Set<String> usedNames = new HashSet<>();
  private final Set<Functor> asserted = new HashSet<>();

  /** The names in the program's terms. */
  private final Set<String> mentioned = new HashSet<>();

  /**
   * @param check null unless the query is the line of a check
   */
  public Linker(Unit unit, Definitions definitions, @Nullable CheckScope check) {
    this.check = check != null ? check : new CheckScope(List.of());
    this.definitions = definitions;
    this.isOwn = p -> definitions.has(p) && !(check != null && TRUSTED.contains(p.name()));
    this.resolver = newResolver();
    this.asksForAnswers = unit.query != null;
    List<Term> before = new ArrayList<>(unit.directives);
    Term goal = unit.query != null ? unit.query : reporting(before.remove(before.size() - 1));
    this.span = goal.span();
    this.variables = asksForAnswers ? List.copyOf(goal.variables().keySet()) : List.of();
    query.addAll(resolver.goals(goal));
    noteAsserted(goal);
    List<Rule> running = before.stream().map(this::directive).toList();
    close();
    resolver.data.forEach(root -> mentioned.add(root.name()));
    reached.forEach(
        (predicate, rules) -> {
          if (predicate.dynamic() == null) {
            own.put(predicate.name(), rules);
          }
        });
    resolver.calls.forEach(
        (p, place) -> {
          if (!own.containsKey(p) && !isFromLibrary(p)) {
            withoutCode.put(p, place);
          }
        });
    withholdForbidden();
    setUp(unit.operators, running);
    link();
    this.hooks = new Hooks(usedNames, libraryName(Hooks.CLEANUP));
    List<Goal> hooked = List.copyOf(hooks.inGoals(query));
    query.clear();
    query.addAll(hooked);
    own.replaceAll((p, rules) -> hooks.inRules(rules));
    library.replaceAll((p, rules) -> hooks.inRules(rules));
  }

  private Resolver newResolver() {
    return new Resolver(isOwn.or(this::isForbidden), false);
  }

  /** Whether this is a predicate of the library that a check denies to the answer. */
  public boolean isForbidden(Functor p) {
    return check.forbidden().contains(p) && !isOwn.test(p) && !isAsserted(p);
  }

  /** A goal that is made at run time finds no code for a forbidden predicate. */
  private void withholdForbidden() {
    for (Functor p : check.forbidden()) {
      if (isForbidden(p) && withoutCode.put(p, span) != null) {
        throw Examiner.Rules.usesForbidden(p.toString()).at(resolver.calls.get(p));
      }
    }
  }

  /** The predicate of the library for which a check has made this alias, or null. */
  private @Nullable Functor behind(Functor alias) {
    return check.behind(alias);
  }

  /** The name of a library predicate in the code: its own, unless the program has taken that. */
  public Functor libraryName(Functor p) {
    Functor name = p;
    while (isTaken(name) || (!name.equals(p) && Library.has(name))) {
      name = new Functor("$" + name.name(), p.arity());
    }
    return name;
  }

  /** A goal that is made at run time must not find a private predicate either. */
  private boolean isTaken(Functor p) {
    return isOwn.test(p)
        || withoutCode.containsKey(p)
        || isAsserted(p)
        || (Library.isPrivate(p) && mentioned.contains(p.name()));
  }

  private boolean isFromLibrary(Functor p) {
    return !isOwn.test(p)
        && !isAsserted(p)
        && !isForbidden(p)
        && (Library.exports(p) || behind(p) != null);
  }

  private boolean isAsserted(Functor p) {
    return asserted.contains(p) && !Resolver.isReserved(p);
  }

  /** Follows calls, and names if need be, until nothing new turns up. */
  private void close() {
    for (int known = -1; known < visited.size() + used.size(); ) {
      known = visited.size() + used.size();
      Deque<Functor> waiting = new ArrayDeque<>(resolver.calls.keySet());
      waiting.addAll(resolver.builtins);
      if (usesAny(Clause.ASSERT) || reached.keySet().stream().anyMatch(p -> p.dynamic() != null)) {
        use(RunSettings.DYNAMIC);
      }
      if (usesAny(REFLECT)) {
        waiting.addAll(byName());
      }
      while (!waiting.isEmpty()) {
        visit(waiting.remove(), waiting);
      }
    }
  }

  /** The predicates that goals made at run time may call. */
  private List<Functor> byName() {
    List<Functor> candidates = new ArrayList<>();
    if (usesAny(SEE_CLAUSES)) {
      reached.keySet().forEach(this::mentionClauses);
    }
    for (Functor root : resolver.data) {
      candidates.addAll(definitions.named(root.name()));
      candidates.addAll(Library.completing(root));
      candidates.addAll(check.aliasesNamed(root.name()));
      if (Clause.ASSERT.contains(root.name()) || MAKE_NAMES.contains(root.name())) {
        Builtins.functors().stream()
            .filter(p -> p.name().equals(root.name()))
            .forEach(candidates::add);
      }
    }
    if (usesAny(MAKE_NAMES)) {
      candidates.addAll(definitions.all());
    }
    if (usedNames.contains("load_")
        || (usesAny(READ) && resolver.calls.keySet().stream().anyMatch(Library::isCall))) {
      candidates.addAll(Library.exported());
    }
    return candidates;
  }

  private void visit(Functor p, Deque<Functor> waiting) {
    if (!visited.add(p)) {
      return;
    }
    Interrupt.check();
    Declaration predicate = isOwn.test(p) ? definitions.find(p) : null;
    if (predicate == null) {
      Functor real = Objects.requireNonNullElse(behind(p), p);
      if (Library.offers(real) || resolver.builtins.contains(p)) {
        use(real);
      }
      return;
    }
    Resolver inner = newResolver();
    if (predicate.dynamic() == null) {
      reached.put(
          predicate, predicate.entries().stream().map(this::linked).map(inner::rule).toList());
    } else {
      reached.put(predicate, List.of());
      predicate.clauses().forEach(clause -> inner.mention(List.of(clause.asTerm())));
    }
    predicate.clauses().forEach(clause -> noteAsserted(clause.body()));
    resolver.include(inner);
    waiting.addAll(inner.calls.keySet());
    waiting.addAll(inner.builtins);
    if (usesAny(REFLECT)) {
      inner.data.forEach(root -> waiting.addAll(definitions.named(root.name())));
    }
  }

  /** For a given clause, no student's predicate replaces the library's. */
  private Clause linked(Declaration.Entry entry) {
    Clause clause = entry.clause();
    if (!entry.author().isGiven()) {
      return clause;
    }
    Function<Functor, String> names = p -> hidesLibrary(p) ? check.alias(p) : p.name();
    Term body = CheckScope.rewritten(clause.body(), names, (p, argument) -> argument);
    return new Clause(clause.head(), body, clause.span());
  }

  private boolean hidesLibrary(Functor p) {
    Declaration found = definitions.find(p);
    return found != null && found.isStudents() && Library.offers(p);
  }

  private void use(Functor p) {
    libraryRules.reach(p, used);
    used.forEach(each -> usedNames.add(each.name()));
  }

  private void mentionClauses(Declaration predicate) {
    predicate.clauses().forEach(clause -> resolver.mention(List.of(clause.asTerm())));
  }

  /** A predicate that the program asserts is its own, even if the library has one of that name. */
  private void noteAsserted(Term body) {
    asserted.addAll(Clause.assertedIn(body));
  }

  private boolean usesAny(Set<String> names) {
    return !Collections.disjoint(usedNames, names);
  }

  /** A directive is a clause of $setup/0 that fails in the end. */
  private Rule directive(Term goal) {
    Span place = goal.span();
    noteAsserted(goal);
    return resolver.rule(setupClause(Term.of(",", place, reporting(goal), Term.of("fail", place))));
  }

  /** ( Goal -> true ; '$failed'(Number, Text) ) */
  private Term reporting(Term goal) {
    Span place = goal.span();
    Term number = new Term.Int(directives.size(), place);
    directives.add(place);
    Term report = Term.of(FAILED, place, number, Term.of(place.excerpt(40), place));
    return Term.of(";", place, Term.of("->", place, goal, Term.of("true", place)), report);
  }

  private static Clause setupClause(Term body) {
    return new Clause(Term.of(SETUP.name(), body.span()), body, body.span());
  }

  /** Each clause of $setup/0 does one thing and fails, but the last. */
  private void setUp(Operators operators, List<Rule> directives) {
    Resolver plain = new Resolver(p -> false, true);
    List<Rule> rules = new ArrayList<>();
    for (Term goal : preparations(operators)) {
      rules.add(plain.rule(setupClause(Term.of(",", span, goal, Term.of("fail", span)))));
    }
    rules.addAll(directives);
    if (!rules.isEmpty()) {
      rules.add(plain.rule(setupClause(Term.of(directives.isEmpty() ? "true" : "$ready", span))));
      query.add(0, new Goal.Call(Term.of(libraryName(SETUP).name(), span)));
      library.put(SETUP, rules);
    }
  }

  private List<Term> preparations(Operators operators) {
    List<Term> goals = new ArrayList<>();
    if (usedNames.contains("gensym")) {
      goals.addAll(Gensyms.goingOnBehind(definitions.ofOtherCells(), span));
    }
    for (Operators.Operator op : operators.declarations()) {
      if (mentioned.contains(op.name()) || usesAny(MAKE_NAMES)) {
        Term priority = new Term.Int(op.priority(), span);
        goals.add(
            Term.of("op", span, priority, Term.of(op.type(), span), Term.of(op.name(), span)));
      }
    }
    for (Declaration predicate : reached.keySet()) {
      boolean isDynamic = predicate.dynamic() != null;
      if (isDynamic && predicate.clauses().isEmpty()) {
        List<Term> any =
            Collections.nCopies(predicate.name().arity(), new Term.Variable("_", span));
        goals.add(Term.of("$declare", span, new Term.Struct(predicate.name().name(), any, span)));
      } else if (isDynamic || usesAny(SEE_CLAUSES)) {
        for (Clause clause : predicate.clauses()) {
          goals.add(Term.of(isDynamic ? "$load" : "$source", span, clause.asTerm()));
        }
      }
    }
    return goals;
  }

  /** Adds the library's code for what the program calls. */
  private void link() {
    Set<Functor> needed = new LinkedHashSet<>();
    for (Functor p : visited) {
      Functor real = behind(p);
      if (real != null) {
        Resolver plain = new Resolver(other -> false, true);
        library.put(p, List.of(plain.rule(CheckScope.passingOn(p, real, span))));
        plain.calls.keySet().forEach(called -> libraryRules.reach(called, needed));
      } else if (Builtins.find(p) == null && isFromLibrary(p)) {
        libraryRules.reach(p, needed);
      }
    }
    if (used.contains(RunSettings.DYNAMIC)) {
      libraryRules.reach(RunSettings.DYNAMIC, needed);
    }
    for (Functor p : needed) {
      if (Library.has(p)) {
        library.put(p, libraryRules.of(p));
      }
    }
  }
}
