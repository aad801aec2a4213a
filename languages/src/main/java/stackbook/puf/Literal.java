package stackbook.puf;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import stackbook.mama.MaMa;
import stackbook.mama.Op;
import stackbook.puf.Expr.Cons;
import stackbook.puf.Expr.Constant;
import stackbook.puf.Expr.Nil;
import stackbook.puf.Expr.Tuple;
import stackbook.puf.Expr.Unary;
import stackbook.puf.Expr.Variable;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Typography;

/**
 * Values as checks write them: numbers, tuples, lists and constructors, in any of PuF's notations.
 */
final class Literal {
  private Literal() {}

  /** Whether a printed result is the value that is written out here. */
  static boolean same(String written, String result) {
    try {
      return normal(written).equals(normal(result));
    } catch (Problem problem) {
      if (problem.kind() == Problem.Kind.INTERRUPT) {
        throw problem;
      }
      return false;
    }
  }

  /** The two marks of the printer are read as variables that no other text is likely to spell. */
  private static String normal(String written) {
    String text = written.replace("<fun>", " _fun ").replaceAll("\\.\\.\\.|…", " _more ");
    return normal(Parser.parseExpression(Source.of("value", text), Surroundings.NONE));
  }

  private static String normal(Expr e) {
    if (e instanceof Variable mark) {
      return mark.name();
    } else if (e instanceof Expr.Apply call) {
      return normal(call.function()) + joined(call.arguments(), "{", "}");
    } else if (e instanceof Tuple tuple) {
      return joined(tuple.components(), "(", ")");
    } else if (e instanceof Cons || e instanceof Nil) {
      return joined(elements(e), "[", "]");
    }
    return Long.toString(number(e));
  }

  private static String joined(List<Expr> parts, String open, String close) {
    StringJoiner text = new StringJoiner(",", open, close);
    parts.forEach(part -> text.add(normal(part)));
    return text.toString();
  }

  /** Puts values with commas between them into the heap, and references to them on the stack. */
  static void pushAll(String written, MaMa machine) {
    Source list = Source.of("start values", "[" + written + "]");
    elements(Parser.parseExpression(list, Surroundings.NONE))
        .forEach(value -> push(value, machine));
  }

  private static void push(Expr e, MaMa machine) {
    if (e instanceof Tuple tuple) {
      tuple.components().forEach(component -> push(component, machine));
      machine.perform(Op.MKVEC, tuple.components().size());
    } else if (e instanceof Cons || e instanceof Nil) {
      List<Expr> elements = elements(e);
      elements.forEach(element -> push(element, machine));
      machine.perform(Op.NIL);
      elements.forEach(element -> machine.perform(Op.CONS));
    } else {
      machine.perform(Op.LOADC, number(e));
      machine.perform(Op.MKBASIC);
    }
  }

  private static List<Expr> elements(Expr list) {
    List<Expr> elements = new ArrayList<>();
    Expr rest = list;
    for (; rest instanceof Cons cons; rest = cons.tail()) {
      elements.add(cons.head());
    }
    if (!(rest instanceof Nil)) {
      throw noValue(rest);
    }
    return elements;
  }

  private static long number(Expr e) {
    if (e instanceof Constant constant) {
      return constant.value();
    } else if (e instanceof Unary unary && unary.operator() == Op.NEG) {
      return -number(unary.operand());
    }
    throw noValue(e);
  }

  private static Problem noValue(Expr e) {
    return Problem.usage("`" + Typography.shorten(e.span().text(), 40) + "` is not a plain value")
        .hint("Write out numbers, tuples and lists, such as `3, (1, 2), [4, 5]`.");
  }
}
