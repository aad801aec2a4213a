package stackbook.c.resolving;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Command;
import stackbook.c.typed.Places;
import stackbook.c.typed.Term;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Pointer;
import stackbook.c.types.Types;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * Makes addresses of places and places of addresses: for references, and for the parts of objects.
 */
final class Bindings {
  private final CppResolver resolver;

  Bindings(CppResolver resolver) {
    this.resolver = resolver;
  }

  /** The type that a reference stands for, or any other type itself. */
  static Type referred(Type type) {
    return type instanceof Pointer pointer && pointer.isReference() ? pointer.target() : type;
  }

  static Term at(Term pointer, Span span) {
    return new Term.Dereference(pointer, ((Pointer) pointer.type()).target(), span);
  }

  /** A reference is an address: its L-value is the content of its cell. */
  static Term followed(Term term) {
    return term.type().isReference() ? at(term, term.span()) : term;
  }

  static Term address(Term place) {
    return new Term.Address(place, new Pointer(place.type(), Places.isConst(place)), place.span());
  }

  /** The same cells, as another type. */
  static Term seenAs(Term place, Type type, boolean isConst) {
    return at(new Term.Address(place, new Pointer(type, isConst), place.span()), place.span());
  }

  /** The part of an object that begins so many cells into it. */
  static Term part(Term object, ClassDefinition base, int offset) {
    if (offset != 0) {
      return new Term.Member(
          object, new Struct.Field(base.name, base.struct, false, offset, 0), object.span());
    }
    return object.type() == base.struct
        ? object
        : seenAs(object, base.struct, Places.isConst(object));
  }

  /** A pointer to a part of its object, or to the whole. Null stays null. */
  static Term moved(Term pointer, int cells, Type type) {
    return cells == 0
        ? Conversions.convert(pointer, type)
        : new Term.Moved(pointer, cells, type, pointer.span());
  }

  /** A static member does not need the object, but what computes that is still done. */
  static Term behind(@Nullable Term object, Term value) {
    if (object == null || Places.isPure(object)) {
      return value;
    }
    Command first = new Command.Evaluate(address(object), object.span());
    return new Term.Sequence(List.of(first), value, Places.isPlace(value), value.span());
  }

  /** The term as a place, where C++ has one and C has only a value. */
  static Term asPlace(Term term) {
    Term changed =
        term instanceof Term.Assign it
            ? it.target()
            : term instanceof Term.Update it && !it.yieldsOld() ? it.target() : null;
    if (changed != null && Places.isPure(changed)) {
      return new Term.Sequence(
          List.of(new Command.Evaluate(term, term.span())), changed, true, term.span());
    } else if (term instanceof Term.Conditional it
        && Places.isPlace(it.then())
        && Places.isPlace(it.otherwise())) {
      Type type =
          new Pointer(it.type(), Places.isConst(it.then()) || Places.isConst(it.otherwise()));
      return at(
          new Term.Conditional(
              it.condition(), address(it.then()), address(it.otherwise()), type, it.span()),
          it.span());
    }
    return term;
  }

  /** Whether a reference can stand for this very term, and not just for a copy of it. */
  boolean fitsDirectly(Term term, Type target) {
    return Types.compatible(term.type(), target)
        || !resolver.members.paths(term.type(), target).isEmpty();
  }

  /** An object as one of a base class, or of its own. */
  Term upcast(Term object, Type base) {
    ClassDefinition derived = resolver.classOf(object.type());
    ClassDefinition wanted = resolver.classOf(base);
    return derived == null || wanted == null
        ? object
        : part(object, wanted, resolver.members.offset(derived, wanted, object.span()));
  }

  /** The address that a reference gets. One to a constant may stand for a temporary copy. */
  Term bind(Term given, Pointer reference, String receiver) {
    Term term = asPlace(given);
    Type target = reference.target();
    boolean fits = fitsDirectly(term, target);
    if (!reference.toConst() && (!fits || !Places.isPlace(term) || Places.isConst(term))) {
      throw unfit(term, reference, fits, receiver);
    }
    Term place =
        fits && (Places.isPlace(term) || term.type() instanceof Struct)
            ? upcast(resolver.objects.inMemory(term), target)
            : resolver.objects.converted(term, target, receiver);
    return new Term.Address(place, reference, term.span());
  }

  private static Problem unfit(Term term, Pointer reference, boolean fits, String receiver) {
    String needs = receiver + " is a reference of the type " + Types.quoted(reference) + ", but ";
    String asConst = Types.quoted(new Pointer(reference.target(), true, true));
    if (!fits) {
      return Problem.compile(needs + Conversions.typed(term))
          .at(term.span())
          .hint(
              term.type() instanceof Pointer pointer
                      && Types.compatible(pointer.target(), reference.target())
                  ? "A reference takes the variable itself, without `&`; for a pointer `p`, write `*p`."
                  : "It needs a variable of just that type.");
    }
    return Problem.compile(
            needs + term.quoted() + (Places.isPlace(term) ? " is `const`" : " is no variable"))
        .at(term.span())
        .hint("If it is only read, declare the reference as " + asConst + ".");
  }
}
