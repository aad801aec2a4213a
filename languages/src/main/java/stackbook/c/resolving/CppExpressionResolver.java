package stackbook.c.resolving;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.c.preprocessing.Token;
import stackbook.c.syntax.Declaration.Initializer;
import stackbook.c.syntax.Expr;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Command;
import stackbook.c.typed.Method;
import stackbook.c.typed.Places;
import stackbook.c.typed.Symbol;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.c.types.MemberNames;
import stackbook.c.types.Operator;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Array;
import stackbook.c.types.Type.Pointer;
import stackbook.c.types.Type.Signature;
import stackbook.text.Problem;
import stackbook.text.Span;

/** Gives the expressions of C++ their types. Where no object or reference is met, they are C's. */
final class CppExpressionResolver extends ExpressionResolver {
  /**
   * A member that an expression names, with its object if there is one.
   *
   * @param found null for a field of a union or of a struct of C, which the object then is
   * @param isQualified whether its class is written in front of it
   */
  record Selection(
      @Nullable Term object,
      Members.@Nullable Found found,
      String name,
      boolean isQualified,
      Span span) {}

  private final CppResolver resolver;
  private final Operators operators;

  CppExpressionResolver(CppResolver resolver) {
    super(resolver);
    this.resolver = resolver;
    this.operators = new Operators(resolver);
  }

  /** An expression that a reference may be bound to: an array is still an array. */
  Term operand(Expr expression) {
    Term byScheme = resolver.schemes.value(expression);
    return byScheme != null ? byScheme : term(expression);
  }

  /** The same, or a list in braces, whose type its receiver will say. */
  Term argument(Expr expression) {
    if (expression instanceof Expr.Make list && list.type() == null) {
      int size = Constructions.parts(list.values()).size();
      return new Term.Listed(
          size, type -> resolver.objects.make(type, list.values(), list.span()), list.span());
    }
    return operand(expression);
  }

  @Override
  public Term term(Expr expression) {
    Span span = expression.span();
    Selection selection = selection(expression);
    if (selection != null) {
      return selected(selection);
    } else if (expression instanceof Expr.Name name) {
      return named(name);
    } else if (expression instanceof Expr.Call call) {
      return resolver.calls.call(call);
    } else if (expression instanceof Expr.Step step) {
      return step(step);
    } else if (expression instanceof Expr.Cast cast) {
      return new Casts(resolver, "", span)
          .cast(operand(cast.operand()), resolver.types.typeName(cast.type()).type());
    } else if (expression instanceof Expr.NamedCast cast) {
      return new Casts(resolver, cast.keyword(), span)
          .cast(operand(cast.operand()), resolver.types.typeName(cast.type()).type());
    } else if (expression instanceof Expr.Make make) {
      return make(make);
    } else if (expression instanceof Expr.CompoundLiteral literal
        && !resolver.objects.isPlain(resolver.types.typeName(literal.type()).type())) {
      return make(new Expr.Make(literal.type(), literal.initializer(), span));
    } else if (expression instanceof Expr.New creation) {
      return new Allocations(resolver, span).create(creation);
    } else if (expression instanceof Expr.Delete deletion) {
      return new Allocations(resolver, span).delete(deletion);
    } else if (expression instanceof Expr.End end) {
      return end(term(end.array()));
    }
    return super.term(expression);
  }

  /** A stream is no result. */
  @Override
  public Term result(Expr expression) {
    Term value = value(expression);
    return Streams.isStream(value.type()) ? Conversions.convert(value, Basic.VOID) : value;
  }

  // Names and members

  /** Null if the expression names no member of a class. */
  @Nullable Selection selection(Expr expression) {
    Span span = expression.span();
    Members members = resolver.members;
    if (expression instanceof Expr.Member member) {
      return member(member);
    } else if (!(expression instanceof Expr.Name written)) {
      return null;
    } else {
      String name = MemberNames.last(written.name());
      boolean isQualified = MemberNames.isQualified(written.name());
      ClassDefinition scope =
          !isQualified
              ? resolver.names.classWith(name)
              : members.isOfClass(written.name(), span)
                  ? members.scope(written.name(), span)
                  : null;
      if (scope == null) {
        return null;
      }
      Members.Found found = members.require(scope, name, span);
      Term self = resolver.self(span);
      ClassDefinition own = self == null ? null : resolver.classOf(self.type());
      return own == null || own.pathsTo(scope).isEmpty()
          ? new Selection(null, members.fromHeir(found, span), name, isQualified, span)
          : new Selection(self, members.below(own, found, span), name, isQualified, span);
    }
  }

  /** The object in front of {@code .} or {@code ->}. */
  Term owner(Expr.Member member) {
    Term written = operand(member.owner());
    if (written.type() instanceof Signature) {
      throw Problem.compile(written.quoted() + " is a function, and no object")
          .at(written.span())
          .hint("`T x();` declares a function. An object without arguments is declared as `T x;`.");
    }
    Term value = Conversions.value(written);
    Term object = ownerOf(member, value);
    return member.isArrow() ? Bindings.at(value, value.span()) : resolver.objects.inMemory(object);
  }

  private @Nullable Selection member(Expr.Member member) {
    Term object = owner(member);
    Span span = member.span();
    Token field = member.field();
    ClassDefinition type = resolver.classOf(object.type());
    String name = MemberNames.last(field.text());
    boolean isQualified = MemberNames.isQualified(field.text());
    if (type == null) {
      // A union, or a struct of the library.
      return new Selection(field(object, field, span), null, name, false, span);
    }
    ClassDefinition scope = isQualified ? resolver.members.scope(field.text(), field.span()) : type;
    Members.Found found = resolver.members.require(scope, name, field.span());
    return new Selection(
        object, resolver.members.below(type, found, span), name, isQualified, span);
  }

  Term selected(Selection it) {
    return it.found == null
        ? Objects.requireNonNull(it.object)
        : resolver.members.select(it.object, it.found, it.name, it.span);
  }

  private Term named(Expr.Name written) {
    String name = written.name();
    Span span = written.span();
    if (name.equals("nullptr")) {
      return new Term.Constant(0, new Pointer(Basic.VOID, false), span);
    } else if (name.equals("this")) {
      if (!(resolver.names.local(name) instanceof Variable self)) {
        throw Problem.compile("there is no `this` here")
            .at(span)
            .hint(
                "Only a method has one, unless it is `static`. Outside its class it is named `Class::f`.");
      }
      return new Term.Convert(new Term.Named(self, span), self.type, span);
    }
    Symbol symbol =
        MemberNames.isQualified(name)
            ? resolver.members.qualified(name, span)
            : resolver.find(name);
    if (symbol instanceof Variable variable
        && !variable.isGlobal
        && variable.constant == null
        && resolver.names.isOutsideClass(name)) {
      throw Problem.compile(
              "a class cannot use the variable `" + name + "` of the function around it")
          .at(span)
          .hint("Pass it as an argument.");
    }
    Term stream = symbol == null ? new Streams(resolver).named(MemberNames.last(name), span) : null;
    if (stream != null) {
      return stream;
    }
    Term term = meaning(symbol, written);
    return symbol instanceof Variable variable && variable.isIndirect
        ? term
        : Bindings.followed(term);
  }

  private Term make(Expr.Make make) {
    if (make.type() == null) {
      throw Problem.compile("a list in braces has no type here")
          .at(make.span())
          .hint("Write the class in front of it.");
    }
    Type type = resolver.types.typeName(make.type()).type();
    List<Initializer> values = Constructions.parts(make.values());
    if (type instanceof Struct || values.size() > 1) {
      return resolver.objects.make(type, make.values(), make.span());
    }
    Term value =
        values.isEmpty()
            ? new Term.Constant(0, Basic.INT, make.span())
            : resolver.objects.operand(values.get(0));
    return new Casts(resolver, "", make.span()).cast(value, type);
  }

  private static Term end(Term array) {
    if (!(array.type() instanceof Array type) || !Places.isPure(array)) {
      throw Problem.compile(
              "this `for` goes through an array of known length, but " + Conversions.typed(array))
          .at(array.span())
          .hint("Count with an index.");
    }
    return Arithmetic.binary(
        Operator.PLUS,
        Conversions.value(array),
        ElementLoops.number(type.length(), array.span()),
        array.span());
  }

  // Operators

  private Term scalar(Term term) {
    return Conversions.value(resolver.calls.asScalar(term, null, false));
  }

  @Override
  Term truth(Term term) {
    return Arithmetic.truth(resolver.calls.asScalar(term, Basic.BOOL, true));
  }

  @Override
  Term unary(Expr.Unary unary) {
    Term operand = operand(unary.operand());
    Span span = unary.span();
    String symbol = unary.operator();
    Term own = operators.call(symbol, List.of(operand), span);
    if (own != null) {
      return own;
    } else if (symbol.equals("!")) {
      return new Term.Unary('!', truth(Conversions.value(operand)), Basic.BOOL, span);
    }
    return unary(
        symbol,
        symbol.equals("&") ? Bindings.asPlace(operand) : operators.builtIn(symbol, scalar(operand)),
        span);
  }

  @Override
  Term binary(Operator operator, Term left, Term right, Span span) {
    Term own = operators.call(operator.symbol, List.of(left, right), span);
    if (own != null) {
      return own;
    } else if (operator == Operator.SHIFT_LEFT && Streams.isOutput(left.type())) {
      return new Streams(resolver).write(left, right, span);
    } else if (operator.isLogical()) {
      return new Term.Binary(operator, truth(left), truth(right), Basic.BOOL, span);
    }
    List<Term> both =
        operators.builtIn(operator.symbol, List.of(scalar(left), scalar(right)), span);
    if (operator.isComparison()) {
      both = withCommonBase(both.get(0), both.get(1));
    }
    Term term = super.binary(operator, both.get(0), both.get(1), span);
    return operator.isComparison() && term instanceof Term.Binary it
        ? new Term.Binary(operator, it.left(), it.right(), Basic.BOOL, span)
        : term;
  }

  /** A pointer to a derived class meets one to its base class as one to that part. */
  private List<Term> withCommonBase(Term first, Term second) {
    if (first.type() instanceof Pointer a
        && second.type() instanceof Pointer b
        && a.target() != b.target()) {
      boolean toConst = a.toConst() || b.toConst();
      for (Type base : List.of(a.target(), b.target())) {
        if (!resolver.members.paths(a.target(), base).isEmpty()
            && !resolver.members.paths(b.target(), base).isEmpty()) {
          return Stream.of(first, second)
              .map(it -> resolver.conversions.assigned(it, new Pointer(base, toConst), "this"))
              .toList();
        }
      }
    }
    return List.of(first, second);
  }

  @Override
  Term assignment(Expr.Assign assign) {
    Span span = assign.span();
    Term target = Bindings.asPlace(term(assign.target()));
    Term value = resolver.objects.typed(argument(assign.value()), target.type());
    String symbol = (assign.operator() == null ? "" : assign.operator().symbol) + "=";
    Term own = operators.call(symbol, List.of(target, value), span);
    if (own != null) {
      return own;
    }
    requireChangeable(target);
    return assign.operator() == null
        ? assignment(assign, target, Conversions.value(value))
        : assignment(assign, operators.builtIn(symbol, target), scalar(value));
  }

  private void requireChangeable(Term target) {
    Method method = resolver.function == null ? null : resolver.function.method;
    if (target instanceof Term.Member member && Places.isConst(target)) {
      boolean isOwn =
          !member.field().isConst() && member.owner().equals(resolver.self(member.owner().span()));
      if (method != null
          && (isOwn || (member.field().isConst() && method.kind == Method.Kind.CONSTRUCTOR))) {
        throw Problem.compile(
                target.quoted()
                    + " cannot change: "
                    + (isOwn ? "the method `" + method.name + "`" : "it")
                    + " is `const`")
            .at(target.span())
            .hint(
                isOwn
                    ? "Remove the `const` behind the method's parameters."
                    : "Give it its value before the body: `: " + member.field().name() + "(…)`.");
      }
    }
  }

  /** The postfix form of an operator has a further {@code int}. */
  private Term step(Expr.Step step) {
    Span span = step.span();
    Term target = Bindings.asPlace(term(step.target()));
    String symbol = step.operator().symbol.repeat(2);
    Term one = new Term.Constant(1, Basic.INT, span);
    Term own =
        operators.call(
            symbol,
            step.isPostfix()
                ? List.of(target, new Term.Constant(0, Basic.INT, span))
                : List.of(target),
            span);
    if (own != null) {
      return own;
    }
    requireChangeable(target);
    return update(step.operator(), operators.builtIn(symbol, target), one, step.isPostfix(), span);
  }

  @Override
  Term index(Term array, Term position, Span span) {
    Term own = operators.call("[]", List.of(array, position), span);
    return own != null
        ? own
        : super.index(operators.builtIn("[]", scalar(array)), scalar(position), span);
  }

  /** Two branches of one type keep it, and two objects that are places stay places. */
  @Override
  Term conditional(Term condition, Term then, Term otherwise, Span span) {
    Type type =
        resolver.bindings.fitsDirectly(then, otherwise.type()) ? otherwise.type() : then.type();
    if (resolver.classOf(type) != null) {
      if (Stream.of(then, otherwise)
          .allMatch(it -> Places.isPlace(it) && resolver.bindings.fitsDirectly(it, type))) {
        return Bindings.asPlace(
            new Term.Conditional(
                condition,
                resolver.bindings.upcast(then, type),
                resolver.bindings.upcast(otherwise, type),
                type,
                span));
      }
      Term.Recipe first = resolver.objects.from(then, type, "this branch");
      Term.Recipe second = resolver.objects.from(otherwise, type, "this branch");
      return resolver.objects.temporary(
          type, place -> new Command.If(condition, first.at(place), second.at(place), span), span);
    } else if (then.type() == otherwise.type()) {
      return new Term.Conditional(condition, then, otherwise, type, span);
    }
    List<Term> both = withCommonBase(then, otherwise);
    return super.conditional(condition, both.get(0), both.get(1), span);
  }
}
