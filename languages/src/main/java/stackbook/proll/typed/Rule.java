package stackbook.proll.typed;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.proll.syntax.Term;
import stackbook.text.Span;
import stackbook.wim.term.Cells;

/**
 * A clause in the lecture's form, {@code p(X1, …, Xk) <- g1, …, gn}: its head holds only distinct
 * variables.
 *
 * @param ofHead how many of the goals stand for arguments of the head
 * @param inLibrary whether it is none of the user's, so that it has no place in a cell
 */
public record Rule(
    List<String> formals, List<Goal> goals, int ofHead, Span span, boolean inLibrary) {
  /**
   * The root that the first argument must have, as an operand of {@code uatom} or {@code ustruct}.
   * Null if the unifications at the start of the body demand none.
   */
  public @Nullable String key() {
    for (Goal goal : goals) {
      if (formals.isEmpty() || !(goal instanceof Goal.Unification unification)) {
        break;
      } else if (unification.left() instanceof Term.Variable left
          && left.name().equals(formals.get(0))) {
        Term right = unification.right();
        if (right instanceof Term.Struct
            || (right instanceof Term.Int n && Cells.fitsOneCell(n.value()))) {
          return Term.root(right);
        }
      }
    }
    return null;
  }
}
