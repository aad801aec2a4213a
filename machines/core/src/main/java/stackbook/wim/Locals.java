package stackbook.wim;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import stackbook.code.Derivation;
import stackbook.code.Scope;

/**
 * What the compiler knows at an instruction of a clause, for pictures and the search tree.
 *
 * @param names of the frame's cells from FP+1 on
 * @param clause its number in its predicate, from 1; 0 in the query
 * @param goal the unification, test or built-in that the instruction belongs to, if any
 * @param initialized the cells that have got a value, whether or not it is still needed
 */
public record Locals(
    List<String> names, int clause, boolean inLibrary, @Nullable Goal goal, BitSet initialized)
    implements Scope {
  public Locals(List<String> names, int clause, boolean inLibrary, @Nullable Goal goal) {
    this(names, clause, inLibrary, goal, new BitSet());
  }

  /** A goal that is not a call. */
  public interface Goal {
    /** Its text, with the values that the variables in these cells have. */
    String text(IntFunction<@Nullable String> values);

    boolean isUnification();
  }

  /** The same, for the instructions of this goal. */
  public Locals within(Goal inner) {
    return new Locals(names, clause, inLibrary, inner, initialized);
  }

  public Locals knowing(BitSet cells) {
    return new Locals(names, clause, inLibrary, goal, cells);
  }

  public String name(int i) {
    return i >= 1 && i <= names.size() ? names.get(i - 1) : "";
  }

  @Override
  public Optional<Derivation.Address> lookUp(String name) {
    return Optional.of(new Derivation.Address("", names.indexOf(name) + 1))
        .filter(it -> it.number() > 0);
  }
}
