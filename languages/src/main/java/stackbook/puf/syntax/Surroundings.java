package stackbook.puf.syntax;

import java.util.List;
import java.util.function.Predicate;
import stackbook.puf.types.Types;

/** What earlier cells have left, as far as it decides how a text is read. */
public record Surroundings(Types types, Predicate<String> isDefined, Schemes schemes) {
  public static final Surroundings NONE =
      new Surroundings(Types.BUILT_IN, name -> false, Schemes.NONE);

  public Surroundings with(List<Types.DataType> more) {
    return new Surroundings(types.with(more), isDefined, schemes);
  }
}
