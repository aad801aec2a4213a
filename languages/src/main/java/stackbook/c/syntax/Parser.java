package stackbook.c.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stackbook.c.preprocessing.Token;
import stackbook.text.Problem;

/**
 * Parses a cell and its statements by recursive descent. Declarations and expressions have parsers
 * of their own, which share the tokens.
 */
class Parser {
  final Tokens tokens;
  final ExpressionParser expressions;
  final DeclarationParser declarations;

  final Schemes schemes;
  final ConstructParser constructs;

  /** In a phrase of a scheme, the expressions and statements that some names stand for. */
  final Map<String, Object> filled;

  Parser(
      List<Token> input,
      Predicate<String> isInheritedType,
      Schemes schemes,
      Map<String, Object> filled) {
    this.schemes = schemes;
    this.filled = filled;
    tokens = new Tokens(schemes.marked(input), isInheritedType);
    expressions = newExpressions();
    declarations = newDeclarations();
    constructs = new ConstructParser(this);
  }

  ExpressionParser newExpressions() {
    return new ExpressionParser(this, tokens);
  }

  DeclarationParser newDeclarations() {
    return new DeclarationParser(this, tokens);
  }

  /** cell = { function | declaration | statement } [ expression ] */
  List<Stmt> cell() {
    List<Stmt> items = new ArrayList<>();
    while (!tokens.atEnd()) {
      if (!tokens.accept(";")) {
        items.add(outermostItem());
      }
    }
    return items;
  }

  /** What stands behind {@code #if}. */
  static Expr condition(List<Token> input) {
    Parser parser = new Parser(input, name -> false, Schemes.NONE, Map.of());
    Expr condition = parser.expressions.conditional();
    if (!parser.tokens.atEnd()) {
      throw parser.tokens.expected("the end of the line");
    }
    return condition;
  }

  /** A statement or an expression within a scheme. */
  static Object phrase(
      List<Token> input, boolean isStatement, Schemes schemes, Map<String, Object> filled) {
    Parser parser = new Parser(input, name -> false, schemes, filled);
    Token first = parser.tokens.peek();
    if (isStatement) {
      List<Stmt> items = parser.items();
      parser.requireEnd();
      return items.size() == 1 && !(items.get(0) instanceof Declaration)
          ? items.get(0)
          : new Stmt.Block(items, parser.tokens.since(first));
    }
    Expr expression = parser.expressions.expression();
    parser.requireEnd();
    return expression;
  }

  private void requireEnd() {
    if (!tokens.atEnd()) {
      throw tokens.expected("the end of the phrase");
    }
  }

  private Stmt outermostItem() {
    if (tokens.sees("}")) {
      throw Problem.syntax("this `}` closes nothing")
          .at(tokens.peek().span())
          .hint("Remove it, or look above for a missing `{`.");
    }
    if (startsDeclaration() || startsUntypedFunction()) {
      return declarations.declaration(true);
    }
    return tokens.nested(() -> anyStatement(true));
  }

  /** The lecture writes {@code main() { … }}. */
  private boolean startsUntypedFunction() {
    if (!Tokens.isIdentifier(tokens.peek()) || !tokens.peek(1).is("(")) {
      return false;
    }
    int ahead = 2;
    for (int depth = 1; depth > 0 && tokens.peek(ahead).kind() != Token.Kind.END; ahead++) {
      depth += tokens.peek(ahead).is("(") ? 1 : tokens.peek(ahead).is(")") ? -1 : 0;
    }
    return tokens.peek(ahead).is("{");
  }

  boolean startsDeclaration() {
    return tokens.startsType(tokens.peek()) && !tokens.peek(1).is(":");
  }

  /** block = "{" { declaration | statement } "}" */
  Stmt.Block block() {
    Token opening = tokens.peek();
    tokens.expect("{");
    List<Stmt> statements = tokens.scoped(this::items);
    tokens.close("}", opening);
    return new Stmt.Block(statements, tokens.since(opening));
  }

  private List<Stmt> items() {
    List<Stmt> items = new ArrayList<>();
    while (!tokens.sees("}") && !tokens.atEnd()) {
      items.add(item());
    }
    return items;
  }

  private Stmt item() {
    return startsDeclaration() ? declarations.declaration(false) : statement();
  }

  Stmt statement() {
    if (startsDeclaration()) {
      throw Problem.syntax("a declaration cannot stand here, where one statement is expected")
          .at(tokens.peek().span())
          .hint("Put it in braces, together with the statements that use it.");
    }
    return tokens.nested(() -> anyStatement(false));
  }

  private Stmt anyStatement(boolean mayBeResult) {
    return constructs.statementOr(() -> builtInStatement(mayBeResult));
  }

  private Stmt builtInStatement(boolean mayBeResult) {
    Token first = tokens.peek();
    if (first.isName() && filled.get(first.text()) instanceof Stmt given) {
      tokens.next();
      return given;
    } else if (Tokens.isIdentifier(first) && tokens.peek(1).is(":")) {
      tokens.next();
      return new Stmt.Labelled(first, labelled(), tokens.since(first));
    }
    return switch (first.text()) {
      case "{" -> block();
      case ";" -> new Stmt.Block(List.of(), tokens.next().span());
      case "if" -> ifStatement(tokens.next());
      case "while" -> whileLoop(tokens.next());
      case "do" -> doLoop(tokens.next());
      case "for" -> tokens.scoped(() -> forLoop(tokens.next()));
      case "switch" -> switchStatement(tokens.next());
      case "case", "default" -> caseLabel(tokens.next());
      case "goto", "break", "continue", "return" -> jump(tokens.next());
      case "_Static_assert" -> staticAssertion(tokens.next());
      case "else" ->
          throw Problem.syntax("this `else` belongs to no `if`")
              .at(first.span())
              .hint("Put the statements after the `if` in braces, and no `;` after `if (…)`.");
      default -> expressionStatement(mayBeResult);
    };
  }

  /** expression-statement = expression ";" */
  private Stmt expressionStatement(boolean mayBeResult) {
    Token first = tokens.peek();
    if (Tokens.isIdentifier(first)
        && Tokens.isIdentifier(tokens.peek(1))
        && tokens.peek(1).gap() != Token.Gap.LINE) {
      throw declarations.notAType(first);
    }
    Expr expression = expressions.expression();
    Stmt invented = constructs.statementBehind(first, expression);
    if (invented != null) {
      return invented;
    } else if (mayBeResult && tokens.atEnd()) {
      return new Stmt.Result(expression, expression.span());
    }
    tokens.semicolon();
    return new Stmt.Evaluate(expression, tokens.since(first));
  }

  /** if = "if" "(" expression ")" statement [ "else" statement ] */
  Stmt ifStatement(Token first) {
    return branches(first, parenthesized(first));
  }

  Stmt branches(Token first, Expr condition) {
    Stmt then = statement();
    Stmt otherwise = tokens.accept("else") ? statement() : null;
    return new Stmt.If(condition, then, otherwise, tokens.since(first));
  }

  /** while = "while" "(" expression ")" statement */
  private Stmt whileLoop(Token first) {
    return new Stmt.Loop(null, parenthesized(first), null, statement(), tokens.since(first));
  }

  /** do = "do" statement "while" "(" expression ")" ";" */
  private Stmt doLoop(Token first) {
    Stmt body = statement();
    tokens.expect("while");
    Expr condition = parenthesized(tokens.previous());
    tokens.semicolon();
    return new Stmt.DoWhile(body, condition, tokens.since(first));
  }

  /** for = "for" "(" ( declaration | [ expression ] ";" ) [ expression ] ";" [ expression ] ")" */
  Stmt forLoop(Token first) {
    Token opening = tokens.peek();
    tokens.expect("(");
    Stmt start;
    Expr condition;
    try {
      start = startsDeclaration() ? declarations.declaration(false) : loopStart();
      condition = optionalExpression(";");
      tokens.expect(";");
    } catch (Problem problem) {
      throw problem.kind() == Problem.Kind.SYNTAX
          ? problem.hint("A `for` has three parts, with semicolons: `for (i = 0; i < n; i++)`.")
          : problem;
    }
    Expr step = optionalExpression(")");
    tokens.close(")", opening);
    return new Stmt.Loop(start, condition, step, statement(), tokens.since(first));
  }

  private @Nullable Stmt loopStart() {
    return tokens.accept(";") ? null : expressionStatement(false);
  }

  /** switch = "switch" "(" expression ")" statement */
  private Stmt switchStatement(Token first) {
    return new Stmt.Switch(parenthesized(first), statement(), tokens.since(first));
  }

  /** case = ( "case" conditional [ "..." conditional ] | "default" ) labelled */
  private Stmt caseLabel(Token first) {
    Expr value = first.is("case") ? expressions.conditional() : null;
    Expr last = value != null && tokens.accept("...") ? expressions.conditional() : null;
    return new Stmt.Case(value, last, labelled(), tokens.since(first));
  }

  /** labelled = ":" [ declaration | statement ], as C23 has it */
  private Stmt labelled() {
    tokens.expect(":");
    return tokens.sees("}") ? new Stmt.Block(List.of(), tokens.peek().span()) : item();
  }

  /** jump = ( "goto" NAME | "break" | "continue" | "return" [ expression ] ) ";" */
  private Stmt jump(Token first) {
    Token label = first.is("goto") ? tokens.identifier("a label") : first;
    Expr value = first.is("return") ? optionalExpression(";") : null;
    tokens.semicolon();
    return switch (first.text()) {
      case "goto" -> new Stmt.Goto(label, tokens.since(first));
      case "break" -> new Stmt.Break(tokens.since(first));
      case "continue" -> new Stmt.Continue(tokens.since(first));
      default -> new Stmt.Return(value, tokens.since(first));
    };
  }

  /** static-assertion = "_Static_assert" "(" conditional [ "," STRING ] ")" ";" */
  private Stmt staticAssertion(Token first) {
    tokens.expect("(");
    Expr condition = expressions.conditional();
    if (tokens.accept(",")) {
      expressions.conditional();
    }
    tokens.expect(")");
    tokens.semicolon();
    return new Stmt.StaticAssert(condition, tokens.since(first));
  }

  private @Nullable Expr optionalExpression(String follower) {
    return tokens.sees(follower) ? null : expressions.expression();
  }

  private Expr parenthesized(Token keyword) {
    Token opening = tokens.peek();
    if (!tokens.accept("(")) {
      throw tokens
          .expected("`(`")
          .hint("The condition stands in parentheses: `" + keyword.text() + " (…)`.");
    }
    Expr condition = expressions.expression();
    tokens.close(")", opening);
    return condition;
  }
}
