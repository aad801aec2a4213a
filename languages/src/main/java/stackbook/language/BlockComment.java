package stackbook.language;

import stackbook.text.Problem;
import stackbook.text.Source;

/**
 * A form of comment that has a closing sign.
 *
 * @param nests whether such a comment may hold others
 */
public record BlockComment(String open, String close, boolean nests) {
  public static final BlockComment AS_IN_C = new BlockComment("/*", "*/", false);

  /**
   * The offset behind the comment that opens at {@code start}.
   *
   * @param text the source's text as the scanner reads it
   */
  public int end(Source source, String text, int start) {
    int at = start + open.length();
    for (int depth = 1; depth > 0; ) {
      if (at >= text.length()) {
        throw Problem.syntax("this comment is not closed")
            .at(source.span(start, start + open.length()))
            .hint("End it with `" + close + "`.");
      } else if (text.startsWith(close, at)) {
        depth--;
        at += close.length();
      } else if (nests && text.startsWith(open, at)) {
        depth++;
        at += open.length();
      } else {
        at++;
      }
    }
    return at;
  }
}
