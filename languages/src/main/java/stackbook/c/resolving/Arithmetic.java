package stackbook.c.resolving;

import static stackbook.c.resolving.Conversions.convert;
import static stackbook.c.resolving.Conversions.promoted;
import static stackbook.c.resolving.Conversions.typed;

import org.jspecify.annotations.Nullable;
import stackbook.c.typed.Constants;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.c.types.Operator;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Pointer;
import stackbook.c.types.Types;
import stackbook.text.Problem;
import stackbook.text.Span;

/** The types that operators take and give. Their operands are values already. */
final class Arithmetic {
  private Arithmetic() {}

  static Term unary(char operator, Term operand, Span span) {
    if (operator == '!') {
      return new Term.Unary(operator, truth(operand), Basic.INT, span);
    }
    String symbol = "`" + operator + "`";
    Term number = promoted(operator == '~' ? integer(operand, symbol) : number(operand, symbol));
    return operator == '+'
        ? new Term.Convert(number, number.type(), span)
        : new Term.Unary(operator, number, number.type(), span);
  }

  static Term.Binary binary(Operator operator, Term left, Term right, Span span) {
    if (operator.isLogical()) {
      return new Term.Binary(operator, truth(left), truth(right), Basic.INT, span);
    }
    if (left.type() instanceof Pointer || right.type() instanceof Pointer) {
      return withPointer(operator, left, right, span);
    }
    String symbol = "`" + operator.symbol + "`";
    boolean fractions = operator.takesFractions();
    Basic first = Basic.of((fractions ? number(left, symbol) : integer(left, symbol)).type());
    Basic second = Basic.of((fractions ? number(right, symbol) : integer(right, symbol)).type());
    if (operator.isShift()) {
      return new Term.Binary(operator, promoted(left), right, first.promoted(), span);
    }
    Basic common = first.commonWith(second);
    Basic result = operator.isComparison() ? Basic.INT : common;
    return new Term.Binary(operator, convert(left, common), convert(right, common), result, span);
  }

  private static Term.Binary withPointer(Operator operator, Term left, Term right, Span span) {
    boolean adds = operator == Operator.PLUS;
    boolean subtracts = operator == Operator.MINUS;
    boolean alike = Types.compatible(left.type(), right.type());
    if (adds && left.type().isInteger()) {
      return withPointer(operator, right, left, span);
    } else if ((adds || subtracts) && left.type() instanceof Pointer && right.type().isInteger()) {
      Term cells = new Term.Binary(Operator.TIMES, right, stride(left, span), Basic.LONG, span);
      return new Term.Binary(operator, left, cells, left.type(), span);
    } else if (subtracts && alike) {
      Term cells = new Term.Binary(operator, left, right, Basic.LONG, span);
      return new Term.Binary(Operator.DIVIDE, cells, stride(left, span), Basic.LONG, span);
    }
    boolean equates = operator == Operator.EQUAL || operator == Operator.UNEQUAL;
    if (equates ? commonPointer(left, right) != null : operator.isComparison() && alike) {
      return new Term.Binary(operator, left, right, Basic.INT, span);
    }
    String types = Types.quoted(left.type()) + " and " + Types.quoted(right.type());
    throw Problem.compile("`" + operator.symbol + "` cannot combine " + types)
        .at(span)
        .hint(pointerCure(adds && alike, right));
  }

  static String pointerCure(boolean addsPointers, Term right) {
    if (right.span().text().startsWith("\"")) {
      return addsPointers
          ? "Strings are joined with `strcat`."
          : "A single character stands in single quotes, as in 'a'.";
    }
    return "To use what a pointer `p` points to, write `*p`; for an array `a`, write `a[i]`.";
  }

  /** |t| for a pointer to t. As under gcc, a {@code void *} moves by single cells. */
  private static Term stride(Term pointer, Span span) {
    Type target = ((Pointer) pointer.type()).target();
    return target == Basic.VOID
        ? new Term.Constant(1, Basic.LONG, span)
        : sizeOf(target, "what " + pointer.quoted() + " points to", span);
  }

  static Term sizeOf(Type type, String what, Span span) {
    if (type == Basic.VOID || type instanceof Type.Signature) {
      return new Term.Constant(1, Basic.ULONG, span);
    }
    Types.requireComplete(type, what, span);
    if (!(type instanceof Type.VariableArray array)) {
      return new Term.Constant(type.size(), Basic.ULONG, span);
    }
    if (!(array.cells() instanceof Variable cells)) {
      throw Problem.compile("the length of " + what + " is not known here")
          .at(span)
          .hint("Give the array a constant length.");
    }
    return new Term.Convert(new Term.Named(cells, span), Basic.ULONG, span);
  }

  static Term conditional(Term condition, Term then, Term otherwise, Span span) {
    Type type;
    if (then.type().isNumber() && otherwise.type().isNumber()) {
      type = Basic.of(then.type()).commonWith(Basic.of(otherwise.type()));
    } else if (then.type() == Basic.VOID || otherwise.type() == Basic.VOID) {
      type = Basic.VOID;
    } else {
      type = then.type() == otherwise.type() ? then.type() : commonPointer(then, otherwise);
    }
    if (type == null) {
      throw Problem.compile("the branches differ: " + typed(then) + ", but " + typed(otherwise))
          .at(span)
          .hint("Give both the same type, or use `if` and `else`.");
    }
    return new Term.Conditional(
        condition, convert(then, type), convert(otherwise, type), type, span);
  }

  /** The pointer type in which two terms meet, or null. */
  static @Nullable Type commonPointer(Term first, Term second) {
    if (first.type() instanceof Pointer && Constants.isNull(second)) {
      return first.type();
    } else if (second.type() instanceof Pointer && Constants.isNull(first)) {
      return second.type();
    } else if (first.type() instanceof Pointer a && second.type() instanceof Pointer b) {
      boolean toVoid = a.target() == Basic.VOID || b.target() == Basic.VOID;
      Type common = new Pointer(toVoid ? Basic.VOID : a.target(), a.toConst() || b.toConst());
      return toVoid || Types.compatible(a, b) ? common : null;
    }
    return null;
  }

  /** A term as a condition. Unlike its bits, -0.0 is false. */
  static Term truth(Term term) {
    return term.type().isFloating()
        ? binary(
            Operator.UNEQUAL, term, new Term.Constant(0, term.type(), term.span()), term.span())
        : scalar(term);
  }

  static Term number(Term term, String user) {
    if (!term.type().isNumber()) {
      throw unfit(term, user + " needs a number");
    }
    return term;
  }

  /** A term that can be true or false. */
  static Term scalar(Term term) {
    if (!term.type().isScalar()) {
      throw unfit(term, "a number or a pointer is needed here");
    }
    return term;
  }

  static Term integer(Term term, String user) {
    if (!term.type().isInteger()) {
      throw unfit(term, user + " needs an integer");
    }
    return term;
  }

  private static Problem unfit(Term term, String need) {
    String cure =
        "To use what a pointer `p` points to, write `*p`. Strings are compared by `strcmp`.";
    if (term.type() instanceof Struct) {
      cure = "Structs cannot be compared or computed with. Use their fields, one by one.";
    } else if (term.type().isFloating()) {
      cure = "Convert it with `(int)`. The remainder of a fraction is `fmod(x, y)`.";
    } else if (term.type() == Basic.VOID) {
      cure = "What is `void` has no value.";
    }
    return Problem.compile(need + ", but " + typed(term)).at(term.span()).hint(cure);
  }
}
