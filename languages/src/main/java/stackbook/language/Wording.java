package stackbook.language;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import stackbook.text.Typography;

/** Compares results as text. Blanks count only within quotes, and where they part two words. */
final class Wording {
  private static final Pattern PIECE =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|[\\p{L}\\p{N}_]++|[^\\s;]");

  private Wording() {}

  /** A result of several lines may be written with {@code ;} between them. */
  static boolean same(String expected, String result) {
    List<String> found = pieces(result);
    return pieces(expected).equals(found) || pieces(Typography.plain(expected)).equals(found);
  }

  private static List<String> pieces(String text) {
    return PIECE.matcher(text).results().map(MatchResult::group).toList();
  }
}
