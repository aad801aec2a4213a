package stackbook.puf.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stackbook.puf.syntax.Token.Kind;

/**
 * Drops type annotations, as in {@code (x : int)}, {@code f x : int = e} and {@code f :: Int ->
 * Int}. The colons also build lists, so what follows one is a type only if its names are those of
 * types, and none of them is used as a variable.
 */
final class Annotations {
  private static final Set<String> POSTFIX = Set.of("list", "option");

  private final List<Token> all;
  private final Surroundings around;

  /** The names that stand somewhere where no type can. */
  private final Set<String> variables = new HashSet<>();

  private Annotations(List<Token> all, Surroundings around) {
    this.all = all;
    this.around = around;
    boolean inType = false;
    for (int i = 0; i < all.size(); i++) {
      Token token = all.get(i);
      inType = token.is(Kind.COLON) || (inType && token.canStandInType() && !endsType(i));
      if (!inType && token.is(Kind.NAME)) {
        variables.add(token.text());
      }
    }
  }

  /** Only {@code ->} and {@code *} join types behind a bracket that closes. */
  private boolean endsType(int i) {
    Token before = all.get(i - 1);
    return (TypeLines.startsLine(all, i) && all.get(i).column() == 0)
        || (before.nesting() < 0
            && all.get(i).is(Kind.NAME)
            && !POSTFIX.contains(all.get(i).text()));
  }

  static List<Token> dropped(List<Token> all, Surroundings around) {
    Annotations annotations = new Annotations(all, around);
    List<Token> kept = new ArrayList<>();
    for (int i = 0; i < all.size(); ) {
      Token token = all.get(i);
      int behindSignature = annotations.behindSignature(i);
      int behindType = token.is(Kind.COLON) ? annotations.behindType(i) : i;
      if (behindSignature > i) {
        kept.add(new Token(Kind.SEMICOLON, ";", token.span()));
      } else if (behindType == i) {
        kept.add(token);
      }
      i = Math.max(i + 1, Math.max(behindSignature, behindType));
    }
    return kept;
  }

  /** Behind {@code f :: type}, if a definition of f follows. Otherwise the index itself. */
  private int behindSignature(int first) {
    if (!all.get(first).is(Kind.NAME)
        || !all.get(first + 1).is("::", Kind.COLON)
        || !TypeLines.beginsAt(all, first)) {
      return first;
    }
    int end = TypeLines.end(all, first);
    int next = all.get(end).is(Kind.SEMICOLON) ? end + 1 : end;
    boolean isSignature =
        end > first + 2
            && all.subList(first + 2, end).stream().allMatch(Token::canStandInType)
            && all.get(next).is(all.get(first).text())
            && !awaitsCons(first);
    return isSignature ? end : first;
  }

  /** Whether the last {@code case} has had only its {@code []}, so that this is its other half. */
  private boolean awaitsCons(int index) {
    int arrows = 0;
    boolean hasNil = false;
    for (int i = index - 1; i > 0 && arrows < 2; i--) {
      if (all.get(i).is(Kind.OF)) {
        return hasNil;
      } else if (all.get(i).is(Kind.ARROW)) {
        arrows++;
        hasNil = all.get(i - 1).is(Kind.RIGHT_BRACKET);
      }
    }
    return false;
  }

  /**
   * Behind a type that reaches from this colon up to a {@code )} or {@code =}. Otherwise the colon.
   */
  private int behindType(int colon) {
    boolean named = false;
    int depth = 0;
    for (int i = colon + 1; ; i++) {
      Token token = all.get(i);
      if (depth == 0
          && (token.is(Kind.RIGHT_PAREN) || token.is(Kind.EQUALS) || token.is(Kind.COMMA))) {
        return named ? i : colon;
      } else if (!token.canStandInType() || (depth == 0 && token.nesting() < 0)) {
        return colon;
      } else if (token.is(Kind.NAME)
          && !(named && POSTFIX.contains(token.text()))
          && !isType(token, all.get(colon))) {
        return colon;
      }
      named |= token.is(Kind.NAME) || token.is(Kind.TYPE_VARIABLE);
      depth += token.nesting();
    }
  }

  /** OCaml's types stand behind {@code :}, and Haskell's behind {@code ::}. */
  private boolean isType(Token name, Token colon) {
    String text = name.text();
    return around.types().isType(text)
        && !variables.contains(text)
        && !around.isDefined().test(text)
        && around.types().constructor(text) == null
        && (name.isCapitalized() || colon.text().equals(":"));
  }
}
