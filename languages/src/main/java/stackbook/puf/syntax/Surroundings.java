package stackbook.puf.syntax;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import stackbook.puf.types.Types;

/**
 * What earlier cells have left, as far as it decides how a text is read.
 *
 * @param whereOrder sorts the definitions behind a {@code where}, by what they use
 */
public record Surroundings(
    Types types,
    Predicate<String> isDefined,
    Schemes schemes,
    UnaryOperator<List<Expr.Binding>> whereOrder) {
  public static final Surroundings NONE =
      new Surroundings(Types.BUILT_IN, name -> false, Schemes.NONE, written -> written);

  public Surroundings with(Types others) {
    return new Surroundings(others, isDefined, schemes, whereOrder);
  }

  public Surroundings knowing(Predicate<String> names) {
    return new Surroundings(types, names, schemes, whereOrder);
  }
}
