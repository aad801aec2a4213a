package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stackbook.c.syntax.Declaration;
import stackbook.c.syntax.Declaration.Braced;
import stackbook.c.syntax.Declaration.Initializer;
import stackbook.c.syntax.Declaration.Parenthesized;
import stackbook.c.syntax.Declaration.Single;
import stackbook.c.syntax.Expr;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Command;
import stackbook.c.typed.Function;
import stackbook.c.typed.Method;
import stackbook.c.typed.Places;
import stackbook.c.typed.Symbol;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.c.types.Access;
import stackbook.c.types.Basic;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Array;
import stackbook.c.types.Type.Pointer;
import stackbook.c.types.Type.Qualified;
import stackbook.c.types.Types;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * Makes objects in their places. A value of a class is a recipe that has not been given a place
 * yet, so {@code A a = A(1);} makes one object, as C++17 demands.
 */
final class Constructions {
  private final CppResolver resolver;

  Constructions(CppResolver resolver) {
    this.resolver = resolver;
  }

  /** The type of the elements of an array, and of theirs. */
  static Type innermost(Type type) {
    return type.element() == null ? type : innermost(type.element());
  }

  /** Whether a list in braces gives its attributes, and not the arguments of a constructor. */
  static boolean isAggregate(ClassDefinition type) {
    return type.constructors.stream().allMatch(it -> Method.of(it).has("default"))
        && type.tables.isEmpty()
        && type.members.values().stream()
            .flatMap(List::stream)
            .noneMatch(
                it -> it.symbol() instanceof Symbol.Attribute && it.access() != Access.PUBLIC);
  }

  /** Whether C's initializers serve for this type. */
  boolean isPlain(Type type) {
    ClassDefinition definition = resolver.classOf(innermost(type));
    return definition == null ? !type.isReference() : definition.isPlain;
  }

  static Command all(List<Command> commands, Span span) {
    List<Command> needed = commands.stream().filter(it -> !isNothing(it)).toList();
    return needed.size() == 1 ? needed.get(0) : new Command.Block(needed, span);
  }

  static boolean isNothing(Command command) {
    return command instanceof Command.Block block && block.commands().isEmpty();
  }

  void requireConcrete(Type type, Span span) {
    ClassDefinition made = resolver.classOf(innermost(type));
    if (made != null && !made.pureMethods().isEmpty()) {
      Function pure = made.pureMethods().get(0);
      throw Problem.compile(
              "`" + made.name + "` is abstract, so there can be no object of just that class")
          .at(span)
          .hint(
              Method.of(pure).owner == made
                  ? "`"
                      + Overloads.written(pure)
                      + "` is pure. Use a derived class, and pointers or references to this one."
                  : "It must override `"
                      + Overloads.written(pure)
                      + "`, with just these parameters and `const`.");
    }
  }

  // Values without a place

  Term.Temporary temporary(Type type, Term.Recipe recipe, Span span) {
    Term.Named place = new Term.Named(resolver.hidden(new Qualified(type, false), span), span);
    Command ending = resolver.endings.destroy(place);
    return new Term.Temporary(
        place, recipe.at(place), isNothing(ending) ? null : ending, recipe, span);
  }

  /** An object that has an address, as {@code this} needs one. */
  Term inMemory(Term term) {
    Term place = Bindings.asPlace(term);
    return Places.isPlace(place) || place instanceof Term.Temporary || place instanceof Term.Member
        ? place
        : temporary(term.type(), at -> Command.assign(at, term, term.span()), term.span());
  }

  /** A temporary object of a type, as {@code T x = term;} would make it. */
  Term converted(Term term, Type type, String receiver) {
    if (term instanceof Term.Temporary && term.type() == type) {
      return term;
    }
    requireConcrete(type, term.span());
    return temporary(type, from(term, type, receiver), term.span());
  }

  /** {@code T(…)}, or a list in braces where a T is needed. */
  Term make(Type type, Initializer values, Span span) {
    Types.requireComplete(type, "this object", span);
    requireConcrete(type, span);
    return temporary(type, recipe(type, values, "this object", span), span);
  }

  /** A list in braces gets the type that is needed. */
  Term typed(Term term, Type type) {
    return term instanceof Term.Listed list ? list.as().apply(type) : term;
  }

  // Recipes

  Command initialize(Term place, @Nullable Initializer values) {
    String name = place instanceof Term.Member it ? it.field().name() : place.span().excerpt(40);
    Span span =
        values != null
                && !(place instanceof Term.Member)
                && values.span().source().equals(place.span().source())
            ? place.span().to(values.span())
            : place.span();
    return recipe(place.type(), values, "`" + name + "`", span).at(place);
  }

  Term.Recipe recipe(Type type, @Nullable Initializer values, String receiver, Span span) {
    ClassDefinition made = resolver.classOf(type);
    if (values == null) {
      return byDefault(type, receiver, span);
    } else if (values instanceof Single single && type.element() == null) {
      return from(
          ((CppExpressionResolver) resolver.expressions).argument(single.value()), type, receiver);
    }
    List<Initializer> parts = parts(values);
    boolean isList = values instanceof Braced && (made == null || isAggregate(made));
    if (parts.isEmpty() && !(isList && made != null && !made.isPlain)) {
      return cleared(type, receiver, span);
    } else if (made != null && (!isList || isCopy(parts, type))) {
      return construct(made, parts.stream().map(this::operand).toList(), false, span);
    } else if (type.isScalar()
        || (made == null && values instanceof Parenthesized && type.element() == null)) {
      if (parts.size() > 1) {
        throw Problem.compile(receiver + " takes one value, not " + parts.size())
            .at(values.span())
            .hint("Its type is " + Types.quoted(type) + ", which has no constructor.");
      }
      return from(
          resolver.calls.asScalar(
              operand(parts.get(0)), type.isReference() ? Basic.VOID : type, true),
          type,
          receiver);
    } else if (isPlain(type)) {
      Variable filled = resolver.hidden(new Qualified(type, false), span);
      List<Command> commands =
          new Initializers(resolver, filled, false)
              .commands(values instanceof Parenthesized ? parts.get(0) : values);
      return place ->
          all(
              List.of(
                  all(commands, span), Command.assign(place, new Term.Named(filled, span), span)),
              span);
    } else if (!(values instanceof Braced)) {
      throw Problem.compile("an array is initialized by a list in braces")
          .at(values.span())
          .hint("Write `{A(1), A(2)}`.");
    }
    return made == null ? elements(type, parts, receiver, span) : attributes(made, parts, span);
  }

  private boolean isCopy(List<Initializer> parts, Type type) {
    return parts.size() == 1
        && parts.get(0) instanceof Single single
        && !(single.value() instanceof Expr.Make make && make.type() == null)
        && resolver.bindings.fitsDirectly(resolver.trial(single.value()), type);
  }

  static List<Initializer> parts(Initializer values) {
    if (values instanceof Parenthesized list) {
      return list.arguments().stream().<Initializer>map(it -> new Single(it, it.span())).toList();
    }
    return values instanceof Braced list
        ? list.elements().stream().map(Declaration.Element::initializer).toList()
        : List.of(values);
  }

  Term operand(Initializer value) {
    return ((CppExpressionResolver) resolver.expressions)
        .argument(
            value instanceof Single single
                ? single.value()
                : new Expr.Make(null, value, value.span()));
  }

  /** As {@code T x = value;} does. A temporary object of that class is made in the place itself. */
  Term.Recipe from(Term given, Type type, String receiver) {
    Term value = typed(given, Bindings.referred(type));
    Span span = value.span();
    ClassDefinition made = resolver.classOf(type);
    if (made == null) {
      Term converted =
          type.element() == null ? resolver.conversions.assigned(value, type, receiver) : value;
      return place ->
          Command.assign(
              place,
              converted,
              place.span().end() < span.end() ? place.span().to(span) : place.span());
    } else if (resolver.bindings.fitsDirectly(value, type)) {
      return construct(made, List.of(value), false, span);
    }
    Function constructor = resolver.calls.overloads.constructor(value, type);
    Term converted = constructor == null ? resolver.calls.asScalar(value, type, false) : value;
    if (constructor != null) {
      return by(constructor, List.of(value), false, span);
    } else if (converted != value) {
      return from(converted, type, receiver);
    }
    throw CppConversions.mismatch(value, type, receiver)
        .hint(
            value.type() instanceof Pointer pointer
                    && resolver.bindings.fitsDirectly(Bindings.at(value, span), type)
                ? "That is a pointer. Declare `"
                    + Types.declaration(pointer, "p")
                    + "`, or leave out the `new` or `&`."
                : "`" + made.name + "` has no constructor for that, or only an `explicit` one.");
  }

  /**
   * @param isBase whether a derived class makes its part, and so may use a protected constructor
   */
  Term.Recipe construct(ClassDefinition made, List<Term> arguments, boolean isBase, Span span) {
    Term lone =
        arguments.size() == 1 && arguments.get(0).type() == made.struct ? arguments.get(0) : null;
    if (lone instanceof Term.Temporary temporary && !isBase) {
      (resolver.function == null ? resolver.unit.otherGlobals : resolver.function.locals)
          .remove(temporary.place().entity());
      return temporary.recipe();
    } else if (lone != null && made.isPassedInCells) {
      return place -> Command.assign(place, lone, span);
    }
    Function chosen = resolver.calls.overloads.choose(made.constructors, null, arguments, span);
    if (!isBase && arguments.size() == 1 && !Method.of(chosen).has("default")) {
      noteSlicing(arguments.get(0), made);
    }
    return by(chosen, arguments, isBase, span);
  }

  /** The arguments are passed once, and each place takes the object's stead in that call. */
  private Term.Recipe by(Function constructor, List<Term> arguments, boolean isBase, Span span) {
    Method method = Method.of(constructor);
    if (!isBase || method.access == Access.PRIVATE) {
      resolver.members.requireAccess(
          method.owner, List.of(), method.access, "this constructor", span);
    }
    if (method.isTrivial && arguments.isEmpty()) {
      return place -> all(List.of(), span);
    }
    List<Term> given =
        isBase
                && method.has("default")
                && arguments.size() == 1
                && resolver.bindings.fitsDirectly(arguments.get(0), method.owner.struct)
            ? List.of(resolver.bindings.upcast(inMemory(arguments.get(0)), method.owner.struct))
            : arguments;
    Term standIn = Bindings.at(new Term.Constant(0, method.self(), span), span);
    Term call = resolver.calls.invoke(constructor, standIn, given, false, span);
    if (call instanceof Term.Assign copy) {
      return place -> Command.assign(place, copy.value(), span);
    }
    Term.Call made = (Term.Call) call;
    return place -> {
      List<Term> all = new ArrayList<>(made.arguments());
      all.set(0, Bindings.address(place));
      return new Command.Evaluate(new Term.Call(made.callee(), all, Basic.VOID, span), span);
    };
  }

  void noteSlicing(Term value, ClassDefinition kept) {
    ClassDefinition whole = resolver.classOf(value.type());
    Method current = resolver.function == null ? null : resolver.function.method;
    if (whole == null
        || whole.pathsTo(kept).stream().allMatch(List::isEmpty)
        || (current != null && current.owner == whole && current.name.equals("operator="))) {
      return;
    }
    resolver.note(
        value.span(),
        value.quoted()
            + " is sliced: the copy has just the class `"
            + kept.name
            + "`, without what `"
            + whole.name
            + "` adds or overrides. A reference or a pointer keeps the whole object");
  }

  /** As {@code T x;} does. */
  private Term.Recipe byDefault(Type type, String receiver, Span span) {
    ClassDefinition made = resolver.classOf(innermost(type));
    if (type.isReference()) {
      throw Problem.compile("the reference " + receiver + " must be given what it stands for")
          .at(span)
          .hint("Write `int &r = x;`, or for an attribute `: r(x)` at the constructor.");
    } else if (made == null) {
      return place -> all(List.of(), span);
    }
    return resolver.arrays.each(type, false, construct(made, List.of(), false, span), span);
  }

  /** As <code>T x{};</code> does: what no constructor of the program sets is 0. */
  Term.Recipe cleared(Type type, String receiver, Span span) {
    ClassDefinition made = resolver.classOf(innermost(type));
    Term.Recipe rest = byDefault(type, receiver, span);
    if (made != null
        && !Method.of(resolver.calls.overloads.choose(made.constructors, null, List.of(), span))
            .has("default")) {
      return rest;
    } else if (type.isScalar()) {
      return place -> Command.assign(place, new Term.Constant(0, type, span), span);
    }
    return place -> all(List.of(new Command.Clear(place, span), rest.at(place)), span);
  }

  private Term.Recipe elements(Type type, List<Initializer> values, String receiver, Span span) {
    Array array = (Array) type;
    requireRoom(type, array.length(), values);
    List<Term.Recipe> given =
        values.stream()
            .map(it -> recipe(array.element(), it, "an element of " + receiver, it.span()))
            .toList();
    Term.Recipe rest =
        given.size() == array.length()
            ? place -> all(List.of(), span)
            : place ->
                resolver.arrays.loop(
                    Conversions.value(place),
                    ElementLoops.number(given.size(), span),
                    ElementLoops.number(array.length(), span),
                    false,
                    cleared(array.element(), receiver, span));
    return place -> {
      List<Command> commands = new ArrayList<>();
      given.forEach(
          it ->
              commands.add(
                  it.at(
                      ElementLoops.element(
                          Conversions.value(place), ElementLoops.number(commands.size(), span)))));
      commands.add(rest.at(place));
      return all(commands, span);
    };
  }

  private Term.Recipe attributes(ClassDefinition made, List<Initializer> values, Span span) {
    List<Struct.Field> fields = made.struct.fields();
    requireRoom(made.struct, fields.size(), values);
    List<Term.Recipe> recipes = new ArrayList<>();
    for (Struct.Field field : fields) {
      int i = recipes.size();
      String receiver = "`" + field.name() + "`";
      Symbol.Attribute attribute =
          i < made.bases.size() ? null : made.attributes.get(i - made.bases.size());
      Symbol.Attribute.Start start = attribute == null ? null : attribute.start();
      recipes.add(
          i < values.size()
              ? recipe(field.type(), values.get(i), receiver, values.get(i).span())
              : start == null
                  ? cleared(field.type(), receiver, span)
                  : place -> start.in(resolver.function, null, place));
    }
    return place ->
        all(
            IntStream.range(0, fields.size())
                .mapToObj(i -> recipes.get(i).at(new Term.Member(place, fields.get(i), span)))
                .toList(),
            span);
  }

  private static void requireRoom(Type type, int room, List<Initializer> values) {
    if (values.size() > room) {
      throw Problem.compile("there are too many values for " + Types.quoted(type))
          .at(values.get(room).span())
          .hint("Remove some, or put those of each object in braces of their own.");
    }
  }
}
