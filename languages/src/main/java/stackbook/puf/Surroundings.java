package stackbook.puf;

import java.util.List;
import java.util.function.Predicate;

/** What earlier cells have left, as far as it decides how a text is read. */
record Surroundings(Types types, Predicate<String> isDefined, Schemes schemes) {
  static final Surroundings NONE = new Surroundings(Types.BUILT_IN, name -> false, Schemes.NONE);

  Surroundings with(List<Types.DataType> more) {
    return new Surroundings(types.with(more), isDefined, schemes);
  }
}
