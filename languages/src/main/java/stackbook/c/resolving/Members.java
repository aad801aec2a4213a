package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.c.syntax.Expr;
import stackbook.c.syntax.Refusals;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.ClassDefinition.Base;
import stackbook.c.typed.ClassDefinition.Member;
import stackbook.c.typed.Entity;
import stackbook.c.typed.Function;
import stackbook.c.typed.Method;
import stackbook.c.typed.Symbol;
import stackbook.c.typed.Term;
import stackbook.c.types.Access;
import stackbook.c.types.MemberNames;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.text.Problem;
import stackbook.text.Span;

/** Finds the members and the base classes of a class, and decides who may use them. */
final class Members {
  /** The members of a name, in the part at the end of a path from the class that was searched. */
  record Found(ClassDefinition start, List<Base> path, List<Member> members) {
    int offset() {
      return ClassDefinition.offset(path);
    }

    ClassDefinition holder() {
      return path.isEmpty() ? start : path.get(path.size() - 1).type();
    }
  }

  private final CppResolver resolver;

  Members(CppResolver resolver) {
    this.resolver = resolver;
  }

  /** A name in a class hides the same name in its bases. */
  @Nullable Found find(ClassDefinition type, String name, Span span) {
    List<Found> all = new ArrayList<>();
    for (List<Base> path : type.pathsTo(it -> it.members.containsKey(name))) {
      ClassDefinition holder = path.isEmpty() ? type : path.get(path.size() - 1).type();
      all.add(new Found(type, path, Objects.requireNonNull(holder.members.get(name))));
    }
    for (Found other : all) {
      Found first = all.get(0);
      if (!other.equals(first)
          && (other.holder() != first.holder() || needsObject(other.members.get(0).symbol()))) {
        String one = first.path.get(0).type().name;
        String another = other.path.get(0).type().name;
        throw Problem.compile(
                "`"
                    + name
                    + "` is ambiguous: `"
                    + type.name
                    + "` inherits it twice"
                    + (one.equals(another)
                        ? ""
                        : ", from `" + one + "` and from `" + another + "`"))
            .at(span)
            .hint("Say which is meant, as in `" + one + "::" + name + "`.");
      }
    }
    return all.isEmpty() ? null : all.get(0);
  }

  static boolean needsObject(Symbol symbol) {
    return symbol instanceof Symbol.Attribute
        || (symbol instanceof Function function && Method.of(function).kind != Method.Kind.STATIC);
  }

  Found require(ClassDefinition type, String name, Span span) {
    Found found = find(type, name, span);
    if (found != null) {
      return found;
    } else if (type.name.matches("[io]stream") && Refusals.ofLibrary(name, span).isPresent()) {
      throw Refusals.ofLibrary(name, span).orElseThrow();
    }
    Problem problem =
        Problem.name("`" + type.name + "` has no member `" + name + "`")
            .at(span)
            .suggest(name, type.names());
    for (ClassDefinition derived : resolver.unit.classes.values()) {
      if (derived.members.containsKey(name) && !derived.pathsTo(type).isEmpty()) {
        throw problem.hint(
            "`"
                + derived.name
                + "` has one, but the declared type decides. Make it a virtual method of `"
                + type.name
                + "`, or use `dynamic_cast`.");
      }
    }
    throw problem.hints().isEmpty() ? problem.hint("Declare it in the class.") : problem;
  }

  /** The class in front of the last {@code ::} of a name. */
  ClassDefinition scope(String name, Span span) {
    String scope = MemberNames.scope(name);
    ClassDefinition type =
        resolver.classOf(((CppTypeResolver) resolver.types).named(scope, span).type());
    if (type == null) {
      throw Problem.compile("`" + scope + "` is no class that is defined here")
          .at(span)
          .hint("Define it, with its members, above this line.");
    }
    return type;
  }

  /** Whether the name has a class in front of it, rather than an enum or nothing. */
  boolean isOfClass(String name, Span span) {
    String scope = MemberNames.scope(name);
    return !scope.isEmpty()
        && ((CppTypeResolver) resolver.types).named(scope, span).type() instanceof Struct;
  }

  /** What {@code ::x}, {@code Colour::red} or {@code List::Node} means. */
  @Nullable Symbol qualified(String name, Span span) {
    String scope = MemberNames.scope(name);
    String last = MemberNames.last(name);
    if (scope.isEmpty()) {
      return resolver.linker.find(last, resolver.origin);
    } else if (isOfClass(name, span)) {
      return require(scope(name, span), last, span).members.get(0).symbol();
    }
    Names around =
        MemberNames.isQualified(scope) ? resolver.scopeOf(scope(scope, span)) : resolver.names;
    CppResolver there = resolver.within(around, null);
    Symbol scoped = there.find(MemberNames.last(scope) + MemberNames.SEPARATOR + last);
    return scoped != null ? scoped : there.find(last);
  }

  /** The ways from a class to a base class of it, or to itself. None for other types. */
  List<List<Base>> paths(Type from, Type to) {
    ClassDefinition derived = resolver.classOf(from);
    ClassDefinition base = resolver.classOf(to);
    return derived == null || base == null ? List.of() : derived.pathsTo(base);
  }

  List<Base> path(ClassDefinition derived, ClassDefinition base, Span span) {
    List<List<Base>> paths = derived.pathsTo(base);
    if (paths.isEmpty()) {
      throw Problem.compile("`" + base.name + "` is no base class of `" + derived.name + "`")
          .at(span)
          .hint("Its methods need an object of its own, unless they are `static`.");
    } else if (paths.size() > 1) {
      throw Problem.compile(
              "`" + base.name + "` is ambiguous: `" + derived.name + "` has several such parts")
          .at(span)
          .hint("Go through one of its bases, such as `" + paths.get(0).get(0).type().name + "`.");
    }
    return paths.get(0);
  }

  /** The offset of a base's part, where that base may be seen. */
  int offset(ClassDefinition derived, ClassDefinition base, Span span) {
    List<Base> path = path(derived, base, span);
    requireAccess(derived, path, Access.PUBLIC, "`" + base.name + "`", span);
    return ClassDefinition.offset(path);
  }

  /** Whether this text is a member or a friend of a class. */
  private boolean isInside(ClassDefinition type) {
    for (Names scope = resolver.names; scope != null; scope = scope.outer) {
      ClassDefinition owner = scope.owner;
      if (owner != null && (owner == type || type.friends.contains(MemberNames.last(owner.name)))) {
        return true;
      }
    }
    return resolver.function != null
        && type.friends.contains(MemberNames.plain(resolver.function.name));
  }

  /**
   * What is private is for the class itself, and what is protected also for the classes before it
   * on the path. That holds for each step to a base class, and then for the member.
   */
  void requireAccess(
      ClassDefinition start, List<Base> path, Access access, String what, Span span) {
    ClassDefinition here = start;
    boolean isHeir = false;
    for (int i = 0; i <= path.size(); i++) {
      boolean isInside = isInside(here);
      isHeir |= isInside;
      Access needed = i < path.size() ? path.get(i).access() : access;
      if (needed == Access.PRIVATE ? !isInside : needed == Access.PROTECTED && !isHeir) {
        throw i < path.size()
            ? hiddenBase(here, path.get(i), what, span)
            : hidden(here, needed, what, span);
      }
      here = i < path.size() ? path.get(i).type() : here;
    }
  }

  private static Problem hiddenBase(ClassDefinition derived, Base base, String what, Span span) {
    String name = base.type().name;
    return Problem.compile(
            what
                + " cannot be reached: `"
                + name
                + "` is a "
                + base.access().keyword()
                + " base of `"
                + derived.name
                + "`")
        .at(span)
        .hint("Write `class " + derived.name + " : public " + name + "`.");
  }

  private Problem hidden(ClassDefinition owner, Access access, String what, Span span) {
    ClassDefinition current = resolver.names.innermostClass();
    boolean isHeir = current != null && !current.pathsTo(owner).isEmpty();
    return Problem.compile(what + " is " + access.keyword() + " in `" + owner.name + "`")
        .at(span)
        .hint(
            !isHeir
                ? "Use a public method, or declare it below `public:`. A `class` begins as private."
                : access == Access.PRIVATE
                    ? "A derived class may use what stands below `protected:` or `public:`."
                    : "A derived class may use it only in objects of its own kind.");
  }

  /** A member that is looked for in a base class of the object's, as in {@code x.Base::f}. */
  Found below(ClassDefinition whole, Found found, Span span) {
    List<Base> path =
        Stream.concat(path(whole, found.start, span).stream(), found.path.stream()).toList();
    return new Found(whole, path, found.members);
  }

  /** The same without an object, where the text may stand in a derived class. */
  Found fromHeir(Found found, Span span) {
    ClassDefinition current = resolver.names.innermostClass();
    return current != null && current.pathsTo(found.start).size() == 1
        ? below(current, found, span)
        : found;
  }

  /** A member other than a method, of this object if it needs one. */
  Term select(@Nullable Term object, Found found, String name, Span span) {
    Member member = found.members.get(0);
    requireAccess(found.start, found.path, member.access(), "`" + name + "`", span);
    if (member.symbol() instanceof Function function && needsObject(function)) {
      throw Problem.compile("`" + function.name + "` is a method, and must be called")
          .at(span)
          .hint(
              "Write `"
                  + name
                  + "("
                  + (function.signature().parameters().isEmpty() ? "" : "…")
                  + ")`.");
    } else if (member.symbol() instanceof Symbol.Attribute attribute) {
      Term owner = requireObject(object, name, span);
      Term whole = attribute.isMutable() ? Bindings.seenAs(owner, owner.type(), false) : owner;
      return Bindings.followed(
          new Term.Member(whole, attribute.movedBy(found.offset()).field(), span));
    } else if (member.symbol() instanceof Entity entity && !entity.isDefined) {
      found.holder().definitions.accept(name);
    }
    Term value =
        Bindings.followed(resolver.expressions.meaning(member.symbol(), new Expr.Name(name, span)));
    return Bindings.behind(object, value);
  }

  Term requireObject(@Nullable Term object, String name, Span span) {
    if (object != null) {
      return object;
    }
    Method method = resolver.function == null ? null : resolver.function.method;
    throw Problem.compile("`" + name + "` belongs to an object, and there is none here")
        .at(span)
        .hint(
            method != null && method.kind == Method.Kind.STATIC
                ? "A static method has no `this`. Pass it an object, or make `"
                    + name
                    + "` static too."
                : "Write `x." + name + "` for an object `x`, or declare it `static`.");
  }
}
