package stackbook.puf.resolving;

import java.util.List;
import java.util.Set;
import stackbook.puf.syntax.Scanner;
import stackbook.puf.syntax.Token;
import stackbook.text.Source;

/**
 * Keeps a check's definitions apart from the answer's. Where both have a name, it gets a mark
 * throughout the check, so that within the answer it still means the answer's.
 */
public record CheckNames(Set<String> clashing) {
  public static final CheckNames NONE = new CheckNames(Set.of());

  public List<Token> scan(Source text) {
    return Scanner.scan(text).stream()
        .map(
            token ->
                token.is(Token.Kind.NAME) && clashing.contains(token.text())
                    ? new Token(Token.Kind.NAME, token.text() + " of the check", token.span())
                    : token)
        .toList();
  }
}
