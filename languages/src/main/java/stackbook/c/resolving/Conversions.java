package stackbook.c.resolving;

import stackbook.c.typed.Constants;
import stackbook.c.typed.Places;
import stackbook.c.typed.Term;
import stackbook.c.types.Basic;
import stackbook.c.types.Operator;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Pointer;
import stackbook.c.types.Type.Signature;
import stackbook.c.types.Types;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * What C does to a value without being asked. A mismatch of which gcc only warns, and which means
 * something on the CMa, gets a note; any other is an error.
 */
class Conversions {
  private final Resolver resolver;

  Conversions(Resolver resolver) {
    this.resolver = resolver;
  }

  /** A term as an operand: an array or a function stands for its address. */
  static Term value(Term term) {
    Type element = term.type().element();
    if (element != null || term.type() instanceof Signature) {
      Type target = element == null ? term.type() : element;
      return new Term.Address(term, new Pointer(target, Places.isConst(term)), term.span());
    }
    if (term.type() instanceof Struct) {
      Types.requireComplete(term.type(), term.quoted(), term.span());
    }
    if (term instanceof Term.Member member
        && member.field().bits() > 0
        && member.field().bits() < Integer.SIZE) {
      return convert(term, Basic.INT);
    }
    return term;
  }

  static Term convert(Term term, Type type) {
    if (term instanceof Term.Constant constant && type.isScalar()) {
      return new Term.Constant(
          Basic.of(type).convert(constant.value(), Basic.of(term.type())), type, term.span());
    }
    boolean isSame =
        term.type() == type || (type instanceof Struct && term.type() instanceof Struct);
    return isSame ? term : new Term.Convert(term, type, term.span());
  }

  /** An argument for which no parameter is declared. */
  static Term passed(Term term) {
    return term.type() == Basic.FLOAT ? convert(term, Basic.DOUBLE) : promoted(term);
  }

  /** A value cut to the width of a bit field. */
  static Term cut(Term term, int bits) {
    Span span = term.span();
    Term unused = new Term.Constant(Long.SIZE - bits, Basic.INT, span);
    Term raised = Arithmetic.binary(Operator.SHIFT_LEFT, convert(term, Basic.ULONG), unused, span);
    Term wide = convert(raised, Basic.of(term.type()).isSigned() ? Basic.LONG : Basic.ULONG);
    Term lowered = Arithmetic.binary(Operator.SHIFT_RIGHT, wide, unused, span);
    Long known = Constants.value(lowered);
    return convert(
        known == null ? lowered : new Term.Constant(known, lowered.type(), span), term.type());
  }

  static Term promoted(Term term) {
    return term.type().isInteger() ? convert(term, Basic.of(term.type()).promoted()) : term;
  }

  /**
   * Converts as an assignment does.
   *
   * @param receiver what gets the value, for messages
   */
  Term assigned(Term term, Type type, String receiver) {
    resolver.unit.reinterpretations.add(term, type);
    Type given = term.type();
    boolean fits;
    if (type instanceof Pointer to && given instanceof Pointer from) {
      fits = pointersFit(from, to, term);
    } else if (type instanceof Pointer) {
      fits = Constants.isNull(term) || Calls.isUntyped(term);
    } else if (type.isNumber()) {
      fits = given.isNumber() || (given instanceof Pointer && type == Basic.BOOL);
    } else {
      fits = Types.compatible(type, given);
    }
    if (!fits) {
      String complaint = receiver + " needs " + Types.quoted(type) + ", but " + typed(term);
      if (!isWord(type) || !isWord(given) || !toleratesWords()) {
        throw Problem.compile(complaint).at(term.span()).hint(cure(term, type));
      }
      resolver.note(term.span(), complaint + ". " + cure(term, type));
    }
    return convert(term, type);
  }

  /** Whether an integer may stand for a pointer, and one pointer for another. */
  boolean toleratesWords() {
    return true;
  }

  /** Pointers and integers lie in their cells alike. */
  static boolean isWord(Type type) {
    return type.isInteger() || type instanceof Pointer;
  }

  private boolean pointersFit(Pointer from, Pointer to, Term term) {
    if (from.toConst() && !to.toConst()) {
      resolver.note(term.span(), "the `const` is lost where " + becomes(term, to));
    }
    if (from.target() == Basic.VOID || to.target() == Basic.VOID || Types.compatible(from, to)) {
      return true;
    }
    // The lecture assigns `(&a) + 2` to an `int *`, in statements outside any function.
    boolean tolerated = areAlike(from.target(), to.target()) || resolver.isInStatementsOfCell();
    if (tolerated) {
      resolver.note(term.span(), "the pointer types differ where " + becomes(term, to));
    }
    return tolerated;
  }

  /** Integers that differ in sign alone, or comparators with other pointers for parameters. */
  private static boolean areAlike(Type first, Type second) {
    if (first instanceof Signature a && second instanceof Signature b) {
      return a.result() == b.result()
          && a.parameters().size() == b.parameters().size()
          && a.parameters().stream().allMatch(Pointer.class::isInstance)
          && b.parameters().stream().allMatch(Pointer.class::isInstance);
    }
    return first instanceof Basic a && second instanceof Basic b && a.unsigned() == b.unsigned();
  }

  private static String becomes(Term term, Type type) {
    return Types.quoted(term.type()) + " becomes " + Types.quoted(type);
  }

  private static String cure(Term term, Type wanted) {
    Type given = term.type();
    String text = term.span().excerpt(30);
    if (given == Basic.VOID) {
      return "A `void` function returns no value. Give it a result type, or call it on its own.";
    } else if (given instanceof Pointer pointer && pointer.target() instanceof Signature) {
      return wanted instanceof Pointer
          ? "The function must have just these parameters and this result."
          : "To call the function, write `" + text + "(…)`.";
    } else if (text.startsWith("\"") && wanted.isInteger()) {
      return "A single character stands in single quotes, as in 'a'; a string needs a `char *`.";
    } else if (text.startsWith("'") && wanted instanceof Pointer) {
      return "A string stands in double quotes.";
    } else if (wanted instanceof Pointer to && Types.compatible(to.target(), given)) {
      return Places.isPlace(term)
          ? "Its address is `&" + text + "`."
          : "To store into what a pointer `p` points to, write `*p = …`.";
    } else if (given instanceof Pointer from && Types.compatible(from.target(), wanted)) {
      return text.startsWith("&")
          ? "Leave out the `&`."
          : "What it points to is `*" + text + "`, or `" + text + "[i]`.";
    } else if (given instanceof Pointer from && from.target().element() != null) {
      return "An array of arrays is passed as `int a[][N]`, and a plain array without `&`.";
    }
    return given.isScalar() && wanted.isScalar()
        ? "Make the types agree, or convert on purpose with a cast."
        : "Make the types agree. A single field is selected with `.`.";
  }

  /** Such as "`p` has the type `int *`". */
  static String typed(Term term) {
    return term.quoted() + " has the type " + Types.quoted(term.type());
  }
}
