package stackbook.c.resolving;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Function;
import stackbook.c.typed.Method;
import stackbook.c.types.Access;
import stackbook.c.types.Basic;
import stackbook.c.types.MemberNames;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Pointer;
import stackbook.c.types.Type.Signature;
import stackbook.text.Span;

/**
 * Adds what a class has without saying so: a constructor without arguments, a copy constructor, an
 * assignment and a destructor. Each does the same to all parts. Most need no code.
 */
final class ImplicitMembers {
  private static final Set<String> SUPPLIED = Set.of("default");
  private static final String ASSIGNMENT = "operator=";

  private final CppResolver resolver;
  private final ClassDefinition type;
  private final Span span;

  ImplicitMembers(CppResolver resolver, ClassDefinition type, Span span) {
    this.resolver = resolver;
    this.type = type;
    this.span = span;
  }

  void declare() {
    boolean hasConstructors = !type.constructors.isEmpty();
    Type original = new Pointer(type.struct, true, true);
    String tag = MemberNames.last(type.name);
    if (!hasConstructors) {
      add(tag, Method.Kind.CONSTRUCTOR, Basic.VOID, List.of());
    }
    if (copying(type, type.constructors) == null) {
      add(tag, Method.Kind.CONSTRUCTOR, Basic.VOID, List.of(original));
    }
    if (copying(type, type.methods(ASSIGNMENT)) == null) {
      add(
          ASSIGNMENT,
          Method.Kind.ORDINARY,
          new Pointer(type.struct, false, true),
          List.of(original));
    }
    if (type.destructor == null && !allParts(part -> part.destructor == null)) {
      add("~" + tag, Method.Kind.DESTRUCTOR, Basic.VOID, List.of());
    }
    Stream.of(type.constructors, type.methods(ASSIGNMENT), Functions.namesakes(type, "~"))
        .flatMap(List::stream)
        .filter(it -> Method.of(it).has("default") && Method.of(it).owner == type)
        .toList()
        .forEach(this::settle);
    type.isPassedInCells = type.destructor == null && isTrivial(copying(type, type.constructors));
    type.isPlain =
        !hasConstructors
            && type.isPassedInCells
            && type.bases.isEmpty()
            && Constructions.isAggregate(type)
            && isTrivial(type.constructors.get(0))
            && allParts(part -> part.isPlain);
  }

  private void add(String name, Method.Kind kind, Type result, List<Type> parameters) {
    resolver.functions.method(
        new Method(type, name, kind, Access.PUBLIC, SUPPLIED),
        new Signature(result, parameters, false, true),
        span);
  }

  /** The one among these functions that takes just another object of the class. */
  private static @Nullable Function copying(ClassDefinition type, List<Function> functions) {
    for (Function each : functions) {
      List<Type> parameters = each.signature().parameters();
      if (!parameters.isEmpty()
          && parameters.size() <= 1 + each.defaults.size()
          && Bindings.referred(parameters.get(0)) == type.struct) {
        return each;
      }
    }
    return null;
  }

  private static boolean isTrivial(@Nullable Function function) {
    return function != null && Method.of(function).isTrivial;
  }

  private boolean allParts(Predicate<ClassDefinition> test) {
    return type.struct.fields().stream()
        .map(field -> resolver.classOf(Constructions.innermost(field.type())))
        .allMatch(part -> part == null || test.test(part));
  }

  /** Decides whether a function that the compiler supplies needs code. */
  private void settle(Function function) {
    Method method = Method.of(function);
    boolean hasTable =
        type.struct.names().contains(ClassDefinition.TABLE)
            || type.bases.stream().anyMatch(base -> !base.type().tables.isEmpty());
    boolean hasFixed =
        type.attributes.stream()
            .anyMatch(it -> it.field().isConst() || it.field().type().isReference());
    if (method.kind == Method.Kind.DESTRUCTOR) {
      if (!method.has("virtual") && allParts(part -> part.destructor == null)) {
        type.destructor = null;
      }
    } else if (function.signature().parameters().isEmpty()) {
      method.isTrivial =
          !hasTable
              && type.attributes.stream()
                  .noneMatch(it -> it.start() != null || it.field().type().isReference())
              && allParts(
                  part ->
                      part.constructors.stream()
                          .anyMatch(it -> isTrivial(it) && it.signature().parameters().isEmpty()));
    } else if (method.kind == Method.Kind.CONSTRUCTOR) {
      method.isTrivial = !hasTable && allParts(part -> isTrivial(copying(part, part.constructors)));
    } else {
      function.isDeleted = hasFixed;
      method.isTrivial =
          !hasTable && allParts(part -> isTrivial(copying(part, part.methods(ASSIGNMENT))));
    }
    supply(function);
  }

  void supply(Function function) {
    resolver.functions.supply(function, inside -> new Bodies(inside, function).supplied());
  }
}
