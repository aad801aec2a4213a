package stackbook.c.resolving;

import java.util.List;
import stackbook.c.syntax.Declaration.Item;
import stackbook.c.syntax.Declaration.Storage;
import stackbook.c.syntax.Heading;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Command;
import stackbook.c.typed.Function;
import stackbook.c.typed.Method;
import stackbook.c.typed.Symbol;
import stackbook.c.typed.Variable;
import stackbook.c.types.MemberNames;
import stackbook.c.types.Type.Qualified;
import stackbook.c.types.Type.Signature;
import stackbook.c.types.Types;
import stackbook.text.Problem;

/** Defines a method or a static attribute outside its class, as in {@code int A::f() {…}}. */
final class OutsideDefinitions {
  private final CppResolver resolver;

  OutsideDefinitions(CppResolver resolver) {
    this.resolver = resolver;
  }

  Symbol define(Storage storage, Qualified base, Item item, List<Command> commands) {
    ClassDefinition owner = resolver.members.scope(item.name(), item.span());
    if (resolver.names.outer != null || storage != Storage.NONE) {
      throw Problem.compile("this cannot define `" + MemberNames.plain(item.name()) + "`")
          .at(item.span())
          .hint(
              "A member is defined outside all functions, and `static` stands only in its class.");
    }
    CppResolver inside = resolver.within(resolver.scopeOf(owner), null);
    Qualified type = inside.types.derive(base, item.declarator());
    return type.type() instanceof Signature signature
        ? method(inside, owner, item, signature)
        : variable(inside, owner, item, type, commands);
  }

  /** What an earlier cell has defined may not fit a class that has been replaced since. */
  private boolean isStale() {
    return resolver.origin != Origin.OWN;
  }

  private Function method(
      CppResolver inside, ClassDefinition owner, Item item, Signature signature) {
    String name = MemberNames.last(item.name());
    Heading heading = Heading.of(item);
    List<Function> namesakes =
        Functions.namesakes(owner, name).stream()
            .filter(it -> Method.of(it).owner == owner && !Method.of(it).has("default"))
            .toList();
    Function method =
        namesakes.stream()
            .filter(it -> Functions.isSame(it, signature, heading.has("const")))
            .filter(it -> Functions.isSame(it.signature().result(), signature.result()))
            .findFirst()
            .orElse(null);
    if (isStale() && (method == null || method.isDefined)) {
      return new Function(item.name(), signature, item.span());
    } else if (method == null) {
      Problem problem =
          Problem.compile("`" + owner.name + "` declares no such `" + name + "`").at(item.span());
      namesakes.forEach(it -> problem.hint("It has `" + Overloads.written(it) + "`."));
      throw namesakes.isEmpty()
          ? problem.suggest(name, owner.members.keySet()).hint("Declare it in the class too.")
          : problem.hint(
              "The result, the parameters and a `const` must be the same in both places.");
    } else if (method.isDefined) {
      throw Resolver.definedTwice(method.name, item.span());
    } else if (heading.has("default")) {
      new ImplicitMembers(inside, owner, item.span()).supply(method);
      return method;
    } else if (item.body() == null) {
      throw Problem.compile("outside its class, `" + method.name + "` needs a body")
          .at(item.span())
          .hint("Is there a `;` too many? A call has no type in front.");
    }
    inside.functions.addDefaults(method, heading);
    inside.functions.define(method, item, item.body());
    if (resolver.origin == Origin.OWN) {
      resolver.unit.include(method);
    }
    return method;
  }

  private Variable variable(
      CppResolver inside,
      ClassDefinition owner,
      Item item,
      Qualified type,
      List<Command> commands) {
    String name = MemberNames.last(item.name());
    Variable variable =
        owner.members.getOrDefault(name, List.of()).stream()
            .map(ClassDefinition.Member::symbol)
            .filter(it -> it instanceof Variable known && Types.compatible(known.type, type.type()))
            .map(Variable.class::cast)
            .findFirst()
            .orElse(null);
    if (isStale() && (variable == null || variable.isDefined)) {
      return Variable.hidden(type, item.span());
    } else if (variable == null) {
      throw Problem.compile(
              "`" + owner.name + "` has no static attribute `" + name + "` of this type")
          .at(item.span())
          .hint("Declare it there as `static " + Types.declaration(type.type(), name) + ";`.");
    } else if (variable.isDefined && variable.isConst && item.initializer() == null) {
      return variable;
    } else if (variable.isDefined) {
      throw Resolver.definedTwice(variable.name, item.span());
    }
    variable.isDefined = true;
    variable.type = type.type().isComplete() ? type.type() : variable.type;
    (isStale() ? resolver.unit.otherGlobals : resolver.unit.globals).add(variable);
    new Lifetimes(inside, variable).begin(item.initializer(), Storage.NONE, commands);
    return variable;
  }
}
