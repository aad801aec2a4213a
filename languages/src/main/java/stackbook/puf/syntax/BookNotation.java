package stackbook.puf.syntax;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes our own short phrases of PuF, those of tasks and of the help, as the book does. */
public final class BookNotation {
  private static final Pattern FUNCTION = Pattern.compile("\\bfn (\\w+(?:, [\\w…-]+)*) =>");

  private BookNotation() {}

  /** Only for text in which {@code ;} parts two definitions of a {@code let}, or two cases. */
  public static String of(String phrase) {
    StringBuilder text = new StringBuilder();
    int done = 0;
    for (Matcher head = FUNCTION.matcher(phrase); head.find(); done = head.end()) {
      text.append(phrase, done, head.start());
      text.append("fun ").append(head.group(1).replace(",", "")).append(" ->");
    }
    return text.append(phrase.substring(done))
        .toString()
        .replace("letrec", "let rec")
        .replace("; …; yn", " and … and yn")
        .replaceAll("\\bcase (\\w+) of (\\[\\] -> [^;\\n]*);", "match $1 with $2 |")
        .replaceAll("\\b(let \\w+ = \\w+); ", "$1 in let ")
        .replace(" : ", " :: ");
  }
}
