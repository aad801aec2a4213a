package stackbook.c.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import stackbook.c.preprocessing.Token;
import stackbook.c.syntax.Declaration.Declarator;
import stackbook.c.syntax.Declaration.Item;
import stackbook.c.syntax.Declaration.Single;
import stackbook.c.syntax.Declaration.Storage;
import stackbook.c.syntax.Declaration.TypeName;
import stackbook.c.types.MemberNames;
import stackbook.c.types.Operator;
import stackbook.text.Problem;
import stackbook.text.Span;

/** Parses the statements of C++, which differ from C's in where a declaration may stand. */
final class CppParser extends Parser {
  CppParser(List<Token> input, Predicate<String> isInheritedType, Schemes schemes) {
    super(CppTokens.of(input), isInheritedType, schemes, Map.of());
  }

  @Override
  ExpressionParser newExpressions() {
    return new CppExpressionParser(this, tokens);
  }

  @Override
  DeclarationParser newDeclarations() {
    return new CppDeclarationParser(this, tokens);
  }

  /** A friend that a class defines follows that class, like any function. */
  @Override
  List<Stmt> cell() {
    List<Stmt> items = new ArrayList<>();
    try {
      for (Stmt item : super.cell()) {
        items.add(item);
        items.addAll(((CppDeclarationParser) declarations).friendsIn(item));
      }
    } catch (Problem problem) {
      throw refusalBehind(problem).orElse(problem);
    }
    return items;
  }

  /** {@code vector<int> v;} is no mistake of syntax. */
  private Optional<Problem> refusalBehind(Problem problem) {
    Span place = problem.span();
    for (int at = 0; place != null && tokens.position() + at >= 0; at--) {
      Token token = tokens.peek(at);
      Token next = tokens.peek(at + 1);
      if (at < 0 && token.span().line() != place.line()) {
        break;
      } else if (!tokens.isDeclared(token.text())
          && (next.is("<") || next.is("&") || next.is("*") || next.isName() || token.is("string"))
          && Refusals.ofLibrary(token.text(), token.span()).isPresent()) {
        return Refusals.ofLibrary(token.text(), token.span());
      }
    }
    return Optional.empty();
  }

  @Override
  boolean startsDeclaration() {
    String name = tokens.peek().text();
    if (tokens.isTypedefName(tokens.peek())
        && (tokens.peek(1).is(".") || (tokens.peek(1).is(":") && tokens.peek(2).is(name)))) {
      throw ((CppDeclarationParser) declarations).wrongSeparator(0);
    }
    return tokens.sees("using")
        || (MemberNames.isQualified(name)
            && (MemberNames.isConstructor(name) || MemberNames.isDestructor(name)))
        || (super.startsDeclaration() && !CppExpressionParser.startsConstruction(tokens, 0));
  }

  /** A declaration may be all that an {@code if} or a loop governs. */
  @Override
  Stmt statement() {
    if (!startsDeclaration()) {
      return super.statement();
    }
    Declaration lone = tokens.scoped(() -> declarations.declaration(false));
    return new Stmt.Block(List.of(lone), lone.span());
  }

  /** {@code if (T x = e) s} is <code>{ T x = e; if (x) s }</code>. */
  @Override
  Stmt ifStatement(Token first) {
    if (!((CppExpressionParser) expressions).startsTypeInParentheses()) {
      return super.ifStatement(first);
    }
    return tokens.scoped(
        () -> {
          Token opening = tokens.next();
          TypeName variable = declarations.parameter(Storage.NONE);
          tokens.expect("=");
          Declaration declaration = declaration(variable, expressions.assignment());
          tokens.close(")", opening);
          Expr condition = new Expr.Name(variable.declarator().name(), declaration.span());
          Stmt choice = branches(first, condition);
          return new Stmt.Block(List.of(declaration, choice), choice.span());
        });
  }

  /** {@code for (T x : a) s} is <code>for (auto p = a; p != end; ++p) { T x = *p; s }</code>. */
  @Override
  Stmt forLoop(Token first) {
    int ahead = 1;
    while (tokens.peek(ahead).kind() != Token.Kind.END
        && !tokens.peek(ahead).text().matches("[;:=?)]")) {
      ahead++;
    }
    if (!tokens.sees("(") || !tokens.peek(ahead).is(":")) {
      return super.forLoop(first);
    }
    Token opening = tokens.next();
    TypeName variable = declarations.parameter(Storage.NONE);
    tokens.expect(":");
    if (tokens.sees("{")) {
      throw Refusals.of(
          "loops over a list in braces", "Put the values in an array.", tokens.peek().span());
    }
    Expr array = expressions.expression();
    tokens.close(")", opening);
    Span head = tokens.since(first);
    Expr.Name cursor = new Expr.Name("&" + variable.declarator().name(), array.span());
    Token auto = new Token(Token.Kind.KEYWORD, CppTokens.AUTO, head, Token.Gap.NONE);
    TypeName pointer =
        new TypeName(
            new Declaration.Base(new Declaration.TypedefName(auto), false),
            new Declarator(cursor.name(), List.of(), array.span()));
    Stmt body = statement();
    return new Stmt.Loop(
        declaration(pointer, array),
        new Expr.Binary(Operator.UNEQUAL, cursor, new Expr.End(array, array.span()), head),
        new Expr.Step(Operator.PLUS, cursor, false, head),
        new Stmt.Block(
            List.of(declaration(variable, new Expr.Unary("*", cursor, array.span())), body),
            body.span()),
        tokens.since(first));
  }

  private static Declaration declaration(TypeName variable, Expr value) {
    Item item = new Item(variable.declarator(), new Single(value, value.span()), null, null);
    return new Declaration(
        Storage.NONE, variable.base(), List.of(item), item.span().to(value.span()));
  }
}
