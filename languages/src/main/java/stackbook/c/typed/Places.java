package stackbook.c.typed;

import stackbook.c.types.Type;
import stackbook.c.types.Types;
import stackbook.text.Problem;

/** Which terms have an L-value, and which of those may be assigned to. */
public final class Places {
  private Places() {}

  public static boolean isPlace(Term term) {
    if (term instanceof Term.Member member) {
      return isPlace(member.owner());
    }
    return term instanceof Term.Named
        || term instanceof Term.Dereference
        || (term instanceof Term.Sequence sequence && sequence.isPlace());
  }

  public static boolean isConst(Term term) {
    if (term instanceof Term.Member member) {
      return member.field().isConst() || isConst(member.owner());
    } else if (term instanceof Term.Dereference target) {
      return target.pointer().type() instanceof Type.Pointer pointer && pointer.toConst();
    }
    if (term instanceof Term.Sequence sequence) {
      return sequence.isPlace()
          && !(sequence.value() instanceof Term.Named)
          && isConst(sequence.value());
    }
    return term instanceof Term.Named named
        && named.entity() instanceof Variable variable
        && variable.isConst;
  }

  /** Whether a term changes nothing, so that it may be computed twice. */
  public static boolean isPure(Term term) {
    if (term instanceof Term.Member member) {
      return isPure(member.owner());
    } else if (term instanceof Term.Dereference target) {
      return isPure(target.pointer());
    } else if (term instanceof Term.Address address) {
      return isPure(address.place());
    } else if (term instanceof Term.Convert conversion) {
      return isPure(conversion.operand());
    } else if (term instanceof Term.Unary unary) {
      return isPure(unary.operand());
    } else if (term instanceof Term.Binary binary) {
      return isPure(binary.right()) && isPure(binary.left());
    } else if (term instanceof Term.ByScheme invented) {
      return invented.plain() != null && isPure(invented.plain());
    }
    return term instanceof Term.Named || term instanceof Term.Constant || term instanceof Term.Kept;
  }

  public static void requirePlace(Term term, String cure) {
    if (!isPlace(term)) {
      throw Problem.compile(term.quoted() + " has no L-value: it is no place in memory")
          .at(term.span())
          .hint(cure);
    }
  }

  public static void requireAssignable(Term term) {
    requirePlace(
        term, "Only a variable, an element, a field or `*p` can change. To compare, write `==`.");
    Type element = term.type().element();
    if (element != null) {
      throw unassignable(term, "is an array")
          .hint(
              Types.isCharacter(element)
                  ? "Copy a string with `strcpy(target, source)`."
                  : "Assign to its elements one by one, or use `memcpy`.");
    } else if (term.type() instanceof Type.Signature) {
      throw unassignable(term, "is a function").hint("A function gives its result by `return`.");
    } else if (isConst(term)) {
      throw unassignable(term, "is `const`").hint("Remove the `const`, or change a copy.");
    }
    Types.requireComplete(term.type(), term.quoted(), term.span());
  }

  private static Problem unassignable(Term term, String reason) {
    return Problem.compile(term.quoted() + " " + reason + " and cannot be assigned to")
        .at(term.span());
  }
}
