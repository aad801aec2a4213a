package stackbook.c.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import stackbook.c.preprocessing.Token;
import stackbook.c.syntax.Declaration.TypeName;
import stackbook.c.types.Basic;
import stackbook.c.types.Operator;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.Typography;

/** Parses expressions: binary operators by precedence climbing, the rest by recursive descent. */
class ExpressionParser {
  /** The most operators in a row. Later passes recurse along such a chain. */
  private static final int MAX_CHAIN = 100_000;

  private static final Map<String, String> WORDS_FOR_OPERATORS =
      Map.of("and", "&&", "or", "||", "mod", "%", "div", "/");

  final Parser parser;
  final Tokens tokens;

  ExpressionParser(Parser parser, Tokens tokens) {
    this.parser = parser;
    this.tokens = tokens;
  }

  /** expression = assignment { "," assignment } */
  Expr expression() {
    Token first = tokens.peek();
    Expr expression = assignment();
    for (int length = 0; tokens.accept(","); length++) {
      expression = new Expr.Comma(expression, assignment(), chain(first, length));
    }
    return expression;
  }

  /** assignment = conditional [ ( "=" | "+=" | … ) assignment ] */
  Expr assignment() {
    Token first = tokens.peek();
    Expr target = conditional();
    for (Expr longer = target;
        longer != null;
        longer = parser.constructs.operation(first, target, 0)) {
      target = longer;
    }
    Operator operator = Operator.assigning(tokens.peek().text());
    if (operator == null && !tokens.sees("=")) {
      return target;
    }
    tokens.next();
    return new Expr.Assign(operator, target, tokens.nested(this::assignment), tokens.since(first));
  }

  /** conditional = binary [ "?" [ expression ] ":" conditional ] */
  Expr conditional() {
    Token first = tokens.peek();
    Expr condition = binary(1);
    String symbol = WORDS_FOR_OPERATORS.get(tokens.peek().text());
    if (symbol != null && tokens.peek().isName() && tokens.peek().gap() != Token.Gap.LINE) {
      throw tokens
          .expected("an operator")
          .hint("C writes `" + symbol + "` for `" + tokens.peek().text() + "`.");
    }
    if (!tokens.accept("?")) {
      return condition;
    }
    Expr then = tokens.sees(":") ? condition : tokens.nested(this::expression);
    tokens.expect(":");
    return new Expr.Conditional(
        condition, then, tokens.nested(this::secondBranch), tokens.since(first));
  }

  Expr secondBranch() {
    return conditional();
  }

  /** binary = unary { operator unary }, with operators of at least this precedence */
  Expr binary(int precedence) {
    Token first = tokens.peek();
    Expr left = unary();
    for (int length = 0; ; length++) {
      Expr invented = parser.constructs.operation(first, left, precedence);
      Operator operator = Operator.of(tokens.peek().text());
      if (invented != null) {
        chain(first, length);
        left = invented;
        continue;
      } else if (operator == null || operator.precedence < precedence) {
        return left;
      }
      tokens.next();
      left = new Expr.Binary(operator, left, binary(operator.precedence + 1), chain(first, length));
    }
  }

  /** unary = prefix unary | "sizeof" ( "(" type ")" | unary ) | "(" type ")" unary | postfix */
  Expr unary() {
    return tokens.nested(() -> parser.constructs.expressionOr(this::builtInUnary));
  }

  private Expr builtInUnary() {
    return switch (tokens.peek().text()) {
      case "+", "-", "~", "!", "*", "&", "++", "--" -> prefixed(tokens.next());
      case "sizeof", "_Alignof" -> size(tokens.next());
      default -> startsTypeInParentheses() ? cast() : postfix(tokens.peek(), primary());
    };
  }

  private Expr prefixed(Token operator) {
    Expr operand = unary();
    return operator.text().length() == 1
        ? new Expr.Unary(operator.text(), operand, tokens.since(operator))
        : step(operator, operand, false, tokens.since(operator));
  }

  private static Expr step(Token symbol, Expr target, boolean isPostfix, Span span) {
    return new Expr.Step(symbol.is("++") ? Operator.PLUS : Operator.MINUS, target, isPostfix, span);
  }

  /** Every type is aligned to one cell. */
  private Expr size(Token keyword) {
    Expr size;
    Token opening = tokens.peek();
    if (!startsTypeInParentheses()) {
      size = new Expr.SizeOfValue(unary(), tokens.since(keyword));
    } else {
      TypeName type = typeInParentheses();
      size =
          tokens.sees("{")
              ? new Expr.SizeOfValue(compoundLiteral(opening, type), tokens.since(keyword))
              : new Expr.SizeOfType(type, tokens.since(keyword));
    }
    return keyword.is("sizeof") ? size : new Expr.Numeral(1, Basic.ULONG, size.span());
  }

  private Expr cast() {
    Token first = tokens.peek();
    TypeName type = typeInParentheses();
    return tokens.sees("{")
        ? compoundLiteral(first, type)
        : new Expr.Cast(type, unary(), tokens.since(first));
  }

  /** compound-literal = "(" type ")" "{" … "}" */
  private Expr compoundLiteral(Token first, TypeName type) {
    return postfix(
        first,
        new Expr.CompoundLiteral(type, parser.declarations.initializer(), tokens.since(first)));
  }

  boolean startsTypeInParentheses() {
    return tokens.sees("(") && tokens.startsType(tokens.peek(1));
  }

  TypeName typeInParentheses() {
    Token opening = tokens.next();
    TypeName type = parser.declarations.typeName();
    tokens.close(")", opening);
    return type;
  }

  /** postfix = primary { "[" expression "]" | arguments | ( "." | "->" ) NAME | "++" | "--" } */
  private Expr postfix(Token first, Expr primary) {
    Expr operand = primary;
    for (int length = 0; ; length++) {
      Token token = tokens.peek();
      if (tokens.accept("[")) {
        Expr index = expression();
        tokens.close("]", token);
        operand = new Expr.Index(operand, index, chain(first, length));
      } else if (tokens.accept("(")) {
        operand = new Expr.Call(operand, arguments(token), chain(first, length));
      } else if (tokens.accept(".") || tokens.accept("->")) {
        Token field = tokens.identifier("the name of a field");
        operand = new Expr.Member(operand, field, token.is("->"), chain(first, length));
      } else if (tokens.accept("++") || tokens.accept("--")) {
        operand = step(token, operand, true, chain(first, length));
      } else {
        return operand;
      }
    }
  }

  /** arguments = "(" [ assignment { "," assignment } ] ")" */
  List<Expr> arguments(Token opening) {
    List<Expr> arguments = new ArrayList<>();
    if (!tokens.sees(")")) {
      do {
        arguments.add(assignment());
      } while (tokens.accept(","));
    }
    if (tokens.peek().isName() || tokens.peek().kind() == Token.Kind.NUMBER) {
      throw tokens.expected("`,` or `)`").hint("Put a comma between two arguments.");
    }
    tokens.close(")", opening);
    return arguments;
  }

  /** primary = NAME | NUMBER | CHARACTER | STRING { STRING } | "(" ( expression | block ) ")" */
  Expr primary() {
    Token token = tokens.peek();
    if (token.kind() == Token.Kind.NEW_WORD && parser.constructs.seesExpression()) {
      return parser.constructs.expression();
    } else if (token.isName() && parser.filled.get(token.text()) instanceof Expr given) {
      tokens.next();
      return given;
    } else if (tokens.accept("(")) {
      Expr inner =
          tokens.sees("{")
              ? new Expr.Statements(parser.block(), tokens.since(token))
              : expression();
      tokens.close(")", token);
      return inner;
    }
    if (tokens.accept("_Generic")) {
      return generic(token);
    }
    if (Tokens.isIdentifier(token) && !tokens.isTypedefName(token)) {
      return name(tokens.next());
    }
    return switch (token.kind()) {
      case NUMBER -> Literals.number(tokens.next());
      case CHARACTER -> Literals.character(tokens.next());
      case STRING -> text();
      default -> throw noExpression(token);
    };
  }

  private Expr name(Token name) {
    Token next = tokens.peek();
    boolean quoted = next.kind() == Token.Kind.STRING || next.kind() == Token.Kind.CHARACTER;
    if (quoted && next.gap() == Token.Gap.NONE && name.text().matches("[LuU]")) {
      throw Problem.compile("wide characters and wide strings are not supported")
          .at(name.span())
          .hint("Leave out the `" + name.text() + "`: a plain string may hold any letters.");
    }
    return new Expr.Name(name.text(), name.span());
  }

  private Problem noExpression(Token token) {
    Problem problem = tokens.expected("an expression");
    if (tokens.startsType(token)) {
      return problem.hint("Types are not repeated in a call, and a cast is written `(int) x`.");
    }
    if (token.is("{")) {
      return problem.hint("A list in braces can only initialize a variable where it is declared.");
    }
    String pair = tokens.previous().text() + token.text();
    String meant = Map.of("=>", ">=", "=<", "<=", "<>", "!=", "===", "==").get(pair);
    return meant == null ? problem : problem.hint("C writes `" + meant + "` for `" + pair + "`.");
  }

  private Expr text() {
    Token first = tokens.peek();
    StringBuilder bytes = new StringBuilder();
    while (tokens.peek().kind() == Token.Kind.STRING) {
      bytes.append(new String(Literals.bytes(tokens.next()), ISO_8859_1));
    }
    return new Expr.Text(bytes.toString(), tokens.since(first));
  }

  /** generic = "_Generic" "(" assignment { "," ( type | "default" ) ":" assignment } ")" */
  private Expr generic(Token first) {
    tokens.expect("(");
    Expr subject = assignment();
    List<Expr.Association> associations = new ArrayList<>();
    while (tokens.accept(",")) {
      TypeName type = tokens.accept("default") ? null : parser.declarations.typeName();
      tokens.expect(":");
      associations.add(new Expr.Association(type, assignment()));
    }
    tokens.expect(")");
    return new Expr.Generic(subject, associations, tokens.since(first));
  }

  /** The span of a chain of operators up to here. */
  private Span chain(Token first, int length) {
    if (length == MAX_CHAIN) {
      throw Problem.limit("more than " + Typography.counted(MAX_CHAIN, "operator") + " in a row")
          .at(tokens.previous().span())
          .hint("Split the expression, or use a loop.");
    }
    return tokens.since(first);
  }
}
