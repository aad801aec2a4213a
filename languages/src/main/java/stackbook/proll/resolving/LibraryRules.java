package stackbook.proll.resolving;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stackbook.proll.library.Library;
import stackbook.proll.typed.Rule;
import stackbook.wim.term.Functor;

/** The library's predicates in the lecture's form, as far as one program needs them. */
final class LibraryRules {
  /** A predicate, with the predicates and built-ins that its clauses use. */
  private record Entry(List<Rule> rules, Set<Functor> uses) {}

  private final Map<Functor, Entry> resolved = new HashMap<>();

  List<Rule> of(Functor p) {
    return resolved.computeIfAbsent(p, LibraryRules::resolve).rules;
  }

  /** Adds a predicate to a set, with all predicates and built-ins that it needs. */
  void reach(Functor p, Set<Functor> reached) {
    if (reached.add(p) && Library.has(p)) {
      resolved.computeIfAbsent(p, LibraryRules::resolve).uses.forEach(used -> reach(used, reached));
    }
  }

  private static Entry resolve(Functor p) {
    Resolver resolver = new Resolver(other -> false, true);
    List<Rule> rules = Library.clauses(p).stream().map(resolver::rule).toList();
    Set<Functor> uses = new LinkedHashSet<>(resolver.calls.keySet());
    uses.addAll(resolver.builtins);
    // The goals that it gives to catch/3.
    Functor truth = new Functor("true", 0);
    resolver.data.stream()
        .filter(goal -> Library.has(goal) && (Library.isPrivate(goal) || goal.equals(truth)))
        .forEach(uses::add);
    return new Entry(rules, uses);
  }
}
