package stackbook.proll.syntax;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import stackbook.text.Typography;

/** The slides overline a variable that is initialized. It is still the same variable. */
public final class Overlines {
  /** The two combining marks, and the signs that a PDF has behind the letter in their place. */
  private static final Pattern MARK = Pattern.compile("[\u0304\u0305¯‾]");

  private Overlines() {}

  static boolean isSign(int c) {
    return c == '¯' || c == '‾';
  }

  /**
   * A variable's name without its overline. A letter such as Ā also belongs to words, so in a word
   * it counts only if the word stands in the text without it too.
   */
  public static String plain(String written, String text) {
    if (written.chars().allMatch(c -> c < 0x80)) {
      return written;
    }
    String unmarked = Typography.name(MARK.matcher(written).replaceAll(""));
    String bare = Typography.name(MARK.matcher(apart(written)).replaceAll(""));
    boolean isWord = bare.codePoints().filter(Character::isLetter).count() > 2;
    return isWord && !text.contains(bare) ? unmarked : bare;
  }

  /** The variables that are overlined where they first occur. */
  public static List<String> initialized(Term term) {
    Set<String> seen = new HashSet<>();
    List<String> names = new ArrayList<>();
    for (Term part : term.subterms()) {
      if (part instanceof Term.Variable variable
          && seen.add(variable.name())
          && MARK.matcher(apart(variable.span().text())).find()
          && !MARK.matcher(apart(variable.name())).find()) {
        names.add(variable.name());
      }
    }
    return names;
  }

  private static String apart(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFD);
  }
}
