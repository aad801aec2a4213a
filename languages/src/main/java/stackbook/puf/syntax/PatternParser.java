package stackbook.puf.syntax;

import java.util.ArrayList;
import java.util.List;
import stackbook.puf.syntax.Token.Kind;
import stackbook.puf.types.Constructor;
import stackbook.text.Nesting;
import stackbook.text.Problem;
import stackbook.text.Span;

/** Reads what stands where variables are introduced: parameters, left sides and alternatives. */
record PatternParser(Tokens tokens, Nesting nesting) {
  /** parameters = { atom [","] } */
  List<Pattern> parameters() {
    List<Pattern> parameters = new ArrayList<>();
    while (seesAtom() || tokens.peek().isKeyword()) {
      parameters.add(atom());
      tokens.accept(Kind.COMMA);
    }
    return parameters;
  }

  private boolean seesAtom() {
    return switch (tokens.peek().kind()) {
      case NAME, LEFT_PAREN, LEFT_BRACKET, NUMBER, TRUE, FALSE -> true;
      default -> false;
    };
  }

  /** pattern = tuple { "|" tuple } [ "as" name ] */
  Pattern pattern() {
    Token first = tokens.peek();
    List<Pattern> choices = new ArrayList<>(List.of(tuple()));
    while (tokens.seesChoice(0)) {
      tokens.next();
      choices.add(tuple());
    }
    if (choices.size() == 1) {
      return choices.get(0);
    }
    for (Pattern choice : choices) {
      if (!variables(choice).equals(variables(choices.get(0)))) {
        throw Problem.compile("patterns that are joined by `|` need the same variables")
            .at(choice.span())
            .hint("Write `_` for what is not used, or give each pattern a case of its own.");
      }
    }
    return Pattern.of(null, choices, tokens.since(first));
  }

  private static List<String> variables(Pattern pattern) {
    return pattern.variables().map(Expr.Name::text).sorted().toList();
  }

  /** tuple = named { "," named } */
  private Pattern tuple() {
    Token first = tokens.peek();
    List<Pattern> parts = new ArrayList<>();
    do {
      parts.add(named());
    } while (tokens.accept(Kind.COMMA));
    return parts.size() == 1
        ? parts.get(0)
        : Pattern.of(Constructor.tuple(parts.size()), parts, tokens.since(first));
  }

  /** named = list { "as" name } */
  private Pattern named() {
    Token first = tokens.peek();
    Pattern pattern = list();
    while (tokens.seesAlias(0)) {
      tokens.next();
      pattern = pattern.alias(name(tokens.next()), tokens.since(first));
    }
    return pattern;
  }

  /** list = applied [ ":" list ] */
  Pattern list() {
    Token first = tokens.peek();
    nesting.enter(first.span());
    Pattern pattern = applied();
    if (tokens.accept(Kind.COLON)) {
      pattern = Pattern.of(Constructor.CONS, List.of(pattern, list()), tokens.since(first));
    }
    nesting.leave();
    return pattern;
  }

  /** applied = Constructor atom { atom } | "-" number | atom */
  private Pattern applied() {
    Token first = tokens.peek();
    if (tokens.sees(Kind.MINUS, Kind.NUMBER)) {
      tokens.next();
      return number(-Parser.number(tokens.next(), Long.MAX_VALUE), first);
    } else if (!first.isCapitalized() || !seesField(1)) {
      return atom();
    }
    Constructor head = tokens.types().constructor(tokens.next().text());
    if (head == null) {
      throw Problem.name(first.describe() + " is not a constructor")
          .at(first.span())
          .suggest(first.text(), tokens.types().constructorNames())
          .hint("Declare it with `type` or `data`, or run the cell that does.");
    }
    List<Pattern> fields = new ArrayList<>();
    while (seesField(0)) {
      fields.add(atom());
    }
    Pattern field = fields.get(0);
    if (fields.size() != head.arity()
        || (head.components() > 1
            && field.head() != null
            && !field.head().equals(Constructor.tuple(head.components())))) {
      throw head.misused(tokens.since(first), fields.size());
    }
    return Pattern.of(head, fields, tokens.since(first));
  }

  private boolean seesField(int ahead) {
    Token token = tokens.peek(ahead);
    return switch (token.kind()) {
      case NAME -> !token.is("when") && !tokens.seesAlias(ahead);
      case LEFT_PAREN, LEFT_BRACKET, NUMBER, TRUE, FALSE -> true;
      default -> false;
    };
  }

  /** atom = name [ "@" atom ] | Constructor | number | "true" | "false" | brackets */
  Pattern atom() {
    if (!seesAtom()) {
      throw Mistakes.noPattern(tokens);
    }
    Token first = tokens.next();
    nesting.enter(first.span());
    Pattern pattern =
        switch (first.kind()) {
          case NAME -> word(first);
          case NUMBER -> number(Parser.number(first, Long.MAX_VALUE), first);
          case LEFT_PAREN -> inParentheses(first);
          case LEFT_BRACKET -> inBrackets(first);
          default ->
              Pattern.of(
                  Constructor.number(first.text(), first.is(Kind.TRUE) ? 1 : 0),
                  List.of(),
                  first.span());
        };
    nesting.leave();
    return pattern;
  }

  private Pattern word(Token word) {
    Constructor head = tokens.types().constructor(word.text());
    boolean isDeclared = tokens.types().declares(word.text());
    if (head != null && head.arity() == 0) {
      return new Pattern(head, List.of(), List.of(), !isDeclared, word.span());
    } else if (head != null && isDeclared) {
      throw head.misused(word.span(), 0);
    } else if (tokens.peek().is("@", Kind.OPERATOR)) {
      tokens.next();
      if (tokens.sees(Kind.NAME)) {
        throw Problem.syntax("a pattern cannot join lists")
            .at(tokens.previous().span())
            .hint("Take a list apart with `h : t`. `l@(h : t)` also names the whole.");
      }
      return atom().alias(name(word), tokens.since(word));
    }
    return Pattern.of(name(word));
  }

  private Pattern number(long value, Token first) {
    return Pattern.of(
        Constructor.number(Long.toString(value), value), List.of(), tokens.since(first));
  }

  /** "(" [ pattern ] ")" */
  private Pattern inParentheses(Token open) {
    Pattern inner =
        tokens.sees(Kind.RIGHT_PAREN)
            ? Pattern.of(Constructor.tuple(0), List.of(), open.span())
            : pattern();
    tokens.expect(Kind.RIGHT_PAREN, "`,` or `)`", "A tuple pattern is written `(x, y)`.");
    return inner.head() == null || inner.mayBeName()
        ? inner
        : new Pattern(inner.head(), inner.parts(), inner.names(), false, tokens.since(open));
  }

  /** "[" [ named { ( "," | ";" ) named } ] "]" */
  private Pattern inBrackets(Token open) {
    List<Pattern> elements = new ArrayList<>();
    if (!tokens.sees(Kind.RIGHT_BRACKET)) {
      do {
        elements.add(named());
      } while (tokens.accept(Kind.COMMA) || tokens.accept(Kind.SEMICOLON));
    }
    tokens.expect(Kind.RIGHT_BRACKET, "`]`", "A list with head h and tail t is written `h : t`.");
    Span span = tokens.since(open);
    Pattern list = Pattern.of(Constructor.NIL, List.of(), span);
    for (int i = elements.size() - 1; i >= 0; i--) {
      list = Pattern.of(Constructor.CONS, List.of(elements.get(i), list), span);
    }
    return list;
  }

  private static Expr.Name name(Token token) {
    return new Expr.Name(token.text(), token.span());
  }
}
