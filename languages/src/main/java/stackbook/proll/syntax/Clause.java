package stackbook.proll.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import stackbook.text.Span;
import stackbook.wim.term.Functor;

/** {@code head :- body}, as it was written. The body of a fact is {@code true}. */
public record Clause(Term.Struct head, Term body, Span span) {
  public static final Set<String> ASSERT = Set.of("assert", "asserta", "assertz");

  public boolean isFact() {
    return body.is("true", 0);
  }

  public Term asTerm() {
    return isFact() ? head : Term.of(":-", span, head, body);
  }

  /** A variable with about this name, whose name is then taken too. */
  public static Term.Variable fresh(String wish, Set<String> taken, Span span) {
    StringBuilder name = new StringBuilder(wish);
    while (!taken.add(name.toString())) {
      name.append('\'');
    }
    return new Term.Variable(name.toString(), span);
  }

  /** The predicates for which a body asserts clauses, as far as it names them. */
  public static List<Functor> assertedIn(Term body) {
    List<Functor> heads = new ArrayList<>();
    for (Term term : body.subterms()) {
      if (term instanceof Term.Struct goal
          && ASSERT.contains(goal.name())
          && goal.arguments().size() == 1) {
        Term clause = goal.argument(1);
        if ((clause.is(":-", 2) ? clause.argument(1) : clause) instanceof Term.Struct head) {
          heads.add(head.functor());
        }
      }
    }
    return heads;
  }
}
