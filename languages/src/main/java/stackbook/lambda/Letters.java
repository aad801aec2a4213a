package stackbook.lambda;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import stackbook.lambda.Token.Kind;
import stackbook.text.Regex;
import stackbook.text.Typography;

/**
 * {@code --letters}: as in the textbooks, {@code λfx.f(fx)} has two variables. A letter keeps its
 * digits and primes. Words that are defined, assigned to or jumped to stay whole.
 */
final class Letters {
  private static final Pattern NAME = Pattern.compile("(?s).\\P{L}*");

  private Letters() {}

  /**
   * @param isDefined whether an earlier cell has defined a word
   */
  static List<Token> split(List<Token> tokens, Predicate<String> isDefined) {
    Set<String> whole = new HashSet<>();
    for (int i = 1; i < tokens.size(); i++) {
      if (tokens.get(i).kind() == Kind.EQUALS) {
        whole.add(tokens.get(i - 1).text());
      } else if (tokens.get(i - 1).kind() == Kind.GOTO) {
        whole.add(tokens.get(i).text());
      }
    }
    List<Token> split = new ArrayList<>();
    boolean inParameters = false;
    for (Token token : tokens) {
      inParameters = token.kind() == Kind.LAMBDA || (inParameters && token.kind() == Kind.NAME);
      boolean isWord = whole.contains(token.text()) || isDefined.test(token.text());
      if (token.kind() == Kind.NAME && (inParameters || !isWord)) {
        Regex.matches(NAME, token.span().text()).forEach(name -> split.add(part(token, name)));
      } else {
        split.add(token);
      }
    }
    return split;
  }

  private static Token part(Token word, MatchResult name) {
    int start = word.span().start();
    return new Token(
        Kind.NAME,
        Typography.name(Typography.plain(name.group())),
        word.span().source().span(start + name.start(), start + name.end()),
        word.column() + name.start(),
        word.startsLine() && name.start() == 0);
  }
}
