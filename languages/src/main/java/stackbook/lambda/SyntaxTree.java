package stackbook.lambda;

import java.util.ArrayList;
import java.util.List;
import stackbook.secd.TermPrinter;
import stackbook.snapshot.Tree;
import stackbook.text.UnknownNode;

/** A cell as the {@code tree} view draws it. An application is {@code @}. */
final class SyntaxTree {
  private static final int MAX_DEPTH = 200;
  private static final int MAX_LABEL = 40;

  private SyntaxTree() {}

  static Tree of(Syntax.Cell cell) {
    List<Tree> parts = new ArrayList<>();
    for (Syntax.Unit definition : cell.definitions()) {
      parts.add(Tree.of("def " + definition.name(), of(definition.body(), 0)));
    }
    if (cell.main() != null) {
      parts.add(of(cell.main().body(), 0));
    }
    return parts.size() == 1 ? parts.get(0) : Tree.of("cell", parts);
  }

  private static Tree of(Syntax syntax, int depth) {
    int below = depth + 1;
    if (depth == MAX_DEPTH) {
      return new Tree("…", "", Tree.Kind.OMITTED, List.of());
    } else if (syntax instanceof Syntax.Atom atom) {
      return Tree.of(label(atom));
    } else if (syntax instanceof Syntax.Abstraction lambda) {
      return Tree.of("λ" + lambda.parameter(), of(lambda.body(), below));
    } else if (syntax instanceof Syntax.Application call) {
      return Tree.of("@", of(call.function(), below), of(call.argument(), below));
    } else if (syntax instanceof Syntax.Infix infix) {
      return Tree.of(label(infix.operator()), of(infix.left(), below), of(infix.right(), below));
    } else if (syntax instanceof Syntax.Conditional choice) {
      Tree test = of(choice.test(), below).as("test");
      Tree then = of(choice.then(), below).as("not 0");
      return Tree.of("? :", test, then, of(choice.otherwise(), below).as("0"));
    } else if (syntax instanceof Syntax.Assignment assignment) {
      return Tree.of(
          assignment.variable() + " =",
          of(assignment.value(), below).as("value"),
          of(assignment.rest(), below).as("then"));
    } else if (syntax instanceof Syntax.Loop loop) {
      Tree test = of(loop.test(), below).as("test");
      Tree body = of(loop.body(), below).as("body");
      return Tree.of("while", test, body, of(loop.rest(), below).as("then"));
    } else if (syntax instanceof Syntax.Labelled row) {
      return Tree.of(row.label() + ":", of(row.body(), below));
    } else if (syntax instanceof Syntax.Sequence sequence) {
      return Tree.of(";", of(sequence.first(), below), of(sequence.rest(), below));
    } else if (syntax instanceof Syntax.Hole) {
      return Tree.of("( )");
    } else if (syntax instanceof Syntax.Jump) {
      return Tree.of(syntax.span().excerpt(MAX_LABEL));
    }
    throw new UnknownNode(syntax);
  }

  private static String label(Syntax.Atom atom) {
    return TermPrinter.infix(atom.term(), MAX_LABEL);
  }
}
