package stackbook.puf.resolving;

import java.util.List;
import stackbook.language.Author;
import stackbook.puf.syntax.Expr;

/**
 * A definition at the top of a cell or a file.
 *
 * @param uses the first use of each name that it needs from other definitions
 * @param serial its place among all definitions of the notebook
 */
public record Declaration(
    Expr.Binding binding, List<Expr.Variable> uses, long serial, Author author) {
  public static Declaration of(Expr.Binding binding, long serial, Author author) {
    return new Declaration(binding, usesOf(binding.value()), serial, author);
  }

  public static List<Expr.Variable> usesOf(Expr expression) {
    return new Resolver(expression).unbound().stream().map(Resolver.Unbound::use).toList();
  }

  public String name() {
    return binding.name().text();
  }
}
