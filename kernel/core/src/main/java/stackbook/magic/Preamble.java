package stackbook.magic;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The comments that people and tools put above a magic, in the style of any of our languages. */
final class Preamble {
  private static final String DIRECTIVE =
      "(?:include\\s*[<\"]|(?:define|undef|ifdef|ifndef)\\s+[A-Z_]|pragma\\b)|(?<=#)(?:include|define|undef|if|ifdef|ifndef)\\b";

  /** A directive of C or PuF is no comment: passing over it would lose it. */
  private static final Pattern COMMENT =
      Pattern.compile(
          "\\s*+(?:(?://|--|;|%|#(?![ \\t]*+(?:"
              + DIRECTIVE
              + ")))[^\\n]*+"
              + "|(?s:/\\*.*?\\*/|\\(\\*.*?\\*\\))[ \\t]*+(?=\\n|$))");

  /**
   * What Quarto and nbgrader write. No language has it, so it may go even where no magic follows.
   */
  private static final Pattern OF_TOOLS =
      Pattern.compile(
          "\\s*+#(?:\\||#*+ (?!\\s*(?:include|define|undef|ifn?def|if|else|endif|pragma)\\b)\\s*\\p{L})[^\\n]*+");

  /** What is a program in no language. Without a blank, {@code %pip} is meant as a magic. */
  private static final Pattern NEVER_CODE =
      Pattern.compile(
          "\\s*+(?:(?://|%(?![%\\p{L}])|#+ (?!\\s*(?:"
              + DIRECTIVE
              + ")))[^\\n]*+|(?s:/\\*.*?\\*/|\\(\\*\\s.*?\\*\\)))");

  private static final Pattern MAYBE_CODE =
      Pattern.compile("\\s*+(?:(?:--|;)[^\\n]*+|(?s:\\(\\*.*?\\*\\)))");

  private Preamble() {}

  /**
   * @param hasLanguage if so, it is for that language to say what {@code --x;} or {@code ;} means
   */
  static boolean isAllComment(String text, boolean hasLanguage) {
    int end = 0;
    for (int next = 0; next >= 0; ) {
      end = next;
      next =
          Math.max(behind(NEVER_CODE, text, end), hasLanguage ? -1 : behind(MAYBE_CODE, text, end));
    }
    return text.substring(end).isBlank();
  }

  /** The offset behind the comment that comes next from this offset on, or -1. */
  static int behindComment(String text, int offset) {
    return behind(COMMENT, text, offset);
  }

  static int behindLineOfTool(String text, int offset) {
    return behind(OF_TOOLS, text, offset);
  }

  private static int behind(Pattern pattern, String text, int offset) {
    Matcher matcher = pattern.matcher(text).region(offset, text.length());
    return matcher.lookingAt() ? matcher.end() : -1;
  }
}
