package stackbook.browser.library;

/** Methods that take the place of String's, as {@code build.StringCalls} sees to. */
public final class Strings {
  private Strings() {}

  /** To TeaVM's, a line break or a tab is not blank. */
  public static boolean isBlank(String text) {
    return text.chars().allMatch(Character::isWhitespace);
  }
}
