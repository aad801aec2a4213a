package stackbook.puf.syntax;

import java.util.List;
import stackbook.extension.NewWords;
import stackbook.extension.Phrase;
import stackbook.puf.syntax.Token.Kind;

/** Reads an expression that begins with a new word of an extension. */
record ConstructParser(Parser parser, Tokens tokens) implements NewWords.Reader {
  Expr construct(List<List<String>> patterns) {
    Token first = tokens.peek();
    NewWords.Instance instance = NewWords.read(patterns, tokens, this);
    return tokens.around.schemes().construct(instance, tokens.since(first), tokens.around);
  }

  @Override
  public boolean sees(String literal) {
    return tokens.peek().text().equals(literal)
        || (tokens.sees(Kind.ARROW) && literal.matches("[-=]>|[⇒→]"));
  }

  @Override
  public boolean fits(String hole) {
    return switch (hole.charAt(0)) {
      case 'q' -> tokens.sees(Kind.NUMBER);
      case 'e' ->
          !tokens.sees(Kind.END)
              && tokens.peek().nesting() >= 0
              && !tokens.sees(Kind.SEMICOLON)
              && !tokens.sees(Kind.IN);
      case 's' -> false;
      default -> tokens.sees(Kind.NAME);
    };
  }

  /** An expression ends early where what follows it could be taken for a part of it. */
  @Override
  public Object read(String hole, String follower) {
    if (hole.matches("[xy].*")) {
      return new Expr.Name(tokens.peek().text(), tokens.next().span());
    } else if (hole.startsWith("q") || Phrase.isHole(follower) || follower.matches("[(\\[#]")) {
      return parser.atom();
    } else if (follower.isEmpty()) {
      return parser.expression();
    }
    boolean isOperator = Scanner.OPERATORS.containsKey(follower) || follower.matches("[:=-]");
    return parser.enclosed(isOperator ? parser::application : parser::expression);
  }
}
