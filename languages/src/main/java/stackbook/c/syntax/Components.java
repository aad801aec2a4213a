package stackbook.c.syntax;

import java.util.Arrays;
import java.util.List;
import stackbook.c.preprocessing.Token;
import stackbook.text.UnknownNode;

/** What a node consists of, but for its place in the text. The patterns of schemes fit by this. */
final class Components {
  private Components() {}

  static List<?> of(Object node) {
    if (node instanceof Expr expression) {
      return ofExpression(expression);
    } else if (node instanceof Stmt statement) {
      return ofStatement(statement);
    } else if (node instanceof Token it) {
      return Arrays.asList(it.text());
    } else if (node instanceof Declaration.TypeName it) {
      return Arrays.asList(SyntaxTree.written(it));
    } else if (node instanceof Declaration.Item it) {
      return Arrays.asList(it.initializer(), it.body(), it.width());

    } else if (node instanceof Declaration.Single it) {
      return Arrays.asList(it.value());
    } else if (node instanceof Declaration.Braced it) {
      return Arrays.asList(it.elements());
    } else if (node instanceof Declaration.Parenthesized it) {
      return Arrays.asList(it.arguments());
    } else if (node instanceof Declaration.Element it) {
      return Arrays.asList(it.designators(), it.initializer());
    } else if (node instanceof Declaration.AtIndex it) {
      return List.of(it.index());
    } else if (node instanceof Declaration.AtField it) {
      return List.of(it.field());
    } else if (node instanceof Expr.Association it) {
      return Arrays.asList(it.type(), it.value());
    }
    throw new UnknownNode(node);
  }

  private static List<?> ofExpression(Expr node) {
    if (node instanceof Expr.Numeral it) {
      return Arrays.asList(it.value(), it.type());
    } else if (node instanceof Expr.Text it) {
      return Arrays.asList(it.bytes());
    } else if (node instanceof Expr.Name it) {
      return Arrays.asList(it.name());
    } else if (node instanceof Expr.Unary it) {
      return Arrays.asList(it.operator(), it.operand());
    } else if (node instanceof Expr.Binary it) {
      return Arrays.asList(it.operator(), it.left(), it.right());
    } else if (node instanceof Expr.Assign it) {
      return Arrays.asList(it.operator(), it.target(), it.value());
    } else if (node instanceof Expr.Step it) {
      return Arrays.asList(it.operator(), it.target(), it.isPostfix());
    } else if (node instanceof Expr.Conditional it) {
      return Arrays.asList(it.condition(), it.then(), it.otherwise());
    } else if (node instanceof Expr.Comma it) {
      return Arrays.asList(it.first(), it.second());
    } else if (node instanceof Expr.Call it) {
      return Arrays.asList(it.callee(), it.arguments());
    } else if (node instanceof Expr.Index it) {
      return Arrays.asList(it.array(), it.index());
    } else if (node instanceof Expr.Member it) {
      return Arrays.asList(it.owner(), it.field(), it.isArrow());
    } else if (node instanceof Expr.Cast it) {
      return Arrays.asList(it.type(), it.operand());
    } else if (node instanceof Expr.SizeOfValue it) {
      return Arrays.asList(it.operand());
    } else if (node instanceof Expr.SizeOfType it) {
      return Arrays.asList(it.type());
    } else if (node instanceof Expr.CompoundLiteral it) {
      return Arrays.asList(it.type(), it.initializer());
    } else if (node instanceof Expr.Statements it) {
      return Arrays.asList(it.block());
    } else if (node instanceof Expr.Generic it) {
      return Arrays.asList(it.subject(), it.associations());
    } else if (node instanceof Expr.Make it) {
      return Arrays.asList(it.type(), it.values());
    } else if (node instanceof Expr.New it) {
      return Arrays.asList(it.type(), it.count(), it.values());
    } else if (node instanceof Expr.Delete it) {
      return Arrays.asList(it.pointer(), it.isArray());
    } else if (node instanceof Expr.NamedCast it) {
      return Arrays.asList(it.keyword(), it.type(), it.operand());
    } else if (node instanceof Expr.End it) {
      return Arrays.asList(it.array());
    }
    throw new UnknownNode(node);
  }

  private static List<?> ofStatement(Stmt node) {
    if (node instanceof Declaration it) {
      return Arrays.asList(
          it.storage(),
          it.items(),
          it.items().stream()
              .map(item -> new Declaration.TypeName(it.base(), item.declarator()))
              .toList());
    } else if (node instanceof Stmt.Evaluate it) {
      return Arrays.asList(it.expression());
    } else if (node instanceof Stmt.Result it) {
      return Arrays.asList(it.expression());
    } else if (node instanceof Stmt.Block it) {
      return Arrays.asList(it.statements());
    } else if (node instanceof Stmt.If it) {
      return Arrays.asList(it.condition(), it.then(), it.otherwise());
    } else if (node instanceof Stmt.Loop it) {
      return Arrays.asList(it.start(), it.condition(), it.step(), it.body());
    } else if (node instanceof Stmt.DoWhile it) {
      return Arrays.asList(it.body(), it.condition());
    } else if (node instanceof Stmt.Switch it) {
      return Arrays.asList(it.subject(), it.body());
    } else if (node instanceof Stmt.Case it) {
      return Arrays.asList(it.value(), it.last(), it.statement());
    } else if (node instanceof Stmt.Labelled it) {
      return Arrays.asList(it.label(), it.statement());
    } else if (node instanceof Stmt.Goto it) {
      return Arrays.asList(it.label());
    } else if (node instanceof Stmt.Return it) {
      return Arrays.asList(it.value());
    } else if (node instanceof Stmt.StaticAssert it) {
      return Arrays.asList(it.condition());
    } else if (node instanceof Stmt.Break || node instanceof Stmt.Continue) {
      return List.of();
    }
    throw new UnknownNode(node);
  }
}
