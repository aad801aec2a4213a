package stackbook.c.typed;

import org.jspecify.annotations.Nullable;
import stackbook.c.types.Basic;
import stackbook.c.types.Operator;
import stackbook.c.types.Type;
import stackbook.cma.Doubles;
import stackbook.text.Problem;

/**
 * Works out the values that C needs before the program runs, such as the lengths of arrays. Code is
 * never folded: {@code 1 + 7} is compiled to an addition, as in the lecture.
 */
public final class Constants {
  private Constants() {}

  public static long require(Term term, String what) {
    Long value = term.type().isInteger() ? value(term) : null;
    if (value == null) {
      throw Problem.compile(what + " must be a constant integer")
          .at(term.span())
          .hint("Use a number, a character, a `#define` or an `enum` constant.");
    }
    return value;
  }

  /** The value of a term, or null if it is known only at run time. */
  public static @Nullable Long value(Term term) {
    Long value = term.type().isScalar() ? unwrapped(term) : null;
    return value == null ? null : Basic.of(term.type()).wrap(value);
  }

  private static @Nullable Long unwrapped(Term term) {
    if (term instanceof Term.ByScheme it) {
      return it.plain() == null ? null : value(it.plain());
    } else if (term instanceof Term.Constant constant) {
      return constant.value();
    } else if (term instanceof Term.Named named && named.entity() instanceof Variable variable) {
      return variable.constant;
    } else if (term instanceof Term.Convert conversion) {
      Long operand = value(conversion.operand());
      return operand == null
          ? null
          : Basic.of(term.type()).convert(operand, Basic.of(conversion.operand().type()));
    } else if (term instanceof Term.Address address) {
      return address(address.place());
    } else if (term instanceof Term.Unary unary) {
      Long operand = value(unary.operand());
      return operand == null
          ? null
          : term.type().isFloating() ? Doubles.negate(operand) : unary(unary.operator(), operand);
    } else if (term instanceof Term.Binary binary) {
      return binary(binary);
    } else if (term instanceof Term.Conditional choice) {
      Long condition = value(choice.condition());
      return condition == null ? null : value(condition != 0 ? choice.then() : choice.otherwise());
    }
    return null;
  }

  /** The address of a field of a struct at a fixed address, which is how offsetof works. */
  private static @Nullable Long address(Term place) {
    if (place instanceof Term.Member member) {
      Long owner = address(member.owner());
      return owner == null ? null : owner + member.field().offset();
    }
    return place instanceof Term.Dereference target ? value(target.pointer()) : null;
  }

  /** The offset of a field, if it is written as a field of the struct at a literal address. */
  public static @Nullable Long offset(Term place) {
    Term base = place;
    while (base instanceof Term.Member member) {
      base = member.owner();
    }
    return base instanceof Term.Dereference target && target.pointer() instanceof Term.Constant
        ? address(place)
        : null;
  }

  private static long unary(char operator, long operand) {
    return operator == '-' ? -operand : operator == '~' ? ~operand : truth(operand == 0);
  }

  private static @Nullable Long binary(Term.Binary term) {
    Operator operator = term.operator();
    Long left = value(term.left());
    if (left != null && operator.isLogical() && (left != 0) == (operator == Operator.OR)) {
      return truth(left != 0);
    }
    Long right = left == null ? null : value(term.right());

    if (left != null && right != null && term.left().type().isFloating()) {
      return operator.applyFloating(left, right);
    } else if (left == null || right == null || (operator.divides() && right == 0)) {
      return null;
    }
    return operator.apply(left, right, Basic.of(term.left().type()).isSigned());
  }

  private static long truth(boolean holds) {
    return holds ? 1 : 0;
  }

  /** Whether a term is 0 or NULL, and so may stand for a pointer of any type. */
  public static boolean isNull(Term term) {
    boolean toVoid = term.type() instanceof Type.Pointer pointer && pointer.target() == Basic.VOID;
    Long value = toVoid || term.type().isInteger() ? value(term) : null;
    return value != null && value == 0;
  }

  /** Whether a term may initialize a global: a constant, or an address among the globals. */
  public static boolean isStatic(Term term) {
    if (term instanceof Term.Address address) {
      return isStaticPlace(address.place());
    } else if (term instanceof Term.ByScheme invented) {
      return invented.plain() != null && isStatic(invented.plain());
    } else if (term instanceof Term.Convert conversion) {
      return isStatic(conversion.operand());
    } else if (term instanceof Term.Binary sum && sum.type() instanceof Type.Pointer) {
      return isStatic(sum.left()) && value(sum.right()) != null;
    } else if (term instanceof Term.Conditional choice) {
      return value(choice.condition()) != null
          && isStatic(choice.then())
          && isStatic(choice.otherwise());
    }
    return term instanceof Term.Sequence ? isStaticPlace(term) : value(term) != null;
  }

  public static boolean isStaticAssignment(Command command) {
    return command instanceof Command.Evaluate step
        && step.term() instanceof Term.Assign assign
        && isStatic(assign.value());
  }

  private static boolean isStaticPlace(Term place) {
    if (place instanceof Term.Member member) {
      return isStaticPlace(member.owner());
    } else if (place instanceof Term.Dereference target) {
      return isStatic(target.pointer());
    } else if (place instanceof Term.Sequence literal) {
      return literal.isPlace() && isStaticPlace(literal.value());
    }
    return place instanceof Term.Named named
        && !(named.entity() instanceof Variable variable && !variable.isGlobal);
  }
}
