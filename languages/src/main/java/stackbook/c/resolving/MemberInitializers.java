package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.c.preprocessing.Token;
import stackbook.c.syntax.Heading;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Command;
import stackbook.c.typed.Function;
import stackbook.c.typed.Method;
import stackbook.c.typed.Symbol;
import stackbook.c.typed.Term;
import stackbook.c.types.MemberNames;
import stackbook.c.types.Struct;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * The commands before the body of one constructor. They follow the class's order, not the list's.
 */
final class MemberInitializers {
  private final CppResolver resolver;
  private final Function constructor;
  private final ClassDefinition type;
  private final Span span;

  /** By the names of the fields: those of attributes, and of base classes. */
  private final Map<String, Heading.Start> written = new HashMap<>();

  MemberInitializers(CppResolver resolver, Function constructor, List<Heading.Start> starts) {
    this.resolver = resolver;
    this.constructor = constructor;
    this.type = Method.of(constructor).owner;
    this.span = constructor.span;
    for (Heading.Start start : starts) {
      if (written.put(field(start.name()), start) != null) {
        throw Problem.compile(start.name().describe() + " is initialized twice")
            .at(start.name().span())
            .hint("Remove one of the two.");
      }
    }
  }

  private String field(Token token) {
    String name = MemberNames.last(token.text());
    List<String> known = new ArrayList<>(type.struct.names());
    known.add(type.name);
    for (String each : known) {
      if (MemberNames.last(each).equals(name)) {
        return each;
      }
    }
    Problem problem =
        Problem.name(
                token.describe() + " is no attribute and no direct base of `" + type.name + "`")
            .at(token.span());
    Members.Found inherited = resolver.members.find(type, name, token.span());
    throw inherited == null || inherited.path().isEmpty()
        ? problem.suggest(name, known).hint("A constructor initializes just these.")
        : problem.hint(
            "Pass its value to the constructor of `" + inherited.path().get(0).type().name + "`.");
  }

  /**
   * @param original the object that is copied, in a copy constructor that the compiler supplies
   */
  List<Command> commands(@Nullable Term original) {
    Term self = Objects.requireNonNull(resolver.self(span));
    if (written.containsKey(type.name)) {
      if (written.size() > 1) {
        throw Problem.compile("a constructor that calls another one can initialize nothing else")
            .at(span)
            .hint("Assign to the attributes in its body.");
      }
      return List.of(base(self, type, null));
    }
    List<Command> commands = new ArrayList<>();
    for (ClassDefinition.Base base : type.bases) {
      int offset = base.part().offset();
      Term from = original == null ? null : Bindings.part(original, base.type(), offset);
      commands.add(base(Bindings.part(self, base.type(), offset), base.type(), from));
    }
    commands.addAll(new Tables(resolver, type).install(self, span));
    type.attributes.forEach(attribute -> commands.add(attribute(self, attribute, original)));
    commands.removeIf(Constructions::isNothing);
    return commands;
  }

  private Command base(Term part, ClassDefinition base, @Nullable Term original) {
    Heading.Start start = written.get(base.name);
    if (start == null) {
      if (original == null) {
        requireDefault(base, "its base class", MemberNames.last(base.name));
      }
      return resolver
          .objects
          .construct(base, original == null ? List.of() : List.of(original), true, span)
          .at(part);
    }
    List<Term> arguments =
        Constructions.parts(start.initializer()).stream().map(resolver.objects::operand).toList();
    return resolver
        .objects
        .construct(base, arguments, true, start.name().span().to(start.initializer().span()))
        .at(part);
  }

  private Command attribute(Term self, Symbol.Attribute attribute, @Nullable Term original) {
    Struct.Field field = attribute.field();
    Heading.Start start = written.get(field.name());
    Term place =
        new Term.Member(
            self, field, start == null ? span : start.name().span().to(start.initializer().span()));
    if (original != null) {
      return resolver.arrays.pairwise(
          place,
          Bindings.followed(new Term.Member(original, field, span)),
          (to, from) -> resolver.objects.from(from, to.type(), "the copy").at(to));
    } else if (start != null) {
      return resolver.objects.initialize(place, start.initializer());
    } else if (attribute.start() != null) {
      return attribute.start().in(constructor, constructor.parameters.get(0), place);
    } else if (field.isConst() && field.type().isScalar()) {
      throw Problem.compile("this constructor gives the constant `" + field.name() + "` no value")
          .at(span)
          .hint("Write `: " + field.name() + "(…)` before its body.");
    }
    ClassDefinition part = resolver.classOf(Constructions.innermost(field.type()));
    if (part != null) {
      requireDefault(part, "`" + field.name() + "`", field.name());
    }
    return resolver.objects.initialize(place, null);
  }

  private void requireDefault(ClassDefinition part, String what, String name) {
    if (part.constructors.stream().noneMatch(it -> Overloads.takes(it, 0))) {
      throw Problem.compile(
              "`"
                  + type.name
                  + "` must pass arguments for "
                  + what
                  + ": no constructor of `"
                  + part.name
                  + "` does without")
          .at(span)
          .hint("Write `" + MemberNames.last(type.name) + "(…) : " + name + "(…) { … }`.");
    }
  }
}
