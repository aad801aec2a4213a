package stackbook.lambda;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import stackbook.lambda.Token.Kind;
import stackbook.secd.Reach;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.Spelling;
import stackbook.text.Texts;
import stackbook.text.TokenCursor;
import stackbook.text.Typography;

/** What beginners get wrong, and what to tell them. */
final class Mistakes {
  private static final String LAMBDA = "A lambda has the form `\\x. body`, with a dot.";
  private static final String ASSIGN = "Write an assignment out, as in `X = X + 1;`.";
  private static final String COMMENT = "A comment starts with `//`.";

  private static final String COMPARE = "To compare, write `==`.";
  private static final String BRACKETS = "Group with parentheses, as in `f (g x)`.";

  /** Each search for a slip compares with all definitions, so very long cells get none. */
  static final int MAX_UNITS = 200;

  private static final int MAX_NAMES = 20;
  private static final int MAX_NOTES = 3;

  /** Signs of other languages, each with what to write here. */
  private static final Map<String, String> FOREIGN =
      Map.ofEntries(
          Map.entry("->", LAMBDA),
          Map.entry("=>", LAMBDA),
          Map.entry("→", LAMBDA),
          Map.entry("++", ASSIGN),
          Map.entry("+=", ASSIGN),
          Map.entry("-=", ASSIGN),
          Map.entry("*=", ASSIGN),
          Map.entry(":=", "Assign with `X = term;`, and define with `def name = term`."),
          Map.entry("--", "To count down, write `X = X - 1;`. " + COMMENT),
          Map.entry("#", COMMENT),
          Map.entry("/*", COMMENT),
          Map.entry("&&", "For `a && b`, write `a ? b : 0`."),
          Map.entry("||", "For `a || b`, write `a ? 1 : b`."),
          Map.entry("!", "For `!a`, write `a == 0`."),
          Map.entry("<>", "Write `!=`."),
          Map.entry("[", BRACKETS),
          Map.entry("]", BRACKETS),
          Map.entry(",", "Put blanks between parameters and arguments: `\\x y. f x y`."));

  private Mistakes() {}

  static boolean isForeign(String sign) {
    return FOREIGN.containsKey(sign);
  }

  static Problem foreign(String sign, Span span) {
    boolean single = sign.codePointCount(0, sign.length()) == 1;
    String named = single ? Typography.describe(span.text().codePointAt(0)) : "`" + sign + "`";
    return Problem.syntax(named + " has no meaning in a lambda term")
        .at(span)
        .hint(FOREIGN.getOrDefault(sign, "`%help lambda` shows the notation."));
  }

  static Problem missingTerm(TokenCursor<Kind, Token> tokens) {
    Problem problem = tokens.expected("a term");
    if (tokens.sees(Kind.WHILE)) {
      return problem.hint("A loop that is an operand needs parentheses around it.");
    }
    return switch (tokens.peek(-1).kind()) {
      case DOT -> problem.hint("A lambda needs a body, as in `\\x. x`.");
      case OPERATOR -> problem.hint("An operator needs two operands. On its own it is `(+)`.");
      default -> problem.hint("A term is a name, a number, a lambda `\\x. T` or an application.");
    };
  }

  /** A term is complete, and the next token cannot follow it. */
  static Problem stray(TokenCursor<Kind, Token> tokens) {
    Token token = tokens.peek();
    Problem problem = Problem.syntax(token.describe() + " cannot stand here").at(token.span());
    return switch (token.kind()) {
      case CLOSE ->
          Problem.syntax("this " + token.describe() + " closes nothing")
              .at(token.span())
              .hint("Remove it, or add the opening one.");
      case DOT ->
          problem.hint("A dot belongs to a lambda, which starts with `\\` or `λ`: `\\x. x`.");
      case EQUALS -> problem.hint(COMPARE + " Only a name can be assigned to.");
      case COLON -> problem.hint("A colon belongs to `test ? a : b`, or follows a label.");
      default -> tokens.expected("`;`").hint("End each assignment with `;`.");
    };
  }

  static Problem unclosed(Token open, TokenCursor<Kind, Token> tokens) {
    if (!tokens.sees(Kind.END) && !tokens.sees(Kind.DEF) && !tokens.sees(Kind.CLOSE)) {
      return stray(tokens);
    }
    return Problem.syntax("this " + open.describe() + " is never closed")
        .at(open.span())
        .hint("Add the `" + (open.text().equals("(") ? ")" : "}") + "` that belongs to it.");
  }

  /** {@code NAME =} stands where an argument of the application from {@code first} would. */
  static Problem assignmentAsArgument(Token first, TokenCursor<Kind, Token> tokens) {
    Token name = tokens.peek();
    if (first.text().equals("let")) {
      return Problem.syntax("there is no `let` in lambda terms")
          .at(first.span())
          .hint("Write `x = value; body`, or `def x = value` to keep it for later cells.");
    } else if (name.startsLine() || first.kind() != Kind.NAME) {
      return Problem.syntax("a `;` is missing before the assignment to " + name.describe())
          .at(tokens.peek(-1).span())
          .hint("End each assignment with `;`. " + COMPARE);
    }
    return Problem.syntax("only a single name can stand before `=`")
        .at(first.span().to(name.span()))
        .hint("Define a function as `def f = \\x. body`, and end each assignment with `;`.")
        .hint(COMPARE);
  }

  static Problem parametersOnTheLeft(String name, Token parameter) {
    return Problem.syntax("a definition has no parameters before its `=`")
        .at(parameter.span())
        .hint("Write them as a lambda: `def " + Typography.shorten(name, 30) + " = \\x. body`.");
  }

  static Problem chainedComparison(Token operator) {
    return Problem.syntax("comparisons cannot be chained")
        .at(operator.span())
        .hint("For `a < b < c`, write `a < b ? b < c : 0`.");
  }

  static Problem secondTerm(Span span) {
    return Problem.syntax("a cell evaluates one term, and this is a second")
        .at(span)
        .hint("Give it a cell of its own, or indent it if it continues the definition above.");
  }

  static Problem definedTwice(Syntax.Unit definition) {
    return Problem.compile(quoted(definition.name()) + " is defined twice in this cell")
        .at(definition.span())
        .hint("Remove or rename one of the definitions.");
  }

  static Problem labelledTwice(Token label) {
    return Problem.compile("the label " + label.describe() + " is used twice")
        .at(label.span())
        .hint("Give each labelled term a name of its own.");
  }

  static Problem unknownLabel(Syntax.Goto jump, Set<String> labels) {
    return Problem.name("there is no label " + quoted(jump.label()))
        .at(jump.span())
        .suggest(jump.label(), labels)
        .hint("A `goto` reaches the labels of its own term or definition, written as `L: term`.");
  }

  static Problem outsideLoop(Span keyword) {
    return Problem.compile("`" + keyword.text() + "` stands outside any loop")
        .at(keyword)
        .hint("It belongs in the body of a `while`. Elsewhere, use `goto` and a label.");
  }

  static Problem leadsNowhere(Syntax.Hole hole) {
    Token after = hole.after();
    if (after.kind() == Kind.OPEN) {
      return Problem.syntax("these parentheses are empty")
          .at(hole.span())
          .hint("`()` means `go on`, and needs a loop around it or a term behind a `;`.");
    } else if (after.kind() == Kind.WHILE) {
      return Problem.syntax("no term follows this loop")
          .at(after.span())
          .hint("Write the result behind it, as in `while (X < 3) (X = X + 1;) X`.");
    } else if (hole.span().text().endsWith(":")) {
      return Problem.syntax("no term follows the label " + after.describe())
          .at(hole.span())
          .hint("Write the term that a `goto` is to go on with behind the colon.");
    }
    String name = Typography.shorten(after.text(), 30);
    return Problem.syntax("no term follows the assignment to " + after.describe())
        .at(hole.span())
        .hint("Write `%s = value; term`, or `def %s = value` to keep it.".formatted(name, name))
        .hint(COMPARE);
  }

  static Problem unreachable(Span span) {
    return Problem.compile("this is never reached: the term before the `;` is already the result")
        .at(span)
        .hint("A cell evaluates one term. For a branch that just goes on, write `()`.");
  }

  static String continuedLine(Token argument) {
    return "Line %s is read as an argument of the line above, since a cell evaluates one term."
            .formatted(argument.span().line())
        + " Indent it if that is meant.";
  }

  /** Any name may be a free variable, but some are more likely a slip. A note for each of those. */
  static List<String> suspiciousNames(Reach reach, Set<String> own, Set<String> kept) {
    List<String> unknown =
        reach.variables().stream()
            .filter(name -> !reach.parameters().contains(name))
            .filter(name -> !own.contains(name) && !kept.contains(name))
            .limit(MAX_NAMES)
            .toList();
    if (unknown.isEmpty()) {
      return List.of();
    } else if (unknown.contains("then") || unknown.contains("else")) {
      return List.of("`then` and `else` are free variables here. Write `test ? a : b`.");
    }
    List<String> known = new ArrayList<>(reach.parameters());
    known.addAll(own);
    known.addAll(kept);
    return unknown.stream()
        .flatMap(name -> suspicion(name, known).stream())
        .distinct()
        .limit(MAX_NOTES)
        .toList();
  }

  private static Optional<String> suspicion(String name, Collection<String> known) {
    String free = quoted(name) + " is a free variable.";
    if (name.length() > 1 && name.chars().allMatch(c -> known.contains(Texts.of(c)))) {
      return Optional.of(
          free
              + " To apply one variable to another, put a blank between them, or use `--letters`.");
    }
    return Spelling.closest(name, known)
        .filter(meant -> name.length() > 1)
        .map(meant -> free + " Did you mean " + quoted(meant) + "?");
  }

  private static String quoted(String name) {
    return "`" + Typography.shorten(name, 40) + "`";
  }
}
