package stackbook.c.resolving;

import java.util.List;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Command;
import stackbook.c.typed.Function;
import stackbook.c.typed.Method;
import stackbook.c.typed.Term;
import stackbook.c.types.Access;
import stackbook.c.types.Basic;
import stackbook.c.types.Type;
import stackbook.text.Span;

/** Ends objects, by the calls of their destructors. */
final class Destructions {
  private final CppResolver resolver;

  Destructions(CppResolver resolver) {
    this.resolver = resolver;
  }

  /** Ends the object in a place, or those of an array, the last first. */
  Command destroy(Term place) {
    Span span = place.span();
    ClassDefinition type = resolver.classOf(Constructions.innermost(place.type()));
    return type == null || type.destructor == null
        ? Constructions.all(List.of(), span)
        : resolver
            .arrays
            .each(
                place.type(), true, it -> new Command.Evaluate(destruction(it, false), span), span)
            .at(place);
  }

  /**
   * The call of an object's destructor. A virtual one gives the address of the whole object.
   *
   * @param dispatches whether the object may be of a derived class
   */
  Term destruction(Term object, boolean dispatches) {
    Span span = object.span();
    ClassDefinition type = resolver.classOf(object.type());
    Function destructor = type == null ? null : type.destructor;
    if (destructor == null) {
      return Conversions.convert(Bindings.address(object), Basic.VOID);
    }
    Method method = Method.of(destructor);
    if (method.access == Access.PRIVATE || dispatches) {
      resolver.members.requireAccess(
          method.owner, List.of(), method.access, "the destructor", span);
    }
    Term callee =
        method.isVirtual() && dispatches
            ? new Term.Virtual(method.entry, method.name, destructor.type, span)
            : resolver.functions.address(destructor, span);
    Type result = callee instanceof Term.Virtual ? method.self() : Basic.VOID;
    return new Term.Call(callee, List.of(Bindings.address(object)), result, span);
  }
}
