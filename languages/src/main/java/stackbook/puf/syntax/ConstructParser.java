package stackbook.puf.syntax;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stackbook.extension.NewWords;
import stackbook.extension.Phrase;
import stackbook.puf.syntax.Token.Kind;
import stackbook.text.Problem;

/** Reads the expressions that extensions add to PuF. */
final class ConstructParser {
  private final Parser parser;
  private final Tokens tokens;
  private final Schemes schemes;

  private final Map<Integer, Problem> failures = new HashMap<>();

  ConstructParser(Parser parser, Tokens tokens) {
    this.parser = parser;
    this.tokens = tokens;
    this.schemes = tokens.around.schemes();
  }

  boolean seesStart() {
    return !schemes.beginningWith(tokens.peek(), false).isEmpty();
  }

  /** Whether a new construct stands here that begins like a definition. */
  boolean seesWhole() {
    int start = tokens.position();
    boolean found =
        seesStart()
            && NewWords.either(
                tokens,
                failures,
                () -> parser.enclosed(this::construct) instanceof Expr.Construct,
                () -> false);
    tokens.backTo(start);
    return found;
  }

  /** A sign before an expression binds more tightly than an application, as in {@code f !r}. */
  boolean seesSign() {
    return tokens.sees(Kind.NEW_WORD) && !tokens.peek().isWord() && seesStart();
  }

  boolean seesOperator(Expr left) {
    return !schemes.behind(left, tokens.peek(), false).isEmpty();
  }

  /** What begins with a new word or sign. */
  Expr construct() {
    Supplier<Expr> last = seesSign() ? parser::atom : parser::expression;
    return read(schemes.beginningWith(tokens.peek(), false), List.of(), tokens.peek(), last);
  }

  /** What begins with a keyword of PuF is an extension's if it can be, and else PuF's own. */
  Expr constructOr(Supplier<Expr> builtIn) {
    Layout layout = parser.layout();
    return NewWords.either(tokens, failures, () -> parser.within(layout, this::construct), builtIn);
  }

  /** The next operator with its operands, or null if it binds more weakly than this. */
  @Nullable Expr operation(Token first, Expr left, int weakest) {
    List<List<String>> patterns = schemes.behind(left, tokens.peek(), false);
    if (patterns.isEmpty() || tokens.sees(Kind.SEMICOLON)) {
      return null;
    }
    String sign = tokens.peek().text();
    Operator like = Scanner.OPERATORS.get(NewWords.model(sign));
    int precedence = like == null ? 0 : like.precedence;
    boolean isPostfix = patterns.stream().allMatch(NewWords::isPostfix);
    int right = precedence + (like == null && NewWords.groupsToTheRight(sign) ? 0 : 1);
    return precedence < weakest && !isPostfix
        ? null
        : read(patterns, List.of(left), first, () -> parser.operation(right));
  }

  /** In parentheses, an extension may give {@code ;} a meaning. */
  Expr sequence() {
    Token first = tokens.peek();
    Expr left = parser.expression();
    return tokens.sees(Kind.SEMICOLON) && seesOperator(left)
        ? read(schemes.behind(left, tokens.peek(), false), List.of(left), first, this::sequence)
        : left;
  }

  private Expr read(
      List<List<String>> patterns, List<Object> begun, Token first, Supplier<Expr> last) {
    NewWords.Instance instance = NewWords.read(patterns, begun, tokens, new Parts(last));
    return schemes.construct(instance, tokens.since(first), tokens.around);
  }

  private final class Parts implements NewWords.Reader {
    /** Reads an expression at the end of a pattern. */
    private final Supplier<Expr> last;

    Parts(Supplier<Expr> last) {
      this.last = last;
    }

    @Override
    public Schemes schemes() {
      return schemes;
    }

    @Override
    public boolean sees(String literal) {
      return tokens.peek().text().equals(literal)
          || (tokens.sees(Kind.ARROW) && literal.matches("[-=]>|[⇒→]"));
    }

    @Override
    public boolean fits(String hole) {
      return switch (Phrase.kind(hole)) {
        case 'q' -> tokens.sees(Kind.NUMBER);
        case 'e' -> seesExpression();
        case 's' -> false;
        default -> tokens.sees(Kind.NAME);
      };
    }

    private boolean seesExpression() {
      return switch (tokens.peek().kind()) {
        case NAME, NUMBER, TRUE, FALSE, HASH, LEFT_PAREN, LEFT_BRACKET -> true;
        case FN, IF, LET, LETREC, CASE, MINUS, NEG, NOT -> true;
        default -> seesStart();
      };
    }

    /** An expression ends early where what follows it could be taken for a part of it. */
    @Override
    public Object read(String hole, String follower) {
      if (Phrase.kind(hole) == 'x') {
        return new Expr.Name(tokens.peek().text(), tokens.next().span());
      } else if (hole.startsWith("q") || Phrase.isHole(follower) || follower.matches("[(\\[#]")) {
        return parser.atom();
      } else if (follower.isEmpty()) {
        return last.get();
      }
      boolean isOperator = Scanner.OPERATORS.containsKey(follower) || follower.matches("[:=-]");
      return parser.enclosed(isOperator ? parser::application : parser::expression);
    }
  }
}
