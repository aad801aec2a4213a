package stackbook.cma.threads;

import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.text.Regex;

/** The order of outcomes: as text, but numbers by their values, so that 9 comes before 10. */
final class Outcomes {
  private static final Pattern PIECE = Pattern.compile("(-?[0-9]+)|.", Pattern.DOTALL);

  private Outcomes() {}

  static int compare(String one, String other) {
    Matcher left = PIECE.matcher(one);
    Matcher right = PIECE.matcher(other);
    while (left.find() && right.find()) {
      int order =
          left.group(1) != null && right.group(1) != null
              ? new BigInteger(left.group()).compareTo(new BigInteger(right.group()))
              : Integer.compare(rank(left), rank(right));
      if (order != 0) {
        return order;
      }
    }
    int order =
        Long.compare(Regex.matches(PIECE, one).count(), Regex.matches(PIECE, other).count());
    return order != 0 ? order : one.compareTo(other);
  }

  /** Against other text, every number counts as the digit 0. */
  private static int rank(Matcher piece) {
    return piece.group(1) != null ? '0' : piece.group().codePointAt(0);
  }
}
