package stackbook.c.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import stackbook.c.preprocessing.Token;
import stackbook.c.syntax.Declaration.Declarator;
import stackbook.c.syntax.Declaration.Derivation;
import stackbook.c.syntax.Declaration.Initializer;
import stackbook.c.syntax.Declaration.Specifier;
import stackbook.c.syntax.Declaration.TypeName;
import stackbook.c.types.Basic;
import stackbook.text.Problem;
import stackbook.text.Span;

/** Parses the expressions that C++ adds. */
final class CppExpressionParser extends ExpressionParser {
  CppExpressionParser(Parser parser, Tokens tokens) {
    super(parser, tokens);
  }

  /** Whether {@code T(…)} or <code>T{…}</code> begins so far ahead. */
  static boolean startsConstruction(Tokens tokens, int ahead) {
    Token type = tokens.peek(ahead);
    Token behind = tokens.peek(ahead + 1);
    boolean declaresPointer =
        tokens.peek(ahead + 2).text().matches("[*&]")
            && (tokens.peek(ahead + 3).is(")")
                || (tokens.peek(ahead + 4).is(")")
                    && tokens.peek(ahead + 5).text().matches("[(\\[]")));
    return (tokens.isTypedefName(type) || Basic.isKeyword(type.text()))
        && (behind.is("{") || (behind.is("(") && !declaresPointer));
  }

  @Override
  boolean startsTypeInParentheses() {
    return super.startsTypeInParentheses() && !startsConstruction(tokens, 1);
  }

  /** In C++, {@code a ? b : c = d} assigns to c. */
  @Override
  Expr secondBranch() {
    return assignment();
  }

  /** unary = "delete" [ "[" "]" ] unary | new | C's */
  @Override
  Expr unary() {
    Token first = tokens.peek();
    if (tokens.accept("new")) {
      return tokens.nested(() -> creation(first));
    } else if (!tokens.accept("delete")) {
      return super.unary();
    }
    boolean isArray = tokens.accept("[");
    if (isArray) {
      tokens.expect("]");
    }
    return new Expr.Delete(tokens.nested(this::unary), isArray, tokens.since(first));
  }

  /** new = "new" specifiers { "*" } [ "[" expression "]" { "[" … "]" } ] [ values ] */
  private Expr creation(Token first) {
    CppDeclarationParser declarations = (CppDeclarationParser) parser.declarations;
    if (tokens.sees("(") && !startsTypeInParentheses()) {
      throw Refusals.of("arguments of `new` itself", "Write `new T(…)`.", first.span());
    } else if (Tokens.isIdentifier(tokens.peek()) && !tokens.startsType(tokens.peek())) {
      throw declarations.notAType(tokens.peek());
    }
    TypeName type = tokens.sees("(") ? typeInParentheses() : declarations.typeOfNew();
    List<Derivation> steps = new ArrayList<>(type.declarator().steps());
    Expr count = null;
    if (!steps.isEmpty() && steps.get(steps.size() - 1) instanceof Declaration.ArrayOf array) {
      steps.remove(steps.size() - 1);
      count = array.length();
      if (count == null) {
        throw Problem.syntax("`new` needs the length of the array")
            .at(tokens.since(first))
            .hint("Write, for example, `new int[10]`.");
      }
    }
    Initializer values = declarations.directValues();
    Span span = tokens.since(first);
    return new Expr.New(
        new TypeName(type.base(), new Declarator("", steps, span)), count, values, span);
  }

  /** primary = "this" | "true" | "false" | "nullptr" | cast | [ type ] values | C's */
  @Override
  Expr primary() {
    Token first = tokens.peek();
    if (first.is("this") || first.is("nullptr")) {
      return new Expr.Name(first.text(), tokens.next().span());
    } else if (first.is("true") || first.is("false")) {
      return new Expr.Numeral(first.is("true") ? 1 : 0, Basic.BOOL, tokens.next().span());
    } else if (first.kind() == Token.Kind.KEYWORD && first.text().endsWith("_cast")) {
      return namedCast(tokens.next());
    } else if (first.is("[")) {
      throw Refusals.of("lambda expressions", "Write a function with a name.", first.span());
    } else if (first.is("{")) {
      return new Expr.Make(null, parser.declarations.initializer(), tokens.since(first));
    } else if (startsConstruction(tokens, 0)) {
      return construction(tokens.next());
    } else if (tokens.isTypedefName(first) && tokens.peek(1).is(".")) {
      throw Problem.syntax(first.describe() + " is a class, and `.` needs an object")
          .at(first.span())
          .hint(
              "Declare one, as in `" + first.text() + " x;`. A static member is reached by `::`.");
    }
    Expr primary = super.primary();
    boolean isCharacter = first.kind() == Token.Kind.CHARACTER && Literals.bytes(first).length == 1;
    return isCharacter && primary instanceof Expr.Numeral it
        ? new Expr.Numeral(it.value(), Basic.CHAR, it.span())
        : primary;
  }

  private Expr construction(Token name) {
    Basic basic = Basic.isKeyword(name.text()) ? Basic.spelt(List.of(name.text())) : null;
    Specifier specifier =
        basic == null ? new Declaration.TypedefName(name) : new Declaration.Keywords(basic);
    TypeName type =
        new TypeName(
            new Declaration.Base(specifier, false), new Declarator("", List.of(), name.span()));
    Initializer values = ((CppDeclarationParser) parser.declarations).directValues();
    return new Expr.Make(type, Objects.requireNonNull(values), tokens.since(name));
  }

  /** cast = ( "static_cast" | "dynamic_cast" | … ) "<" type ">" "(" expression ")" */
  private Expr namedCast(Token keyword) {
    tokens.expect("<");
    TypeName type = parser.declarations.typeName();
    tokens.expect(">");
    Token opening = tokens.peek();
    tokens.expect("(");
    Expr operand = expression();
    tokens.close(")", opening);
    return new Expr.NamedCast(keyword.text(), type, operand, tokens.since(keyword));
  }
}
