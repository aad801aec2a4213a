package stackbook.puf;

import java.util.List;
import stackbook.language.Author;
import stackbook.puf.Expr.Binding;
import stackbook.puf.Expr.Variable;

/**
 * A definition at the top of a cell or a file.
 *
 * @param uses the first use of each name that it needs from other definitions
 * @param serial its place among all definitions of the notebook
 */
record Declaration(Binding binding, List<Variable> uses, long serial, Author author) {
  static Declaration of(Binding binding, long serial, Author author) {
    return new Declaration(binding, usesOf(binding.value()), serial, author);
  }

  static List<Variable> usesOf(Expr expression) {
    return new Resolver(expression).unbound().stream().map(Resolver.Unbound::use).toList();
  }

  String name() {
    return binding.name().text();
  }
}
