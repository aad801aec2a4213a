package stackbook.secd;

import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import stackbook.text.UnknownNode;

/**
 * Substitution for the {@link Blackboard}. A parameter that would capture a variable gets a prime.
 *
 * @param global the names of definitions and those free in them. No parameter may have one
 */
record Substitution(Set<String> global) {
  static Set<String> free(Term term) {
    return Set.copyOf(new Reach(term, Map.of()).free(name -> true));
  }

  /** term[name := value] */
  Term apply(Term term, String name, Term value) {
    if (term instanceof Term.Variable x && x.name().equals(name)) {
      return value;
    } else if (term instanceof Term.Lambda lambda && !free(lambda).contains(name)) {
      return lambda;
    } else if (term instanceof Term.Lambda lambda && free(value).contains(lambda.parameter())) {
      return apply(renamed(lambda, free(value)), name, value);
    }
    return withParts(term, part -> apply(part, name, value));
  }

  /**
   * The term with no parameter that hides a global name, so that a definition can be put anywhere.
   */
  Term withoutHiding(Term term) {
    Term safe =
        term instanceof Term.Lambda lambda && global.contains(lambda.parameter())
            ? renamed(lambda, Set.of())
            : term;
    return withParts(safe, this::withoutHiding);
  }

  private Term renamed(Term.Lambda lambda, Set<String> taken) {
    Set<String> used = free(lambda.body());
    String name = lambda.parameter() + "'";
    while (taken.contains(name) || used.contains(name) || global.contains(name)) {
      name += "'";
    }
    return new Term.Lambda(
        name, apply(lambda.body(), lambda.parameter(), new Term.Variable(name, null)), null);
  }

  private static Term withParts(Term term, UnaryOperator<Term> change) {
    if (term instanceof Term.Lambda it) {
      return new Term.Lambda(it.parameter(), change.apply(it.body()), null);
    } else if (term instanceof Term.Application it) {
      return new Term.Application(change.apply(it.function()), change.apply(it.argument()), null);
    } else if (term instanceof Term.Conditional it) {
      return new Term.Conditional(
          change.apply(it.test()), change.apply(it.then()), change.apply(it.otherwise()), null);
    } else if (term.parts().isEmpty()) {
      return term;
    }
    throw new UnknownNode(term);
  }
}
