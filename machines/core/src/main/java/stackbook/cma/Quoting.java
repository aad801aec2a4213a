package stackbook.cma;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import stackbook.text.Problem;

/** Bytes as a string literal of C, and back: the operand of {@code string}. */
public final class Quoting {
  private static final String ESCAPED = "\n\t\r\\\"\7\b\f\13";
  private static final String LETTERS = "ntr\\\"abfv";

  private Quoting() {}

  /** Letters stay letters if the bytes are UTF-8. Whatever cannot be read is written in octal. */
  public static String quote(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    boolean readable =
        Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes)
            && text.codePoints().allMatch(c -> c < 0x80 || Character.isLetterOrDigit(c));
    StringBuilder quoted = new StringBuilder("\"");
    for (char c :
        (readable ? text : new String(bytes, StandardCharsets.ISO_8859_1)).toCharArray()) {
      if (ESCAPED.indexOf(c) >= 0) {
        quoted.append('\\').append(LETTERS.charAt(ESCAPED.indexOf(c)));
      } else if (c < ' ' || c == 0x7f || (c > 0x7f && !readable)) {
        quoted.append(String.format(Locale.ROOT, "\\%03o", (int) c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append('"').toString();
  }

  public static byte[] unquote(String quoted) {
    if (quoted.length() < 2 || !quoted.startsWith("\"") || !quoted.endsWith("\"")) {
      throw Problem.syntax("`string` needs a text in double quotes")
          .hint("Write, for example, `string 1 \"hello\\n\"`.");
    }
    byte[] text = quoted.substring(1, quoted.length() - 1).getBytes(StandardCharsets.UTF_8);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int at = 0;
    while (at < text.length) {
      int c = text[at++];
      if (c == '\\' && at < text.length) {
        int start = at;
        for (c = 0; at < Math.min(text.length, start + 3) && text[at] >> 3 == '0' >> 3; at++) {
          c = 8 * c + text[at] - '0';
        }
        if (at == start) {
          int letter = LETTERS.indexOf(text[at]);
          c = letter < 0 ? text[at] : ESCAPED.charAt(letter);
          at++;
        }
      }
      bytes.write(c);
    }
    return bytes.toByteArray();
  }
}
