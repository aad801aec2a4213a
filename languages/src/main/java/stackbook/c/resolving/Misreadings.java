package stackbook.c.resolving;

import java.util.Objects;
import stackbook.c.syntax.Expr;
import stackbook.c.syntax.Stmt;
import stackbook.c.types.Operator;
import stackbook.text.Span;

/** Notes on C that compiles, but hardly means what its layout or its signs suggest. */
final class Misreadings {
  private Misreadings() {}

  /** {@code a < b < c} */
  static void chain(Expr.Binary binary, Resolver resolver) {
    if (isOrder(binary.operator())
        && binary.left() instanceof Expr.Binary left
        && isOrder(left.operator())
        && !between(left.span(), binary.right().span()).contains(")")) {
      resolver.note(
          binary.span(), "this compares 0 or 1 with the last operand. Write `a < b && b < c`");
    }
  }

  private static boolean isOrder(Operator operator) {
    return operator.isComparison() && operator != Operator.EQUAL && operator != Operator.UNEQUAL;
  }

  /** A statement that is indented as if the {@code if} or the loop above governed it. */
  static void layout(Stmt above, Stmt next, Resolver resolver) {
    Stmt body =
        above instanceof Stmt.Loop loop
            ? loop.body()
            : above instanceof Stmt.If choice
                ? Objects.requireNonNullElse(choice.otherwise(), choice.then())
                : null;
    if (body == null || !next.span().source().equals(above.span().source())) {
      return;
    }
    int column = indentation(next.span());
    boolean isIndented = column > indentation(above.span()) && indentation(above.span()) >= 0;
    if (above instanceof Stmt.Loop
        && body.span().text().equals(";")
        && indentation(body.span()) < 0
        && (isIndented || next instanceof Stmt.Block)) {
      resolver.note(body.span(), "this `;` is all that the loop repeats. Remove it");
    } else if (isIndented && !(body instanceof Stmt.Block) && column == indentation(body.span())) {
      resolver.note(
          next.span(),
          "only the first statement belongs to the `if` or loop above. Put both in braces");
    }
  }

  /** The column of what begins its line, and else -1. */
  private static int indentation(Span span) {
    String before = between(span.source().span(0, span.source().line(span.line()).start()), span);
    return before.isBlank() ? before.replace("\t", "        ").length() : -1;
  }

  private static String between(Span left, Span right) {
    return left.source().equals(right.source()) && left.end() <= right.start()
        ? left.source().text().substring(left.end(), right.start())
        : ")";
  }
}
