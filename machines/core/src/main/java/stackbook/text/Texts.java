package stackbook.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What Java's strings have on the JVM, and lack in a browser. */
public final class Texts {
  private Texts() {}

  public static String of(int codePoint) {
    return new String(Character.toChars(codePoint));
  }

  public static List<String> characters(String text) {
    return text.codePoints().mapToObj(Texts::of).toList();
  }

  /** The lines without their ends. No empty line follows the last end. */
  public static Stream<String> lines(String text) {
    String plain = text.replace("\r\n", "\n").replace('\r', '\n');
    List<String> lines = new ArrayList<>();
    int start = 0;
    while (start < plain.length()) {
      int found = plain.indexOf('\n', start);
      int end = found < 0 ? plain.length() : found;
      lines.add(plain.substring(start, end));
      start = end + 1;
    }
    return lines.stream();
  }

  /** Each line with blanks before it, and none at the end of the text. */
  public static String indented(String text, int blanks) {
    String margin = " ".repeat(blanks);
    return lines(text).map(margin::concat).collect(Collectors.joining("\n")).stripTrailing();
  }
}
