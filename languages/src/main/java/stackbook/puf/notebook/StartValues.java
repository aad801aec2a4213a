package stackbook.puf.notebook;

import java.util.ArrayList;
import java.util.List;
import stackbook.mama.MaMa;
import stackbook.mama.Op;
import stackbook.puf.syntax.Expr;
import stackbook.puf.syntax.Parser;
import stackbook.puf.syntax.Surroundings;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Typography;

/** The start values of hand-written code: numbers, tuples and lists, in any of PuF's notations. */
public final class StartValues {
  private StartValues() {}

  /** Puts values with commas between them into the heap, and references to them on the stack. */
  public static void pushAll(String written, MaMa machine) {
    Source list = Source.of("start values", "[" + written + "]");
    elements(Parser.parseExpression(list, Surroundings.NONE))
        .forEach(value -> push(value, machine));
  }

  private static void push(Expr e, MaMa machine) {
    if (e instanceof Expr.Tuple tuple) {
      tuple.components().forEach(component -> push(component, machine));
      machine.complete(Op.MKVEC, tuple.components().size());
    } else if (e instanceof Expr.Cons || e instanceof Expr.Nil) {
      List<Expr> elements = elements(e);
      elements.forEach(element -> push(element, machine));
      machine.complete(Op.NIL);
      elements.forEach(element -> machine.complete(Op.CONS));
    } else {
      machine.complete(Op.LOADC, number(e));
      machine.complete(Op.MKBASIC);
    }
  }

  private static List<Expr> elements(Expr list) {
    List<Expr> elements = new ArrayList<>();
    Expr rest = list;
    for (; rest instanceof Expr.Cons cons; rest = cons.tail()) {
      elements.add(cons.head());
    }
    if (!(rest instanceof Expr.Nil)) {
      throw noValue(rest);
    }
    return elements;
  }

  private static long number(Expr e) {
    if (e instanceof Expr.Constant constant) {
      return constant.value();
    } else if (e instanceof Expr.Unary unary && unary.operator() == Op.NEG) {
      return -number(unary.operand());
    }
    throw noValue(e);
  }

  private static Problem noValue(Expr e) {
    return Problem.usage("`" + Typography.shorten(e.span().text(), 40) + "` is not a plain value")
        .hint("Write out numbers, tuples and lists, such as `3, (1, 2), [4, 5]`.");
  }
}
