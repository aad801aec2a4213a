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

  private Preamble() {}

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
