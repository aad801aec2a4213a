package stackbook.puf.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import stackbook.language.BlockComment;
import stackbook.language.TextCursor;
import stackbook.puf.syntax.Token.Kind;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Typography;

/**
 * Splits PuF into tokens. The spellings of all three notations are accepted everywhere, and so are
 * the symbols that slides print in their place.
 */
public final class Scanner extends TextCursor {
  public static final Map<String, Kind> KEYWORDS = kinds(true);

  /** Words that have a role in some places, and are names everywhere else. */
  public static final List<String> SOFT_KEYWORDS =
      List.of("as", "data", "deriving", "function", "otherwise", "type", "when", "where");

  static final Map<String, Operator> OPERATORS = operators();

  private static final Map<String, Kind> PUNCTUATION = kinds(false);

  public static final BlockComment AS_IN_ML = new BlockComment("(*", "*)", true);

  private static final String INCLUDE = "#include";
  private static final java.util.regex.Pattern TYPE_VARIABLE =
      java.util.regex.Pattern.compile("'[a-z]\\w*+(?!')");

  private final List<Token> tokens = new ArrayList<>();

  private Scanner(Source source) {
    super(source);
  }

  private static Map<String, Kind> kinds(boolean ofWords) {
    Map<String, Kind> table = new HashMap<>();
    for (Kind kind : Kind.values()) {
      kind.spellings()
          .filter(it -> Character.isLetter(it.charAt(0)) == ofWords)
          .forEach(it -> table.put(it, kind));
    }
    return Map.copyOf(table);
  }

  private static Map<String, Operator> operators() {
    Map<String, Operator> table = new HashMap<>();
    for (Operator operator : Operator.values()) {
      operator.spellings().forEach(spelling -> table.put(spelling, operator));
    }
    return Map.copyOf(table);
  }

  public static List<Token> scan(Source source) {
    Scanner scanner = new Scanner(source);
    while (scanner.at < scanner.text.length()) {
      Interrupt.check();
      scanner.start = scanner.at;
      scanner.token();
    }
    List<Token> tokens = scanner.tokens;
    int end = tokens.isEmpty() ? 0 : tokens.get(tokens.size() - 1).span().end();
    tokens.add(new Token(Kind.END, "", source.span(end, end)));
    return tokens;
  }

  private void token() {
    int c = text.codePointAt(at);
    if (Character.isWhitespace(c)) {
      at++;
    } else if (text.startsWith("//", at)) {
      at = lineEnd();
    } else if (text.startsWith("/*", at)) {
      at = BlockComment.AS_IN_C.end(source, text, at);
    } else if (text.startsWith("(*", at) && !seesTimes()) {
      at = AS_IN_ML.end(source, text, at);
    } else if (text.startsWith(INCLUDE, at)) {
      include();
    } else if (isDigit(peek(0))) {
      number();
    } else if (Character.isLetter(c) || c == '_') {
      word();
    } else if (c == '\'' && seesTypeVariable()) {
      add(Kind.TYPE_VARIABLE, taken());
    } else {
      symbol(c);
    }
  }

  /** {@code (*)} is the product, unless it begins a comment that is closed. */
  private boolean seesTimes() {
    if (!text.startsWith("(*)", at)) {
      return false;
    }
    try {
      AS_IN_ML.end(source, text, at);
      return false;
    } catch (Problem unclosed) {
      return true;
    }
  }

  /** Passes over {@code 'a}, but not over a character such as {@code 'a'}. */
  private boolean seesTypeVariable() {
    Matcher variable = TYPE_VARIABLE.matcher(text).region(at, text.length());
    boolean found = variable.lookingAt();
    at = found ? variable.end() : at;
    return found;
  }

  /** include = "#include" ( file | '"' file '"' | "<" file ">" ) */
  private void include() {
    int end = lineEnd();
    at += INCLUDE.length();
    while (at < end && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    boolean quoted = at < end && "\"'<".indexOf(text.charAt(at)) >= 0;
    String stops = quoted ? text.substring(at, ++at).replace('<', '>') : " \t;";
    int first = at;
    while (at < end && stops.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    if (at == first || (quoted && at == end)) {
      throw error("`#include` needs the name of a file")
          .hint("Write `#include lists.puf` or `#include \"my lists.puf\"`.");
    }
    String file = source.text().substring(first, at);
    at += quoted ? 1 : 0;
    add(Kind.INCLUDE, file);
  }

  private void number() {
    while (isDigit(peek(0)) || (text.startsWith("_", at) && isDigit(peek(1)))) {
      at++;
    }
    if (text.startsWith(".", at) && isDigit(peek(1))) {
      throw error("PuF has only whole numbers").hint("Leave out the fraction.");
    }
    if (at < text.length() && Character.isLetter(text.codePointAt(at))) {
      throw error("a number runs into a name")
          .hint("Write `2 * x` for a product. A name cannot begin with a digit.");
    }
    add(Kind.NUMBER, taken().replace("_", ""));
  }

  private void word() {
    skip(c -> Typography.isNamePart(c) || c == '\'');
    String word = Typography.name(taken());
    add(KEYWORDS.getOrDefault(word, Kind.NAME), word);
  }

  private void symbol(int c) {
    for (int end = Math.min(text.length(), start + 2); end > start; end--) {
      String symbol = text.substring(start, end);
      if (PUNCTUATION.containsKey(symbol) || OPERATORS.containsKey(symbol)) {
        at = end;
        add(PUNCTUATION.getOrDefault(symbol, Kind.OPERATOR), symbol);
        return;
      }
    }
    at += Character.charCount(c);
    add(Kind.STRAY, taken());
    if (c == '"' || c == '\'') {
      throw complaint(tokens.get(tokens.size() - 1));
    }
  }

  /** Why a stray token is no PuF. */
  static Problem complaint(Token stray) {
    int c = stray.text().codePointAt(0);
    return Problem.syntax(
            "PuF has no use for " + Typography.describe(stray.span().text().codePointAt(0)))
        .at(stray.span())
        .hint(
            switch (c) {
              case '"', '\'' ->
                  "There are no strings or characters: only numbers, tuples, lists and constructors.";
              case '\\' -> "A function is written `fn x => e`.";
              case '!' -> "Negation is written `not e`.";
              case '&' -> "Conjunction is written `a && b`.";

              case '{', '}' -> "Group with round brackets, and name values with `let … in …`.";
              case '.' -> "A definition ends with `;`. A list is written out: `[1, 2, 3]`.";
              case '^' -> "There is no operator for powers. Define a function.";
              default -> "Remove it, or put it in a comment: `(* … *)`.";
            });
  }

  private int lineEnd() {
    int end = text.indexOf('\n', at);
    return end < 0 ? text.length() : end;
  }

  private void add(Kind kind, String content) {
    tokens.add(new Token(kind, content, span()));
  }
}
