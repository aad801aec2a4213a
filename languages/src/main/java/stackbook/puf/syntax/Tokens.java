package stackbook.puf.syntax;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import stackbook.puf.syntax.Token.Kind;
import stackbook.puf.types.Constructor;
import stackbook.puf.types.Types;
import stackbook.text.TokenCursor;

/**
 * The parser's place in the text. The notations use {@code =} and {@code ;} for several things, and
 * slides leave the {@code ;} out at the end of a line, so the parser often has to look ahead.
 */
final class Tokens extends TokenCursor<Kind, Token> {
  /** How many tokens of an alternative's pattern are looked at in advance. */
  private static final int LOOKAHEAD = 2_000;

  final Surroundings around;
  private final boolean hasWhere;
  private final boolean hasFunction;

  Tokens(List<Token> all, Surroundings around) {
    super(all);
    this.around = around;
    IntPredicate opensDefinitions =
        i -> seesDefinition(i + 1) || seesEquation(i + 1) || peek(i + 1).nesting() > 0;
    this.hasWhere =
        isKeyword("where", i -> i > 0 && peek(i).column() > 0 && opensDefinitions.test(i));
    IntPredicate startsArm =
        i -> seesArmWithChoices(i) || (peek(i).isCapitalized() && reaches(i, Kind.ARROW));
    this.hasFunction =
        isKeyword("function", i -> peek(i + 1).is(Kind.BAR) || startsArm.test(i + 1));
  }

  /** A word is a keyword if nothing defines it, and if it looks like one wherever it stands. */
  private boolean isKeyword(String word, IntPredicate looksSo) {
    return !around.isDefined().test(word)
        && IntStream.range(0, all().size()).filter(i -> peek(i).is(word)).allMatch(looksSo);
  }

  boolean seesWhere() {
    return hasWhere && peek().is("where");
  }

  boolean seesFunction() {
    return hasFunction && peek().is("function");
  }

  /** Whether {@code as name} follows. Haskell's programs often call a list {@code as}. */
  boolean seesAlias(int ahead) {
    return peek(ahead).is("as") && peek(ahead + 1).is(Kind.NAME) && !peek(ahead + 1).is("when");
  }

  Types types() {
    return around.types();
  }

  boolean startsLine() {
    return atStart() || previous().span().line() < peek().span().line();
  }

  int column() {
    return peek().column();
  }

  /** Whether {@code name parameters =} or {@code (pattern) =} begins this many tokens ahead. */
  boolean seesDefinition(int ahead) {
    Kind first = peek(ahead).kind();
    if (first != Kind.NAME && first != Kind.LEFT_PAREN) {
      return false;
    }
    int line = peek(ahead).span().line();
    for (int i = ahead; ; i++) {
      switch (peek(i).kind()) {
        case NAME, LEFT_PAREN, RIGHT_PAREN, COMMA -> {
          if (peek(i).span().line() > line) {
            return false;
          }
        }
        default -> {
          return peek(i).kind() == Kind.EQUALS;
        }
      }
    }
  }

  /** Whether something like {@code [] ->} or {@code Some x when} begins this many tokens ahead. */
  boolean seesArm(int ahead) {
    int behind = behindPattern(ahead);
    return behind > ahead
        && (peek(behind).is(Kind.ARROW)
            || seesGuard(behind, Kind.ARROW)
            || (peek(behind).is("when") && reaches(behind + 1, Kind.ARROW)));
  }

  /** Whether the next pattern is followed by {@code ->} at once. */
  boolean seesUnguardedArm() {
    return peek(behindPattern(0)).is(Kind.ARROW);
  }

  /** Whether the patterns of an alternative go on behind the next {@code |}. */
  boolean seesChoice(int ahead) {
    int behind = peek(ahead).is(Kind.BAR) ? behindPattern(ahead + 1) : ahead;
    Token first = peek(ahead + 1);
    boolean isOneName = behind == ahead + 2 && first.is(Kind.NAME) && !first.is("_");
    boolean isCondition = isOneName && types().constructor(first.text()) == null;
    Token next = peek(behind);
    boolean endsPattern =
        next.is(Kind.ARROW) || next.is(Kind.BAR) || next.is(Kind.RIGHT_PAREN) || next.is("when");
    return behind > ahead + 1 && !isCondition && endsPattern;
  }

  /** Whether an alternative begins here, perhaps with several patterns, as in {@code A | B ->}. */
  boolean seesArmWithChoices(int ahead) {
    int start = ahead;
    while (!seesArm(start) && behindPattern(start) > start && seesChoice(behindPattern(start))) {
      start = behindPattern(start) + 1;
    }
    return seesArm(start);
  }

  /** Where a pattern ends that begins this many tokens ahead; or that number, if none does. */
  private int behindPattern(int ahead) {
    int depth = 0;
    int wanted = 1;
    boolean isHead = true;
    for (int i = ahead; i < ahead + LOOKAHEAD && depth >= 0; i++) {
      Token token = peek(i);
      if (depth == 0 && wanted == 0) {
        if (!token.is(Kind.COLON)
            && !token.is(Kind.COMMA)
            && !token.text().equals("@")
            && !seesAlias(i)) {
          return i;
        }
        wanted = 1;
        isHead = true;
      } else if (!token.is(Kind.MINUS)) {
        if (!canStandInPattern(token, depth)) {
          return ahead;
        }
        depth += token.nesting();
        Constructor head = isHead && token.is(Kind.NAME) ? types().constructor(token.text()) : null;
        wanted += depth > 0 ? 0 : head != null && !seesEndOfPattern(i + 1) ? head.arity() - 1 : -1;
        isHead = false;
      }
    }
    return ahead;
  }

  private boolean seesEndOfPattern(int ahead) {
    return peek(ahead).is(Kind.ARROW) || peek(ahead).is(Kind.COLON);
  }

  private static boolean canStandInPattern(Token token, int depth) {
    return switch (token.kind()) {
      case NAME, NUMBER, TRUE, FALSE, LEFT_PAREN, LEFT_BRACKET, RIGHT_PAREN, RIGHT_BRACKET -> true;
      case COLON, COMMA, SEMICOLON, BAR -> depth > 0;
      default -> depth > 0 && token.text().equals("@");
    };
  }

  /** Whether {@code | condition} and then this sign begin this many tokens ahead. */
  boolean seesGuard(int ahead, Kind sign) {
    return peek(ahead).is(Kind.BAR)
        && reaches(ahead + 1, sign)
        && (peek(ahead + 1).is("otherwise") || !beginsWithPattern(ahead + 1));
  }

  private boolean beginsWithPattern(int ahead) {
    Token behind = peek(behindPattern(ahead));
    return behind.is(Kind.ARROW) || behind.is("when");
  }

  /** Whether this sign comes before anything else that could end a condition. */
  private boolean reaches(int ahead, Kind sign) {
    Set<Kind> ends = EnumSet.of(sign, Kind.ARROW, Kind.BAR, Kind.SEMICOLON, Kind.CASE, Kind.FN);
    int depth = 0;
    for (int i = ahead; i < ahead + LOOKAHEAD && depth >= 0 && !peek(i).is(Kind.END); i++) {
      depth += peek(i).nesting();
      Kind kind = peek(i).kind();

      if (depth == 0 && ends.contains(kind)) {
        return kind == sign;
      }
    }
    return false;
  }

  /** Whether a name and patterns begin this many tokens ahead, and then {@code =} or a guard. */
  boolean seesEquation(int ahead) {
    int line = peek(ahead).span().line();
    int depth = 0;
    for (int i = ahead + 1; peek(ahead).is(Kind.NAME); i++) {
      Token token = peek(i);
      if (depth == 0 && token.is(Kind.BAR)) {
        return seesGuard(i, Kind.EQUALS);
      } else if (token.span().line() > line) {
        return false;
      } else if ((token.is(Kind.MINUS) && peek(i - 1).nesting() > 0)
          || (depth > 0 && token.is(Kind.SEMICOLON))) {
        // `f (-1) = 0` compares, unless it is one of several equations.
        if (!isDefinedAgain(ahead)) {
          return false;
        }
      } else if (!canStandInPattern(token, depth)
          && !token.is(Kind.COMMA)
          && !(token.text().equals("@") && peek(i + 1).nesting() > 0)) {
        return token.is(Kind.EQUALS) && depth == 0;
      }
      depth += token.nesting();
    }
    return false;
  }

  private boolean isDefinedAgain(int ahead) {
    for (int i = ahead + 1; i < ahead + LOOKAHEAD && !peek(i).is(Kind.END); i++) {
      boolean begins =
          peek(i - 1).is(Kind.SEMICOLON) || peek(i - 1).span().line() < peek(i).span().line();
      if (begins && peek(i).is(peek(ahead).text())) {
        return true;
      }
    }
    return false;
  }
}
