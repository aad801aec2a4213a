package stackbook.secd;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.text.Span;

/**
 * A lambda term, as a machine takes it and gives it back. Terms may be nested far deeper than the
 * Java stack allows, so the machines never recurse over one.
 */
public sealed interface Term {
  /** Its place in the source, or null if a machine made it. */
  @Nullable Span span();

  /** The direct subterms, from left to right. */
  default List<Term> parts() {
    return List.of();
  }

  record Variable(String name, @Nullable Span span) implements Term {}

  record Numeral(long value, @Nullable Span span) implements Term {}

  record Primitive(Operator operator, @Nullable Span span) implements Term {}

  record Goto(String label, @Nullable Span span) implements Term {}

  record Lambda(String parameter, Term body, @Nullable Span span) implements Term {
    @Override
    public List<Term> parts() {
      return List.of(body);
    }
  }

  record Application(Term function, Term argument, @Nullable Span span) implements Term {
    @Override
    public List<Term> parts() {
      return List.of(function, argument);
    }
  }

  record Conditional(Term test, Term then, Term otherwise, @Nullable Span span) implements Term {
    @Override
    public List<Term> parts() {
      return List.of(test, then, otherwise);
    }
  }
}
