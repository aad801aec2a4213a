package stackbook.wim.term;

import stackbook.text.Typography;

/** How atoms are spelt: which need quotes in Prolog text, and which in a listing. */
public final class Names {
  public static final String NIL = "[]";
  public static final String CONS = "[|]";
  public static final String CURLY = "{}";

  /** The letters that may follow a backslash, and the characters that they stand for. */
  public static final String ESCAPES = "abtnvfr\\'";

  public static final String ESCAPED = "\007\b\t\n\013\f\r\\'";

  private static final String SYMBOLS = "+-*/\\^<>=~:.?@#&$";

  private Names() {}

  /** Whether the character belongs to atoms such as {@code =..}. */
  public static boolean isSymbol(int c) {
    return c < 0x80 ? SYMBOLS.indexOf(c) >= 0 : Character.getType(c) == Character.MATH_SYMBOL;
  }

  public static boolean startsVariable(int c) {
    return c == '_' || Character.isUpperCase(c) || Character.isTitleCase(c);
  }

  public static String quotedIfNeeded(String name) {
    return isWord(name) || isSymbolic(name) || isSolo(name) ? name : quoted(name);
  }

  /** The name as one word of machine code, where some signs end a word or begin a comment. */
  public static String operand(String name) {
    boolean internal = name.startsWith("$") && isWord(name.substring(1));
    boolean isSign = isSymbolic(name) || isSolo(name) || name.equals(CONS);
    boolean sign =
        isSign && !name.contains(":") && !name.contains(";") && !(name + "/").contains("//");
    boolean survives = Typography.name(Typography.plain(name)).equals(name);
    return (isWord(name) || internal || sign) && survives ? name : quoted(name);
  }

  public static String quoted(String name) {
    StringBuilder text = new StringBuilder("'");
    for (int at = 0; at < name.length(); at++) {
      char c = name.charAt(at);
      if (ESCAPED.indexOf(c) >= 0) {
        text.append('\\').append(ESCAPES.charAt(ESCAPED.indexOf(c)));
      } else if (Character.isISOControl(c)) {
        text.append('\\').append(Integer.toOctalString(c)).append('\\');
      } else {
        text.append(c);
      }
    }
    return text.append('\'').toString();
  }

  /** The name that an {@link #operand} stands for. */
  public static String unquoted(String word) {
    int end = word.length() - 1;
    if (end < 1 || word.charAt(0) != '\'' || word.charAt(end) != '\'') {
      return word;
    }
    StringBuilder name = new StringBuilder();
    int at = 1;
    while (at < end) {
      char c = word.charAt(at++);
      if (c == '\\' && Character.digit(word.charAt(at), 8) >= 0) {
        for (c = 0; Character.digit(word.charAt(at), 8) >= 0; at++) {
          c = (char) (8 * c + Character.digit(word.charAt(at), 8));
        }
        at++;
      } else if (c == '\\' || c == '\'') {
        int escape = ESCAPES.indexOf(word.charAt(at));
        c = escape < 0 ? word.charAt(at) : ESCAPED.charAt(escape);
        at++;
      }
      name.append(c);
    }
    return name.toString();
  }

  private static boolean isWord(String name) {
    int first = name.isEmpty() ? ' ' : name.codePointAt(0);
    boolean word = Character.isLetter(first) && !startsVariable(first);
    for (int at = 0; word && at < name.length(); at = name.offsetByCodePoints(at, 1)) {
      word = Typography.isNamePart(name.codePointAt(at));
    }
    return word;
  }

  private static boolean isSymbolic(String name) {
    boolean symbolic = !name.isEmpty() && !name.equals(".") && !name.startsWith("/*");
    for (int at = 0; symbolic && at < name.length(); at++) {
      symbolic = isSymbol(name.charAt(at));
    }
    return symbolic;
  }

  private static boolean isSolo(String name) {
    return name.equals(NIL) || name.equals(CURLY) || name.equals("!") || name.equals(";");
  }
}
