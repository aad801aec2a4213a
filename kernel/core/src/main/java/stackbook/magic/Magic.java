package stackbook.magic;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stackbook.text.Problem;
import stackbook.text.Regex;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * A line such as {@code %%puf --cbv} or {@code %help mama}.
 *
 * @param name in lower case, without its percent signs
 * @param rest what follows the name
 */
public record Magic(boolean forCell, String name, Span line, Span rest) {
  private static final Pattern HEAD = Pattern.compile("\\s*(%%?)(\\p{L}[" + Regex.WORD + "+#]*)");

  /** The magic on this line, if it has the form of one. */
  public static Optional<Magic> on(Span line) {
    Matcher head = HEAD.matcher(Typography.plain(line.text()));
    if (!head.lookingAt()) {
      return Optional.empty();
    }
    String name = Typography.name(head.group(2)).toLowerCase(Locale.ROOT);
    Span rest = line.source().span(line.start() + head.end(), line.end());
    return Optional.of(new Magic(head.group(1).length() == 2, name, line, rest));
  }

  /** The name with its percent signs. */
  public String written() {
    return (forCell ? "%%" : "%") + name;
  }

  public List<String> words() {
    try {
      return split(rest.text());
    } catch (Problem problem) {
      throw problem.at(line);
    }
  }

  /** Splits at blanks, as a shell does. Quotes hold a word together, and are dropped. */
  public static List<String> split(String text) {
    String plain = Typography.plain(text);
    List<String> words = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      if (Character.isWhitespace(plain.charAt(at))) {
        at++;
        continue;
      }
      StringBuilder word = new StringBuilder();
      if (text.charAt(at) == '–' || text.charAt(at) == '—') {
        // Typesetting makes one dash of the two before an option's name.
        boolean oneLetter = at + 2 >= text.length() || !Character.isLetter(text.charAt(at + 2));
        word.append(oneLetter || plain.charAt(at + 1) == '-' ? "-" : "--");
        at++;
      }
      while (at < text.length() && !Character.isWhitespace(plain.charAt(at))) {
        char c = plain.charAt(at);
        boolean opens = word.isEmpty() || word.charAt(word.length() - 1) == '=';
        if (c == '"' || (c == '\'' && opens)) { // elsewhere it is a prime, as in X'
          at = quoted(text, text.charAt(at) == c ? text : plain, at, word);
        } else {
          word.append(c >= 'ﬀ' && c <= 'ﬆ' ? Typography.name(String.valueOf(c)) : c);
          at++;
        }
      }
      words.add(word.toString());
    }
    return words;
  }

  /** Appends the text between two quotes, found in {@code view}, and gives the offset behind. */
  private static int quoted(String text, String view, int start, StringBuilder word) {
    char quote = view.charAt(start);
    for (int at = start + 1; at < text.length(); at++) {
      if (view.charAt(at) == quote) {
        return at + 1;
      }
      if (text.startsWith("\\" + quote, at)) {
        at++;
      }
      word.append(text.charAt(at));
    }
    throw Problem.usage("a quote in the options is not closed")
        .hint("Add a closing " + quote + ".");
  }
}
