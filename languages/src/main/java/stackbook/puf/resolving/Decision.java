package stackbook.puf.resolving;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stackbook.puf.syntax.Expr.Arm;
import stackbook.puf.types.Constructor;

/**
 * A match as a tree of tests. The part that is tested next is always the leftmost that the first
 * remaining case asks for. So no part is tested twice, and none is evaluated unless trying the
 * cases one by one would evaluate it too.
 */
public sealed interface Decision {
  /** A subject, or a piece of one. */
  final class Part {
    public final String title;

    Part(String title) {
      this.title = title;
    }
  }

  /**
   * @param otherwise for all values that have no branch, or null if there are none
   */
  record Test(Part part, List<Branch> branches, @Nullable Decision otherwise) implements Decision {}

  record Branch(Constructor head, List<Part> fields, Decision next) {}

  /**
   * The patterns of this arm fit.
   *
   * @param otherwise what follows if its guards fail, or null if they cannot
   */
  record Take(Arm arm, Map<String, Part> variables, @Nullable Decision otherwise)
      implements Decision {}

  record Fail() implements Decision {}
}
