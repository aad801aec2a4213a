package stackbook.puf.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stackbook.language.CourseEdition;
import stackbook.snapshot.Tree;
import stackbook.text.UnknownNode;

/** An expression as the {@code tree} view draws it, in an edition's notation. */
public record SyntaxTree(CourseEdition edition) {
  public Tree of(Expr expression) {
    if (expression instanceof Expr.Constant constant) {
      return Tree.of(Long.toString(constant.value()));
    } else if (expression instanceof Expr.Variable variable) {
      return Tree.of(variable.name());
    } else if (expression instanceof Expr.Unary unary) {
      return Tree.of(unary.operator().mnemonic(), of(unary.operand()));
    } else if (expression instanceof Expr.Binary binary) {
      return Tree.of(binary.operator().spellings().get(0), of(binary.left()), of(binary.right()));
    } else if (expression instanceof Expr.If e) {
      return Tree.of(
          "if", of(e.condition()), of(e.then()).as("then"), of(e.otherwise()).as("else"));
    } else if (expression instanceof Expr.Apply call) {
      List<Tree> parts = new ArrayList<>(List.of(of(call.function())));
      call.arguments().forEach(argument -> parts.add(of(argument)));
      return Tree.of("apply", parts);
    } else if (expression instanceof Expr.Fn function) {
      String head = edition.choose("fn ", "fun ");
      return Tree.of(
          head + join(function.parameters(), edition.choose(", ", " ")), of(function.body()));
    } else if (expression instanceof Expr.Let let) {
      return let("let", let.bindings(), let.body());
    } else if (expression instanceof Expr.Letrec letrec) {
      return let(edition.choose("letrec", "let rec"), letrec.bindings(), letrec.body());
    } else if (expression instanceof Expr.Tuple tuple) {
      return Tree.of("tuple", tuple.components().stream().map(this::of).toList());
    } else if (expression instanceof Expr.Select select) {
      return Tree.of("#" + select.index(), of(select.tuple()));
    } else if (expression instanceof Expr.LetTuple let) {
      Tree tuple = of(let.tuple()).as("(" + join(let.names(), ", ") + ") =");
      return Tree.of("let", tuple, of(let.body()).as("in"));
    } else if (expression instanceof Expr.Cons cons) {
      return Tree.of(cons(), of(cons.head()), of(cons.tail()));
    } else if (expression instanceof Expr.Case e) {
      String pattern = e.head().text() + " " + cons() + " " + e.tail().text();
      return Tree.of(
          edition.choose("case", "match"),
          of(e.list()),
          of(e.ifNil()).as("[]"),
          of(e.ifCons()).as(pattern));
    } else if (expression instanceof Expr.Match e) {
      Stream<Tree> subjects = e.subjects().stream().map(this::of);
      Stream<Tree> arms = e.arms().stream().map(this::of);
      return Tree.of("match", Stream.concat(subjects, arms).toList());
    } else if (expression instanceof Expr.Construct e) {
      List<Tree> parts = new ArrayList<>();
      for (Map.Entry<String, ?> part : e.instance().parts().entrySet()) {
        Object it = part.getValue();
        parts.add(
            (it instanceof Expr.Name name ? Tree.of(name.text()) : of((Expr) it))
                .as(part.getKey()));
      }
      return Tree.of(e.instance().title(), parts);
    } else if (expression instanceof Expr.Nil) {
      return Tree.of("[]");
    }
    throw new UnknownNode(expression);
  }

  private Tree of(Expr.Arm arm) {
    String patterns =
        arm.patterns().stream().map(it -> it.span().excerpt(30)).collect(Collectors.joining(" "));
    if (arm.hasOneResult()) {
      return of(arm.body()).as(patterns);
    }
    List<Tree> parts = new ArrayList<>();
    for (Expr.Result result : arm.results()) {
      if (result.guard() != null) {
        parts.add(of(result.guard()).as("when"));
      }
      parts.add(of(result.body()).as(result.guard() == null ? "otherwise" : "then"));
    }
    parts.addAll(of(arm.where()));
    return Tree.of("guards", parts).as(patterns);
  }

  public List<Tree> of(List<Expr.Binding> bindings) {
    return bindings.stream().map(each -> of(each.value()).as(each.name().text() + " =")).toList();
  }

  private Tree let(String keyword, List<Expr.Binding> bindings, Expr body) {
    List<Tree> parts = new ArrayList<>(of(bindings));
    parts.add(of(body).as("in"));
    return Tree.of(keyword, parts);
  }

  private String cons() {
    return edition.choose(":", "::");
  }

  private static String join(List<Expr.Name> names, String between) {
    return names.stream().map(Expr.Name::text).collect(Collectors.joining(between));
  }
}
