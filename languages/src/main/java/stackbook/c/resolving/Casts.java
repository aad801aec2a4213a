package stackbook.c.resolving;

import java.util.List;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Command;
import stackbook.c.typed.Term;
import stackbook.c.types.Basic;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Pointer;
import stackbook.text.Problem;
import stackbook.text.Span;

/** Resolves one cast of C++. A cast to a reference is that of the address to a pointer. */
final class Casts {
  private final CppResolver resolver;

  /** Such as {@code static_cast}; empty for {@code (T) e} and {@code T(e)}. */
  private final String keyword;

  private final Span span;

  Casts(CppResolver resolver, String keyword, Span span) {
    this.resolver = resolver;
    this.keyword = keyword;
    this.span = span;
  }

  Term cast(Term operand, Type type) {
    boolean isDynamic = keyword.equals("dynamic_cast");
    ClassDefinition made = resolver.classOf(type);
    if (type instanceof Pointer reference && reference.isReference()) {
      Term pointer =
          cast(
              Bindings.address(resolver.objects.inMemory(operand)),
              new Pointer(reference.target(), reference.toConst()));
      return Bindings.at(isDynamic ? asserted(pointer) : pointer, span);
    } else if (made != null && !isDynamic) {
      resolver.objects.requireConcrete(type, span);
      Term whole =
          resolver.bindings.fitsDirectly(operand, type) && operand.type() != type
              ? resolver.bindings.upcast(resolver.objects.inMemory(operand), type)
              : operand;
      return resolver.objects.temporary(
          type, resolver.objects.construct(made, List.of(whole), false, span), span);
    }
    Term value =
        Conversions.value(
            type == Basic.VOID ? operand : resolver.calls.asScalar(operand, type, true));
    ClassDefinition from =
        value.type() instanceof Pointer it ? resolver.classOf(it.target()) : null;
    ClassDefinition to = type instanceof Pointer it ? resolver.classOf(it.target()) : null;
    if (from != null && to != null && !keyword.equals("reinterpret_cast")) {
      if (!from.pathsTo(to).isEmpty()) {
        return Bindings.moved(value, offset(from, to), type);
      } else if (isDynamic) {
        return new DynamicCast(resolver, from, to, span).of(value, type);
      } else if (!to.pathsTo(from).isEmpty()) {
        return Bindings.moved(value, -offset(to, from), type);
      } else if (!keyword.isEmpty()) {
        throw Problem.compile(
                "neither of `" + from.name + "` and `" + to.name + "` inherits from the other")
            .at(span)
            .hint("`dynamic_cast` tests whether an object has parts of both.");
      }
    } else if (isDynamic) {
      throw Problem.compile("`dynamic_cast` converts between pointers or references to classes")
          .at(span)
          .hint("Write `dynamic_cast<Derived *>(p)`, for a pointer `p` to a base class.");
    }
    return resolver.expressions.cast(value, type, span);
  }

  /** C's cast may also go to a private base. */
  private int offset(ClassDefinition derived, ClassDefinition base) {
    return keyword.isEmpty()
        ? ClassDefinition.offset(resolver.members.path(derived, base, span))
        : resolver.members.offset(derived, base, span);
  }

  /** There is no null reference, and no exception either, so a cast that fails ends the run. */
  private Term asserted(Term pointer) {
    Term.Kept kept = new Term.Kept(pointer.type(), span);
    Term test = new Term.Primitive("check_cast", List.of(kept), Basic.VOID, span);
    return new Term.Holding(pointer, kept, List.of(new Command.Evaluate(test, span)), span);
  }
}
