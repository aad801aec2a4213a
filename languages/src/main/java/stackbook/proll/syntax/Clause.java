package stackbook.proll.syntax;

import java.util.Set;
import stackbook.proll.syntax.Term.Struct;
import stackbook.proll.syntax.Term.Variable;
import stackbook.text.Span;

/** {@code head :- body}, as it was written. The body of a fact is {@code true}. */
public record Clause(Struct head, Term body, Span span) {
  public boolean isFact() {
    return body.is("true", 0);
  }

  public Term asTerm() {
    return isFact() ? head : Term.of(":-", span, head, body);
  }

  /** A variable with about this name, whose name is then taken too. */
  public static Variable fresh(String wish, Set<String> taken, Span span) {
    StringBuilder name = new StringBuilder(wish);
    while (!taken.add(name.toString())) {
      name.append('\'');
    }
    return new Variable(name.toString(), span);
  }
}
