package stackbook.puf.syntax;

import org.jspecify.annotations.Nullable;

/**
 * What ends the expression that is being read, besides keywords and brackets.
 *
 * @param margin a line that begins at this column or left of it does not continue a top-level
 *     definition
 * @param defining whether a line such as {@code x = …} begins the next definition, rather than
 *     comparing
 * @param guardEnd in a guard, the sign that ends it
 * @param inArm whether further alternatives may belong to a {@code case} around
 */
record Layout(int margin, boolean defining, Token.@Nullable Kind guardEnd, boolean inArm) {
  /** Within what some keyword or bracket has to close, lines do not matter. */
  static final Layout ENCLOSED = new Layout(-1, false, null, false);

  static Layout behind(int margin) {
    return new Layout(margin, false, null, false);
  }

  Layout inDefinition() {
    return new Layout(margin, true, null, inArm);
  }

  Layout inAlternative() {
    return new Layout(margin, defining, null, true);
  }

  static Layout guard(Token.Kind end) {
    return new Layout(ENCLOSED.margin, false, end, false);
  }
}
