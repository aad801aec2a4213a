package stackbook.c.syntax;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import stackbook.c.preprocessing.Token;

/** The names that a cell defines outside its functions, told from its tokens without parsing. */
public final class Outline {
  private static final Set<String> BEHIND_A_NAME = Set.of("=", ";", ",", "[");

  private Outline() {}

  public static Set<String> names(List<Token> tokens) {
    Set<String> names = new LinkedHashSet<>();
    int depth = 0;
    boolean declares = false;
    boolean initializes = false;
    String function = "";
    for (int i = 1; i + 1 < tokens.size(); i++) {
      Token before = tokens.get(i - 1);
      Token token = tokens.get(i);
      Token behind = tokens.get(i + 1);
      if (token.is("(") || token.is("{") || token.is("[")) {
        if (depth++ == 0 && token.is("{") && before.is(")") && !function.isEmpty()) {
          names.add(function);
        }
      } else if (token.is(")") || token.is("}") || token.is("]")) {
        depth = Math.max(0, depth - 1);
      } else if (depth == 0 && (token.is(";") || token.is(",") || token.is("="))) {
        initializes = token.is("=");
        declares &= !token.is(";");
        function = "";
      } else if (before.is("define") && i > 1 && tokens.get(i - 2).is("#")) {
        names.add(token.text());
      } else if (depth == 0 && !initializes && Tokens.isIdentifier(token) && !before.is(":")) {
        declares |= before.is("}") ? token.gap() != Token.Gap.LINE : isType(tokens, i - 1);
        boolean isTag = before.is("class") || Tokens.TYPE_WORDS.contains(before.text());
        if (isTag
            && (behind.is("{")
                || (behind.is(":") && !tokens.get(i + 2 < tokens.size() ? i + 2 : i).is(":")))) {
          names.add(before.text() + " " + token.text());
        } else if (declares && behind.is("(")) {
          function = token.text();
        } else if (declares
            && BEHIND_A_NAME.contains(behind.text())
            && !before.text().matches("struct|class|namespace")) {
          names.add(token.text());
        }
      }
      declares &= !(depth == 0 && token.is("}") && behind.gap() == Token.Gap.LINE);
    }
    return names;
  }

  /** Whether a type may end with this token, or with the stars that end with it. */
  private static boolean isType(List<Token> tokens, int last) {
    int at = last;
    while (at > 0 && tokens.get(at).is("*")) {
      at--;
    }
    Token token = tokens.get(at);
    boolean sameLine = tokens.get(at + 1).gap() != Token.Gap.LINE;
    return Tokens.TYPE_WORDS.contains(token.text()) || (sameLine && Tokens.isIdentifier(token));
  }
}
