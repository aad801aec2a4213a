package stackbook.c.resolving;

import static stackbook.c.resolving.Conversions.convert;
import static stackbook.c.resolving.Conversions.typed;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stackbook.c.syntax.Expr;
import stackbook.c.typed.Command;
import stackbook.c.typed.Constants;
import stackbook.c.typed.Function;
import stackbook.c.typed.Places;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.c.types.Operator;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Pointer;
import stackbook.c.types.Type.Signature;
import stackbook.c.types.Types;
import stackbook.cma.watch.Intent;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.Typography;

/** Checks a call against the function's type, and knows the library calls that need more. */
record Calls(Resolver resolver) {
  /** Times a byte, this repeats it all through a cell. */
  private static final long EVERY_BYTE = 0x0101010101010101L;

  private static final Pattern ON_CELLS = Pattern.compile("(m|c|re)alloc|mem...+|fread|fwrite");

  private static final List<String> ON_ELEMENTS = List.of("memset", "memcpy", "memmove", "memcmp");

  /** Whether this is a call whose result may be any scalar, since nothing says what it is. */
  static boolean isUntyped(Term term) {
    return (term instanceof Term.Primitive primitive && primitive.name().equals("join"))
        || (term instanceof Term.Call call
            && call.callee().type() instanceof Pointer pointer
            && pointer.target() == Signature.IMPLICIT);
  }

  Term call(Expr.Call call) {
    if (call.callee() instanceof Expr.Name name
        && resolver.callee(name) instanceof Function function
        && function.isPrimitive) {
      return primitive(function, call);
    }
    Term callee = resolver.expressions.value(call.callee());
    if (!(callee.type() instanceof Pointer pointer
        && pointer.target() instanceof Signature signature)) {
      throw Problem.compile("only a function can be called, but " + typed(callee))
          .at(call.span())
          .hint("An element is written `a[i]`, and a product `a * (b)`. Or is a `;` missing?");
    }
    if (signature.result() != Basic.VOID) {
      Types.requireComplete(signature.result(), "the result", call.span());
    }
    String name = callee.span().excerpt(40);
    List<Term> arguments = converted(name, signature, values(call, signature), call.span());
    if (!signature.isPrototype()
        && callee instanceof Term.Address address
        && address.place() instanceof Term.Named named) {
      // The definition, further down, may tell what the parameters are.
      resolver.unit.checks.add(
          () -> converted(name, (Signature) named.entity().type, arguments, call.span()));
    }
    int fixed = signature.parameters().size();
    List<Term> passed =
        new ArrayList<>(signature.isVariadic() ? arguments.subList(0, fixed) : arguments);
    if (signature.isVariadic()) {
      passed.add(packed(arguments.subList(fixed, arguments.size()), call.span()));
    }
    return new Term.Call(callee, passed, signature.result(), call.span());
  }

  /**
   * The further arguments of a variadic function lie in a variable of the caller's. Gives its
   * address.
   */
  private Term packed(List<Term> further, Span span) {
    Struct struct = new Struct("struct", "");
    for (Term value : further) {
      String name = Integer.toString(struct.names().size() + 1);
      struct.add(name, new Type.Qualified(value.type(), false), span);
    }
    struct.finish();
    Variable hidden = resolver.hidden(new Type.Qualified(struct, false), span);
    List<Command> commands = new ArrayList<>();
    for (Term value : further) {
      int offset = struct.fields().get(commands.size()).offset();
      Term.Named field = new Term.Named(hidden, offset, value.type(), value.span());
      commands.add(Command.assign(field, value, value.span()));
    }
    return new Term.Sequence(
        commands,
        new Term.Address(new Term.Named(hidden, span), new Pointer(Basic.LONG, false), span),
        false,
        span);
  }

  private List<Term> values(Expr.Call call, Signature signature) {
    List<Term> values = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      List<Type> formal = signature.parameters();
      values.add(
          resolver.schemes.argument(
              argument, values.size() < formal.size() ? formal.get(values.size()) : null));
    }
    return values;
  }

  private List<Term> converted(String name, Signature signature, List<Term> values, Span span) {
    List<Type> parameters = signature.parameters();
    boolean open = signature.isVariadic() || !signature.isPrototype();
    if (values.size() < parameters.size() || (values.size() > parameters.size() && !open)) {
      String takes = (open ? "at least " : "") + Typography.counted(parameters.size(), "argument");
      throw Problem.compile("`" + name + "` takes " + takes + ", not " + values.size())
          .at(span)
          .hint("It is declared as `" + Types.declaration(signature, name) + "`.");
    }
    List<Term> arguments = new ArrayList<>();
    for (Term value : values) {
      int position = arguments.size();
      String receiver = "argument " + (position + 1) + " of `" + name + "`";
      Types.requireComplete(value.type(), receiver, value.span());
      arguments.add(
          position < parameters.size()
              ? resolver.conversions.assigned(value, parameters.get(position), receiver)
              : Conversions.passed(value));
    }
    return arguments;
  }

  private Term primitive(Function function, Expr.Call call) {
    Signature signature = function.signature();
    boolean outer = resolver.asksForRoom;
    resolver.asksForRoom |= ON_CELLS.matcher(function.name).matches();
    List<Term> values = values(call, signature);
    resolver.asksForRoom = outer;
    // A thread takes and gives one cell, be it a number or a pointer.
    boolean takesAnyScalar = List.of("create", "exit").contains(function.name);
    if (takesAnyScalar && values.size() == signature.parameters().size()) {
      int last = values.size() - 1;
      values.set(last, convert(Arithmetic.scalar(values.get(last)), Basic.LONG));
      if (function.name.equals("create")) {
        values.set(0, threadFunction(values.get(0)));
      }
    }
    List<Term> arguments = converted(function.name, signature, values, call.span());
    arguments.stream().limit(signature.parameters().size()).forEach(Arithmetic::scalar);
    if (ON_ELEMENTS.contains(function.name)) {
      Term size =
          ByteCounts.inCells(
              call.arguments().get(2), values.get(2), values.get(0).type(), resolver);
      arguments.set(2, convert(size, arguments.get(2).type()));
    }
    if (signature.isVariadic()) {
      Intent misfit =
          Formats.check(resolver, function.name, arguments, signature.parameters().size());
      call.arguments().stream()
          .skip(signature.parameters().size())
          .filter(Misreadings::isSize)
          .forEach(size -> Misreadings.cells(size.span(), resolver));
      return variadic(function, arguments, misfit, call.span());
    } else if (List.of("memcpy", "memmove", "fread").contains(function.name)) {
      resolver.unit.reinterpretations.add();
    } else if (function.name.equals("gets")) {
      resolver.note(
          call.span(),
          "`gets` cannot know how much room there is. Write `fgets(line, sizeof line, stdin)`");
    } else if (function.name.equals("memset")) {
      if (values.get(0).type() instanceof Pointer pointer && pointer.target() == Basic.VOID) {
        resolver.unit.reinterpretations.add();
      }
      arguments.set(1, filling(values.get(0).type(), arguments.get(1)));
    } else if (function.name.equals("assert")) {
      arguments.set(0, Arithmetic.truth(values.get(0)));
    }
    return new Term.Primitive(function.name, arguments, signature.result(), call.span());
  }

  /**
   * A call of printf, scanf or their kin. A struct that the format leaves over is just computed. A
   * number of a union is scanned into a variable, and assigned from there.
   */
  private Term variadic(
      Function function, List<Term> arguments, @Nullable Intent misfit, Span span) {
    List<Command> before = new ArrayList<>();
    List<Command> after = new ArrayList<>();
    for (int i = function.signature().parameters().size(); i < arguments.size(); i++) {
      Term argument = arguments.get(i);
      Term bare = argument instanceof Term.Convert cast ? cast.operand() : argument;
      if (argument.type() instanceof Struct) {
        Term zero = new Term.Constant(0, Basic.INT, span);
        arguments.set(
            i,
            new Term.Sequence(
                List.of(new Command.Evaluate(argument, span)), zero, false, argument.span()));
      } else if (bare instanceof Term.Address address
          && address.place() instanceof Term.Member member
          && member.union().filter(union -> union.overlays(member.field())).isPresent()
          && Places.isPure(member)) {
        member.union().orElseThrow().countPointers(member.field(), -1);
        if (function.name.endsWith("scanf")) {
          Term copy = variable(member.type(), member.span());
          before.add(Command.assign(copy, member, span));
          arguments.set(i, new Term.Address(copy, address.type(), address.span()));
          after.add(Command.assign(member, copy, span));
        }
      }
      Arithmetic.scalar(arguments.get(i));
    }
    Term call =
        new Term.Primitive(function.name, arguments, function.signature().result(), span, misfit);
    if (after.isEmpty()) {
      return call;
    }
    Term count = variable(call.type(), span);
    before.add(Command.assign(count, call, span));
    before.addAll(after);
    return new Term.Sequence(before, count, false, span);
  }

  private Term variable(Type type, Span span) {
    return new Term.Named(resolver.hidden(new Type.Qualified(type, false), span), span);
  }

  private static Term threadFunction(Term term) {
    if (term.type() instanceof Pointer pointer
        && pointer.target() instanceof Signature signature
        && signature.parameters().size() <= 1
        && signature.parameters().stream().allMatch(Type::isScalar)
        && !(signature.result() instanceof Struct)) {
      return convert(term, new Pointer(Basic.VOID, false));
    }
    throw Problem.compile("`create` needs a function of one argument, but " + typed(term))
        .at(term.span())
        .hint(
            "Write `create(f, 7)` for `int f(int n)`. Pass more values as a pointer to a struct.");
  }

  /** The integer type that is as wide as the elements behind a pointer are taken to be. */
  private static Basic elementOf(Type destination) {
    Type element = destination instanceof Pointer pointer ? pointer.target() : Basic.CHAR;
    for (Type inner = element.element(); inner != null; inner = inner.element()) {
      element = inner;
    }
    return element == Basic.VOID
        ? Basic.CHAR
        : element instanceof Struct
            ? Basic.INT
            : element.isFloating() ? Basic.LONG : Basic.of(element);
  }

  /** A cell is a whole element, so memset repeats its byte as often as the element has bytes. */
  private static Term filling(Type destination, Term value) {
    Basic type = elementOf(destination);
    Span span = value.span();
    if (type.bits <= Byte.SIZE) {
      return convert(value, type);
    }
    Term repeat = new Term.Constant(EVERY_BYTE, Basic.LONG, span);
    Term bytes = Arithmetic.binary(Operator.TIMES, convert(value, Basic.UCHAR), repeat, span);
    Long known = Constants.value(bytes);
    return convert(known == null ? bytes : new Term.Constant(known, Basic.LONG, span), type);
  }
}
