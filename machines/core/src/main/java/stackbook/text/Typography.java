package stackbook.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Text as people bring it, from Windows or out of a PDF. Scanners look at characters through {@link
 * #plain}, except inside strings and quoted atoms, whose content stays as it was written.
 */
public final class Typography {
  private Typography() {}

  /** The text without a byte-order mark, and with {@code \n} at the end of its lines. */
  static String withPlainLineEnds(String text) {
    String body = text.startsWith("\uFEFF") ? text.substring(1) : text;
    return body.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** The keyboard's character for a typographic blank, quote or dash; any other as it is. */
  static int plain(int c) {
    if (c < 0x80) {
      return c;
    }
    return switch (c) {
      case '‘', '’', '‚', '‛', '′' -> '\'';
      case '“', '”', '„', '‟', '″' -> '"';
      case '‐', '‑', '‒', '–', '—', '−' -> '-';
      case '∗' -> '*';
      case '∣' -> '|';
      case 'ˆ' -> '^';
      case '˜', '∼' -> '~';
      case 0x200B, 0x2060, 0xFEFF -> ' ';
      default -> Character.isSpaceChar(c) ? ' ' : c;
    };
  }

  /** The text with each character made {@link #plain(int)}. Offsets stay the same. */
  public static String plain(String text) {
    char[] characters = text.toCharArray();
    for (int at = 0; at < characters.length; at++) {
      characters[at] = (char) plain(characters[at]);
    }
    return new String(characters);
  }

  /** Whether the character may stand in a name behind its first letter. */
  public static boolean isNamePart(int c) {
    int type = Character.getType(c);
    boolean isAccent =
        type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
    return Character.isLetterOrDigit(c) || c == '_' || (c >= '₀' && c <= '₉') || isAccent;
  }

  /** One spelling for a name: ligatures are taken apart, accents joined, subscripts raised. */
  public static String name(String written) {
    return Normalizer.normalize(written, Normalizer.Form.NFKC);
  }

  /** A character as a message names it, such as {@code `×` (U+00D7 MULTIPLICATION SIGN)}. */
  public static String describe(int c) {
    if (c > ' ' && c < 0x7f) {
      return "`" + (char) c + "`";
    }
    String name = CharacterNames.of(c);
    String code = String.format(Locale.ROOT, "U+%04X%s", c, name == null ? "" : " " + name);
    int type = Character.getType(c);
    boolean visible =
        (name != null || type == Character.OTHER_LETTER)
            && type != Character.CONTROL
            && type != Character.FORMAT;
    return visible ? "`" + Texts.of(c) + "` (" + code + ")" : code;
  }

  /** The text, cut with an ellipsis if it has more than this many characters. */
  public static String shorten(String text, int length) {
    if (text.length() <= length) {
      return text;
    }
    int end = Math.max(0, length - 1);
    return text.substring(
            0, Character.isLowSurrogate(text.charAt(end)) ? Math.max(0, end - 1) : end)
        + "…";
  }

  /** A number with its thousands set off, the same under every locale. */
  public static String grouped(long number) {
    return String.format(Locale.US, "%,d", number);
  }

  /** A number with its noun: {@code 1 step}, {@code 2,000 steps}. */
  public static String counted(long number, String noun) {
    return grouped(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** A serial number as it stands below a name, as in x₁₂. For 0 that is nothing. */
  public static String subscript(int number) {
    StringBuilder digits = new StringBuilder();
    for (int rest = number; rest > 0; rest /= 10) {
      digits.append((char) ('₀' + rest % 10));
    }
    return digits.reverse().toString();
  }

  /** Names in backquotes, as in {@code `a`, `b` and `c`}, or beyond so many with a count. */
  public static String listed(List<String> names, int atMost) {
    List<String> items = new ArrayList<>();
    names.stream().limit(atMost).forEach(name -> items.add("`" + shorten(name, 60) + "`"));
    if (names.size() > atMost) {
      items.add(grouped(names.size() - atMost) + " more");
    }
    String last = items.remove(items.size() - 1);
    return items.isEmpty() ? last : String.join(", ", items) + " and " + last;
  }
}
