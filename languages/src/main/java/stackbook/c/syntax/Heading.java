package stackbook.c.syntax;

import java.util.List;
import java.util.Set;
import stackbook.c.preprocessing.Token;
import stackbook.c.syntax.Declaration.FunctionOf;
import stackbook.c.syntax.Declaration.Initializer;
import stackbook.c.syntax.Declaration.Item;

/**
 * What the heading of a function has in C++ beyond the types of its parameters.
 *
 * @param defaults the values of the last parameters
 * @param words those of {@code const override final}, and {@code 0 default delete} behind {@code =}
 */
public record Heading(List<Expr> defaults, Set<String> words, List<Start> initializers) {
  public static final Heading NONE = new Heading(List.of(), Set.of(), List.of());

  /** How a constructor starts a base class or an attribute, as in {@code : side(s)}. */
  public record Start(Token name, Initializer initializer) {}

  public static Heading of(Item item) {
    FunctionOf function = item.declarator().function();
    return function == null ? NONE : function.heading();
  }

  public boolean has(String word) {
    return words.contains(word);
  }
}
