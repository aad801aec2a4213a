package stackbook.value;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import stackbook.text.Regex;
import stackbook.text.Source;
import stackbook.text.Typography;

/**
 * Blanks what people write around a reply: comments in the style of any of our languages, the
 * numbers or bullets of lines, and Markdown's backticks. All else keeps its place.
 */
public final class Remarks {
  public static final String NO_OPERATORS = "(?!)";

  static final String QUOTED =
      "\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|(?<![" + Regex.WORD + "'])'(?:[^'\\\\\\n]++|\\\\.)*+'";
  private static final String SIGN = "(?://|%|#(?![=<>\\\\/])|--(?=\\s|$))";
  private static final Pattern PIECE =
      Pattern.compile(
          "(?m)(?<quoted>"
              + QUOTED
              + ")|^[ \\t]*+(?:(?:```|"
              + SIGN
              + "(?!\\|)).*+)|(?<block>/\\*|#\\||(?<!\\S)\\(\\*(?!\\))|\\{-(?!\\d))"
              + "|(?<sign>(?<![^\\s,;.\\])}])"
              + SIGN
              + ")|^[ \\t]*+`|`[ \\t]*+$");
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?mi)^[ \\t]*+(?:(?:answer|solution|outcome|step) *+)?\\(?(\\d{1,6})([.):])[ \\t]++(?=[^\\s,;)\\]])(\\w++ *+=)?");
  private static final Pattern BULLET = Pattern.compile("(?m)^[ \\t]*+[-*•][ \\t]++(?=\\S)");

  private Remarks() {}

  /**
   * @param operators see {@link ValueReader#operators}
   */
  public static Source without(Source reply, String operators) {
    StringBuilder text = new StringBuilder(withoutComments(reply.text(), operators));
    String plain = Typography.plain(text.toString());
    List<MatchResult> numbers = Regex.matches(NUMBER, plain).toList();
    if (countUp(numbers)) {
      numbers.forEach(it -> blank(text, it.start(), it.end(2)));
    }
    List<MatchResult> bullets = Regex.matches(BULLET, plain).toList();
    // A single `- 3` is a number.
    if (bullets.size() > 1 || plain.matches("\\s*+(?:•|[-*] \\w++ *+=)[^\\n]*+\\s*+")) {
      bullets.forEach(it -> blank(text, it.start(), it.end()));
    }
    return reply.part(text.toString(), reply.firstLine());
  }

  /** A single {@code 1: [2]} is a list, and no numbered line. */
  private static boolean countUp(List<MatchResult> numbers) {
    if (numbers.isEmpty()) {
      return false;
    }
    MatchResult first = numbers.get(0);
    int start = Integer.parseInt(first.group(1));
    return start <= 1
        && (numbers.size() > 1 || !first.group(2).equals(":") || first.group(3) != null)
        && IntStream.range(0, numbers.size())
            .allMatch(i -> Integer.parseInt(numbers.get(i).group(1)) == start + i);
  }

  public static String withoutComments(String written, String operators) {
    String plain = Typography.plain(written);
    StringBuilder text = new StringBuilder(written);
    Matcher piece = PIECE.matcher(plain);
    Matcher operator = Pattern.compile(operators).matcher(plain).useTransparentBounds(true);
    for (int at = 0; at < plain.length() && piece.find(at); ) {
      int start = piece.start();
      at = piece.end();
      if (piece.group("block") != null) {
        String close = closing(piece.group("block"));
        int end = plain.lastIndexOf(close) < at ? -1 : plain.indexOf(close, at);
        at = end < 0 ? at : blank(text, start, end + 2);
      } else if (piece.group("sign") != null) {
        int end = plain.indexOf('\n', at) < 0 ? plain.length() : plain.indexOf('\n', at);
        at = operator.region(start, end).lookingAt() ? at : blank(text, start, end);
      } else if (piece.group("quoted") == null) {
        blank(text, start, at);
      }
    }
    return text.toString();
  }

  private static String closing(String open) {
    return switch (open) {
      case "/*" -> "*/";
      case "(*" -> "*)";
      case "{-" -> "-}";
      default -> "|#";
    };
  }

  /** Line ends stay. Gives the end. */
  public static int blank(StringBuilder text, int start, int end) {
    for (int at = start; at < end; at++) {
      text.setCharAt(at, text.charAt(at) == '\n' ? '\n' : ' ');
    }
    return end;
  }
}
