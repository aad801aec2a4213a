package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Constants;
import stackbook.c.typed.Function;
import stackbook.c.typed.Method;
import stackbook.c.typed.Places;
import stackbook.c.typed.Term;
import stackbook.c.types.Basic;
import stackbook.c.types.MemberNames;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Pointer;
import stackbook.c.types.Types;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * Chooses among functions of one name. Each argument has a cost for each of them, and the chosen
 * one is nowhere dearer than another.
 */
final class Overloads {
  private static final int ADDS_CONST = 1;
  private static final int PROMOTION = 10;

  /** A conversion to a base class costs so much, and two more for each step. */
  private static final int CONVERSION = 100;

  private static final int TO_VOID_POINTER = 5_000;
  private static final int POINTER_TO_BOOL = 6_000;
  private static final int BY_FUNCTION = 10_000;
  static final int IMPOSSIBLE = Integer.MAX_VALUE;

  private static final int SHOWN = 5;

  private final CppResolver resolver;

  Overloads(CppResolver resolver) {
    this.resolver = resolver;
  }

  /** As it is declared, such as {@code int square::area() const}. */
  static String written(Function function) {
    Method method = function.method;
    String text =
        Types.declaration(function.type, MemberNames.plain(function.name)).replace("(void)", "()");
    boolean isUntyped =
        method != null
            && (method.kind == Method.Kind.CONSTRUCTOR || method.kind == Method.Kind.DESTRUCTOR);
    return (isUntyped ? text.replaceFirst("void ", "") : text)
        + (method != null && method.isConst() ? " const" : "");
  }

  static boolean takes(Function function, int count) {
    int most = function.signature().parameters().size();
    return count <= most && count >= most - function.defaults.size();
  }

  /** The costs of the object, if there is one, and of the arguments. */
  List<Integer> costs(
      Function function, @Nullable Term object, List<Term> arguments, boolean byFunctions) {
    if (!takes(function, arguments.size())) {
      return List.of(IMPOSSIBLE);
    }
    List<Integer> costs = new ArrayList<>();
    if (object != null) {
      boolean wantsConst = Method.of(function).isConst();
      costs.add(
          !Members.needsObject(function) || wantsConst == Places.isConst(object)
              ? 0
              : wantsConst ? ADDS_CONST : IMPOSSIBLE);
    }
    for (int i = 0; i < arguments.size(); i++) {
      costs.add(cost(arguments.get(i), function.signature().parameters().get(i), byFunctions));
    }
    return costs;
  }

  /** The best of those that fit, or null if none does. */
  @Nullable Function best(
      List<Function> candidates,
      java.util.function.Function<Function, List<Integer>> costsOf,
      Span span) {
    Map<Function, List<Integer>> fitting = new LinkedHashMap<>();
    candidates.forEach(each -> fitting.put(each, costsOf.apply(each)));
    fitting.values().removeIf(costs -> costs.contains(IMPOSSIBLE));
    List<Function> unbeaten = new ArrayList<>();
    fitting.forEach(
        (each, costs) -> {
          if (fitting.values().stream().noneMatch(other -> isCheaper(other, costs))) {
            unbeaten.add(each);
          }
        });
    if (unbeaten.size() > 1) {
      throw listing(
              Problem.compile("this is ambiguous: several functions fit equally well").at(span),
              unbeaten)
          .hint("Convert an argument, so that one of them fits exactly.");
    }
    return unbeaten.isEmpty() ? null : unbeaten.get(0);
  }

  private static boolean isCheaper(List<Integer> one, List<Integer> other) {
    return !one.equals(other)
        && IntStream.range(0, one.size()).allMatch(i -> one.get(i) <= other.get(i));
  }

  /** If only one takes so many arguments, it is chosen anyhow: passing them says what is wrong. */
  Function choose(
      List<Function> candidates, @Nullable Term object, List<Term> arguments, Span span) {
    Function best = best(candidates, it -> costs(it, object, arguments, true), span);
    List<Function> near = candidates.stream().filter(it -> takes(it, arguments.size())).toList();
    if (best != null) {
      return best;
    } else if (near.size() == 1
        && !(near.get(0).method != null && Method.of(near.get(0)).has("default"))) {
      return near.get(0);
    }
    Function first = candidates.get(0);
    boolean makes = first.method != null && first.method.kind == Method.Kind.CONSTRUCTOR;
    String these =
        arguments.isEmpty()
            ? "no arguments"
            : arguments.stream()
                .map(it -> Types.quoted(it.type()))
                .collect(Collectors.joining(", "));
    throw listing(
        Problem.compile(
                (makes
                        ? "no constructor of `" + Method.of(first).owner.name
                        : "no `" + MemberNames.plain(first.name))
                    + "` takes "
                    + these)
            .at(span),
        candidates);
  }

  static Problem listing(Problem problem, List<Function> functions) {
    return problem.hint(
        functions.stream()
            .limit(SHOWN)
            .map(it -> "`" + written(it) + "`")
            .collect(
                Collectors.joining(
                    ", ",
                    functions.size() == 1 ? "There is " : "There are ",
                    functions.size() > SHOWN ? ", …" : ".")));
  }

  /**
   * @param byFunctions whether a constructor or a conversion operator may help
   */
  int cost(Term argument, Type parameter, boolean byFunctions) {
    Type type = Bindings.referred(parameter);
    Term term = Bindings.asPlace(argument);
    if (argument instanceof Term.Listed list) {
      return type instanceof Struct ? BY_FUNCTION : list.size() <= 1 ? CONVERSION : IMPOSSIBLE;
    } else if (parameter instanceof Pointer reference && reference.isReference()) {
      boolean isVariable = Places.isPlace(term) && !Places.isConst(term);
      if (resolver.bindings.fitsDirectly(term, type)) {
        return reference.toConst() || isVariable
            ? distance(term.type(), type) + (reference.toConst() && isVariable ? ADDS_CONST : 0)
            : IMPOSSIBLE;
      } else if (!reference.toConst()) {
        return IMPOSSIBLE;
      }
    }
    if (term.type() instanceof Struct && resolver.bindings.fitsDirectly(term, type)) {
      return distance(term.type(), type);
    } else if (type instanceof Struct || term.type() instanceof Struct) {
      return byFunctions
              && (constructor(term, type) != null || conversion(term, type, false) != null)
          ? BY_FUNCTION
          : IMPOSSIBLE;
    }
    return scalarCost(Conversions.value(argument), type);
  }

  private int distance(Type from, Type to) {
    List<List<ClassDefinition.Base>> paths = resolver.members.paths(from, to);
    return paths.isEmpty() || paths.get(0).isEmpty() ? 0 : CONVERSION + 2 * paths.get(0).size();
  }

  private int scalarCost(Term term, Type type) {
    Type given = term.type();
    if (given instanceof Basic from && from.isNumber() && type.isNumber()) {
      return from == type
          ? 0
          : type == (from == Basic.FLOAT ? Basic.DOUBLE : from.promoted()) ? PROMOTION : CONVERSION;
    } else if (type instanceof Pointer && term instanceof Term.Constant && Constants.isNull(term)) {
      return CONVERSION;
    } else if (given instanceof Pointer from && type instanceof Pointer to) {
      if (from.toConst() && !to.toConst()) {
        return IMPOSSIBLE;
      }
      boolean isLiteral = term.span().text().startsWith("\"");
      int qualification = (from.toConst() || isLiteral) == to.toConst() ? 0 : ADDS_CONST;
      return Types.compatible(from, to)
              || !resolver.members.paths(from.target(), to.target()).isEmpty()
          ? distance(from.target(), to.target()) + qualification
          : to.target() == Basic.VOID ? TO_VOID_POINTER + qualification : IMPOSSIBLE;
    }
    return given instanceof Pointer && type == Basic.BOOL ? POINTER_TO_BOOL : IMPOSSIBLE;
  }

  /** The constructor that makes an object of a single value without being asked. */
  @Nullable Function constructor(Term value, Type type) {
    ClassDefinition made = resolver.classOf(type);
    return made == null
        ? null
        : best(
            made.constructors.stream().filter(it -> !Method.of(it).has("explicit")).toList(),
            it -> costs(it, null, List.of(value), false),
            value.span());
  }

  /** The method such as {@code operator int} that gives a type; for null, any number or pointer. */
  @Nullable Function conversion(Term object, @Nullable Type type, boolean isAsked) {
    ClassDefinition owner = resolver.classOf(object.type());
    List<Function> candidates = new ArrayList<>();
    for (String name : owner == null ? Set.<String>of() : owner.names()) {
      if (owner != null && MemberNames.isConversion(name)) {
        candidates.addAll(
            resolver.members.require(owner, name, object.span()).holder().methods(name));
      }
    }
    candidates.removeIf(it -> !isAsked && Method.of(it).has("explicit"));
    return best(
        candidates,
        it -> {
          Type result = Bindings.referred(it.signature().result());
          int onObject = costs(it, object, List.of(), false).get(0);
          int onResult =
              type == null
                  ? result.isScalar() ? 0 : IMPOSSIBLE
                  : cost(new Term.Old(result, object.span()), type, false);
          return List.of(Math.max(onObject, onResult));
        },
        object.span());
  }
}
