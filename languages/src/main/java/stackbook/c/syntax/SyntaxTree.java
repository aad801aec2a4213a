package stackbook.c.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stackbook.c.types.MemberNames;
import stackbook.extension.NewWords;
import stackbook.snapshot.Tree;
import stackbook.text.Span;
import stackbook.text.UnknownNode;

/** A cell as the {@code tree} view draws it: as it was parsed, after its macros were expanded. */
public final class SyntaxTree {
  private static final int LABEL = 40;

  private SyntaxTree() {}

  public static Tree of(List<Stmt> items) {
    List<Tree> trees = all(items);
    return trees.size() == 1 ? trees.get(0) : Tree.of("program", trees);
  }

  private static List<Tree> all(List<Stmt> statements) {
    List<Tree> trees = new ArrayList<>();
    for (Stmt statement : statements) {
      if (statement instanceof Declaration declaration && !declaration.items().isEmpty()) {
        declaration.items().forEach(item -> trees.add(item(declaration, item)));
      } else {
        trees.add(of(statement));
      }
    }
    return trees;
  }

  private static Tree of(Stmt statement) {
    if (statement instanceof Declaration declaration) {
      if (declaration.items().isEmpty()
          && declaration.base().specifier() instanceof Declaration.Aggregate it
          && it.body() != null) {
        return of(written(it), it.body());
      }
      return declaration.items().isEmpty() ? leaf(declaration.span()) : of(List.of(declaration));
    } else if (statement instanceof Stmt.Evaluate s) {
      return of(s.expression());
    } else if (statement instanceof Stmt.Result s) {
      return of(s.expression());
    } else if (statement instanceof Stmt.Block s) {
      return Tree.of("{ }", all(s.statements()));
    } else if (statement instanceof Stmt.If s) {
      return node("if", of(s.condition()), of(s.then()).as("then"), part("else", s.otherwise()));
    } else if (statement instanceof Stmt.Loop s) {
      return node(
          s.start() == null && s.step() == null && s.condition() != null ? "while" : "for",
          part("start", s.start()),
          part("test", s.condition()),
          part("step", s.step()),
          part("do", s.body()));
    } else if (statement instanceof Stmt.DoWhile s) {
      return node("do", of(s.body()), part("while", s.condition()));
    } else if (statement instanceof Stmt.Switch s) {
      return node("switch", of(s.subject()), of(s.body()));
    } else if (statement instanceof Stmt.Case s) {
      return node(s.value() == null ? "default" : "case", part("", s.value()), of(s.statement()));
    } else if (statement instanceof Stmt.Labelled s) {
      return node(s.label().text() + ":", of(s.statement()));
    } else if (statement instanceof Stmt.Construct s) {
      return of(s.instance());
    } else if (statement instanceof Stmt.Return s) {
      return node("return", part("", s.value()));
    } else if (statement instanceof Stmt.Goto
        || statement instanceof Stmt.Break
        || statement instanceof Stmt.Continue
        || statement instanceof Stmt.StaticAssert) {
      return leaf(statement.span());
    }
    throw new UnknownNode(statement);
  }

  private static Tree of(String title, ClassBody body) {
    List<Tree> parts = new ArrayList<>();
    body.bases().forEach(it -> parts.add(Tree.of(it.name().text()).as("base")));
    for (ClassBody.Member member : body.members()) {
      Declaration it = member.declaration();
      List<Tree> trees =
          member.words().contains("using") ? List.of(leaf(it.span())) : all(List.of(it));
      trees.forEach(
          tree -> parts.add(tree.as(member.words().contains("virtual") ? "virtual" : "")));
    }
    return Tree.of(title, parts);
  }

  private static Tree of(Expr expression) {
    if (expression instanceof Expr.Numeral e) {
      return e.span().text().startsWith("'")
          ? leaf(e.span())
          : Tree.of(Long.toUnsignedString(e.value()));
    } else if (expression instanceof Expr.Name e) {
      return Tree.of(e.name());
    } else if (expression instanceof Expr.Unary e) {
      return node(e.operator(), of(e.operand()));
    } else if (expression instanceof Expr.Binary e) {
      return node(e.operator().symbol, of(e.left()), of(e.right()));
    } else if (expression instanceof Expr.Assign e) {
      return node(
          e.operator() == null ? "=" : e.operator().symbol + "=", of(e.target()), of(e.value()));
    } else if (expression instanceof Expr.Step e) {
      String symbol = e.operator().symbol.repeat(2);
      return node(e.isPostfix() ? "…" + symbol : symbol + "…", of(e.target()));
    } else if (expression instanceof Expr.Conditional e) {
      return node("? :", of(e.condition()), part("then", e.then()), part("else", e.otherwise()));
    } else if (expression instanceof Expr.Comma e) {
      return node(",", of(e.first()), of(e.second()));
    } else if (expression instanceof Expr.Call e) {
      List<Tree> parts = new ArrayList<>(List.of(of(e.callee())));
      e.arguments().forEach(argument -> parts.add(of(argument)));
      return Tree.of("call", parts);
    } else if (expression instanceof Expr.Index e) {
      return node("[ ]", of(e.array()), of(e.index()));
    } else if (expression instanceof Expr.Member e) {
      return node(e.isArrow() ? "->" : ".", of(e.owner()), Tree.of(e.field().text()));
    } else if (expression instanceof Expr.Cast e) {
      return node("(" + written(e.type()) + ")", of(e.operand()));
    } else if (expression instanceof Expr.SizeOfValue e) {
      return node("sizeof", of(e.operand()));
    } else if (expression instanceof Expr.CompoundLiteral e) {
      return node("(" + written(e.type()) + ")", of(e.initializer()));
    } else if (expression instanceof Expr.Construct e) {
      return of(e.instance());
    } else if (expression instanceof Expr.Statements e) {
      return of(e.block());
    } else if (expression instanceof Expr.Make e) {
      return e.type() == null ? of(e.values()) : node(written(e.type()), of(e.values()));
    } else if (expression instanceof Expr.New e) {
      return node(
          "new " + written(e.type()),
          part("[ ]", e.count()),
          e.values() == null ? null : of(e.values()));
    } else if (expression instanceof Expr.Delete e) {
      return node(e.isArray() ? "delete[]" : "delete", of(e.pointer()));
    } else if (expression instanceof Expr.NamedCast e) {
      return node(e.keyword() + "<" + written(e.type()) + ">", of(e.operand()));
    } else if (expression instanceof Expr.End e) {
      return node("end of", of(e.array()));
    } else if (expression instanceof Expr.Text
        || expression instanceof Expr.SizeOfType
        || expression instanceof Expr.Generic) {
      return leaf(expression.span());
    }
    throw new UnknownNode(expression);
  }

  private static Tree of(NewWords.Instance construct) {
    List<Tree> parts = new ArrayList<>();
    construct
        .parts()
        .forEach(
            (name, part) ->
                parts.add((part instanceof Stmt it ? of(it) : of((Expr) part)).as(name)));
    return Tree.of(construct.title(), parts);
  }

  private static Tree of(Declaration.Initializer initializer) {
    if (initializer instanceof Declaration.Braced list) {
      return Tree.of("{ }", list.elements().stream().map(it -> of(it.initializer())).toList());
    } else if (initializer instanceof Declaration.Single single) {
      return of(single.value());
    } else if (initializer instanceof Declaration.Parenthesized list) {
      return Tree.of("( )", list.arguments().stream().map(SyntaxTree::of).toList());
    }
    throw new UnknownNode(initializer);
  }

  private static Tree item(Declaration declaration, Declaration.Item item) {
    Declaration.Storage storage = declaration.storage();
    String prefix =
        storage == Declaration.Storage.NONE ? "" : storage.name().toLowerCase(Locale.ROOT) + " ";
    String label =
        prefix + written(new Declaration.TypeName(declaration.base(), item.declarator()));
    if (item.body() != null) {
      List<Tree> parts = new ArrayList<>();
      Heading.of(item)
          .initializers()
          .forEach(it -> parts.add(node(it.name().text(), of(it.initializer())).as(":")));
      parts.addAll(all(item.body().statements()));
      return Tree.of(label, parts);
    }
    return node(label, item.initializer() == null ? null : of(item.initializer()).as("="));
  }

  /** One declared name with its type, such as {@code int *p}. */
  static String written(Declaration.TypeName type) {
    String text = MemberNames.plain(type.declarator().name());
    boolean isUntyped = MemberNames.isConstructor(text) || MemberNames.isDestructor(text);
    List<Declaration.Derivation> steps = type.declarator().steps();
    for (int i = steps.size() - 1; i >= 0 && text.length() < LABEL; i--) {
      String inner = text.startsWith("*") || text.startsWith("&") ? "(" + text + ")" : text;
      if (steps.get(i) instanceof Declaration.ArrayOf array) {
        String length = array.length() == null ? "" : array.length().span().excerpt(LABEL);
        text = inner + "[" + length + "]";
      } else if (steps.get(i) instanceof Declaration.FunctionOf function) {
        List<String> parameters = function.parameters().stream().map(SyntaxTree::written).toList();
        text = inner + "(" + String.join(", ", parameters) + ")";
      } else if (steps.get(i) instanceof Declaration.PointerTo) {
        text = "*" + text;
      } else if (steps.get(i) instanceof Declaration.ReferenceTo) {
        text = "&" + text;
      } else {
        throw new UnknownNode(steps.get(i));
      }
    }
    return isUntyped
        ? text
        : ((type.base().isConst() ? "const " : "") + written(type.base().specifier()) + " " + text)
            .strip();
  }

  static String written(Declaration.Specifier specifier) {
    if (specifier instanceof Declaration.Keywords keywords) {
      return keywords.type().spelling;
    } else if (specifier instanceof Declaration.TypedefName name) {
      return name.name().is(CppTokens.AUTO) ? "auto" : name.name().text();
    } else if (specifier instanceof Declaration.Aggregate it) {
      return it.keyword() + " " + (it.tag().isEmpty() ? "{…}" : it.tag());
    } else if (specifier instanceof Declaration.Enumeration it) {
      return ("enum " + it.tag()).strip();
    } else if (specifier instanceof Declaration.TypeOf
        || specifier instanceof Declaration.TypeOfType) {
      return "typeof(…)";
    }
    throw new UnknownNode(specifier);
  }

  private static Tree leaf(Span span) {
    return Tree.of(span.excerpt(LABEL));
  }

  private static Tree node(String label, @Nullable Tree... parts) {
    List<Tree> present = new ArrayList<>();
    for (Tree part : parts) {
      if (part != null) {
        present.add(part);
      }
    }
    return Tree.of(label, present);
  }

  private static @Nullable Tree part(String edge, @Nullable Stmt statement) {
    return statement == null ? null : of(statement).as(edge);
  }

  private static @Nullable Tree part(String edge, @Nullable Expr expression) {
    return expression == null ? null : of(expression).as(edge);
  }
}
