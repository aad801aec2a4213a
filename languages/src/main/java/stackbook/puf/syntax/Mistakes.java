package stackbook.puf.syntax;

import stackbook.puf.syntax.Token.Kind;
import stackbook.text.Problem;

/** Syntax errors for which the cure depends on what the writer probably meant. */
public final class Mistakes {
  private Mistakes() {}

  /** The next token cannot begin an expression. */
  static Problem noExpression(Tokens tokens) {
    Token found = tokens.peek();
    Kind behind = tokens.peek(1).kind();
    if (found.isKeyword() && behind == Kind.EQUALS) {
      return keyword(found);
    }
    return switch (found.kind()) {
      case RIGHT_PAREN, RIGHT_BRACKET, IN, THEN, ELSE, OF, AND, BAR, ARROW, INCLUDE, COMMA ->
          followsExpression(tokens.previous()) ? stray(tokens) : missingExpression(tokens);
      default -> missingExpression(tokens);
    };
  }

  private static boolean followsExpression(Token previous) {
    return switch (previous.kind()) {
      case NAME, NUMBER, TRUE, FALSE, RIGHT_PAREN, RIGHT_BRACKET, SEMICOLON -> true;
      default -> false;
    };
  }

  private static Problem missingExpression(Tokens tokens) {
    Problem problem = tokens.expected("an expression");
    Token previous = tokens.previous();
    if (previous.kind() == Kind.LEFT_PAREN && Operator.of(tokens.peek()) != null) {
      return problem.hint(
          "An operator in brackets stands alone, as in `(+)`. Otherwise write `fn x => x + 1`.");
    }
    return previous.equals(tokens.peek()) || previous.kind() == Kind.END
        ? problem.hint("Begin with a definition such as `f x = x + 1;`, or with an expression.")
        : problem.hint("Something is missing behind " + previous.describe() + ".");
  }

  /** An expression is complete, and the next token belongs to nothing. */
  static Problem stray(Tokens tokens) {
    Token found = tokens.peek();
    Problem problem = Problem.syntax(found.describe() + " is not expected here").at(found.span());
    if (tokens.seesArm(found.kind() == Kind.BAR ? 1 : 0)) {
      return problem.hint(
          "An alternative belongs to a `case`, and none is open. A function begins with `fn`.");
    }
    return problem.hint(
        switch (found.kind()) {
          case RIGHT_PAREN, RIGHT_BRACKET -> "No bracket is open. Remove it, or add its partner.";
          case IN -> "`in` belongs to a `let` or a `letrec`, and none is open.";
          case THEN, ELSE -> "It belongs to an `if`, and none is open.";
          case OF -> "It belongs to a `case` or a `match`, and none is open.";
          case AND -> "`and` joins definitions. Conditions are joined by `&&`.";
          case BAR -> "`|` separates alternatives. Conditions are joined by `||`.";
          case ARROW -> "A function is written `fn x => e`.";
          case COMMA -> "A tuple needs brackets: `(1, 2)`. Arguments have no commas: `f x y`.";
          case TYPE_VARIABLE -> "It belongs in a type. There are no strings or characters.";
          case INCLUDE -> "Put `#include` at the top of the cell.";
          case LET, LETREC -> "Is an `in` missing before it? As an argument it needs brackets.";
          default -> "Is an operator or a `;` missing before it?";
        });
  }

  /** The next token stands where a variable or a pattern should. */
  static Problem noPattern(Tokens tokens) {
    String hint = "A name begins with a letter. A pattern such as `[]` or `(x, y)` would do too.";
    return tokens.peek().isKeyword()
        ? keyword(tokens.peek())
        : tokens.expected("a name").hint(hint);
  }

  private static Problem keyword(Token found) {
    return Problem.syntax(found.describe() + " is a keyword and cannot be a name")
        .at(found.span())
        .hint("Choose another name, such as `" + found.text() + "'`, or add what is missing here.");
  }

  static String mixedSeparators(Token open, int elements) {
    return "Line %s: `,` and `;` both separate elements, so this list has %s."
            .formatted(open.span().line(), elements)
        + " For a list of tuples, put each in parentheses: `[(1, 2); (3, 4)]`.";
  }

  static Problem bareArgument(Token found) {
    return Problem.syntax("an argument that begins with " + found.describe() + " needs brackets")
        .at(found.span())
        .hint("Write `f (" + found.text() + " …)`. If it is no argument, something is missing.");
  }

  static Problem unclosed(Token open, Tokens tokens) {
    String close = open.kind() == Kind.LEFT_PAREN ? "`)`" : "`]`";
    if (tokens.sees(Kind.BAR) && open.kind() == Kind.LEFT_BRACKET) {
      return tokens.expected(close).hint("A list with head h and tail t is written `h : t`.");
    }
    if (tokens.sees(Kind.AND) || tokens.sees(Kind.ARROW) || tokens.seesArm(0)) {
      return stray(tokens);
    }
    Token next = tokens.peek();
    return Problem.syntax("this " + open.describe() + " is not closed")
        .at(open.span())
        .hint("Add %s before %s in line %s.", close, next.describe(), next.span().line());
  }

  public static Problem comparison(Expr.Name name) {
    return Problem.syntax("this looks like a comparison, but would define `%s` anew", name.text())
        .at(name.span())
        .hint("To compare, write `==`. To define it anew, begin with `let`.");
  }
}
