package stackbook.c.resolving;

import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Constants;
import stackbook.c.typed.Term;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Pointer;
import stackbook.c.types.Types;
import stackbook.text.Problem;

/** What C++ does to a value without being asked. It refuses what C lets pass with a note. */
final class CppConversions extends Conversions {
  private final CppResolver resolver;

  CppConversions(CppResolver resolver) {
    super(resolver);
    this.resolver = resolver;
  }

  @Override
  Term assigned(Term given, Type type, String receiver) {
    if (type instanceof Pointer reference && reference.isReference()) {
      return resolver.bindings.bind(given, reference, receiver);
    } else if (resolver.classOf(type) != null) {
      return Types.compatible(given.type(), type)
          ? given
          : resolver.objects.converted(given, type, receiver);
    }
    Term term = value(type.isScalar() ? resolver.calls.asScalar(given, type, false) : given);
    if (type.isNumber() && term.span().text().equals("NULL")) {
      return new Term.Constant(0, type, term.span());
    } else if (type instanceof Pointer to
        && resolver.classOf(to.target()) != null
        && resolver.classOf(term.type()) != null) {
      throw mismatch(term, type, receiver)
          .hint(
              "An object is no pointer. Make one with `new`, or take a variable's address with `&`.");
    } else if (type instanceof Pointer to
        && term.type() instanceof Pointer from
        && !Constants.isNull(term)) {
      if (from.toConst() && !to.toConst() && resolver.origin != Origin.LIBRARY) {
        throw mismatch(term, type, receiver).hint("What is `const` must stay so. Add the `const`.");
      }
      ClassDefinition derived = resolver.classOf(from.target());
      ClassDefinition base = resolver.classOf(to.target());
      if (derived != null && base != null && !derived.pathsTo(base).isEmpty()) {
        return Bindings.moved(term, resolver.members.offset(derived, base, term.span()), type);
      } else if (derived != null && base != null) {
        throw mismatch(term, type, receiver)
            .hint(
                base.pathsTo(derived).isEmpty()
                    ? "`" + derived.name + "` does not inherit from `" + base.name + "`."
                    : "Not every `"
                        + derived.name
                        + "` is a `"
                        + base.name
                        + "`. `dynamic_cast<"
                        + Types.declaration(type, "")
                        + ">(…)` tests whether this one is.");
      }
    }
    return super.assigned(term, type, receiver);
  }

  @Override
  boolean toleratesWords() {
    return false;
  }

  static Problem mismatch(Term term, Type type, String receiver) {
    return Problem.compile(receiver + " needs " + Types.quoted(type) + ", but " + typed(term))
        .at(term.span());
  }
}
