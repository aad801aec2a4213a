package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.c.syntax.Declaration.Item;
import stackbook.c.syntax.Declaration.Storage;
import stackbook.c.syntax.Expr;
import stackbook.c.syntax.Heading;
import stackbook.c.syntax.Stmt;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Command;
import stackbook.c.typed.Function;
import stackbook.c.typed.Method;
import stackbook.c.typed.Symbol;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Pointer;
import stackbook.c.types.Type.Qualified;
import stackbook.code.Label;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * Adds to the body of one function what C++ leaves unsaid. A constructor makes the parts of its
 * bases, stores the addresses of its tables, and makes its attributes. A destructor stores them
 * too, and behind its body ends the attributes and the bases, the last first.
 */
final class Bodies {
  private final CppResolver resolver;
  private final Function function;
  private final Span span;
  private final Label end = Label.local();

  /** The reference to the place where the result is to be made, if the caller passes one. */
  private @Nullable Variable result;

  private @Nullable Item returned;

  /** Whether a destructor has a {@code return}, which leads to the end of its parts. */
  private boolean jumpsToEnd;

  Bodies(CppResolver resolver, Function function) {
    this.resolver = resolver;
    this.function = function;
    this.span = function.span;
  }

  private boolean is(Method.Kind kind) {
    return function.method != null && function.method.kind == kind;
  }

  private Term self() {
    return Objects.requireNonNull(resolver.self(span));
  }

  private void addParameters() {
    for (Variable parameter : function.parameters) {
      if (resolver.isPassedByAddress(parameter.type)) {
        resolver.objects.requireConcrete(parameter.type, parameter.span);
        parameter.type = new Pointer(parameter.type, parameter.isConst, true);
      }
    }
    if (function.method != null && !is(Method.Kind.STATIC)) {
      Variable self = Functions.parameter("this", function.method.self(), span);
      self.isThis = true;
      resolver.names.symbols.put("this", self);
      function.parameters.add(0, self);
    }
    Type type = function.signature().result();
    if (resolver.isPassedByAddress(type)) {
      result = Functions.parameter("(result)", new Pointer(type, false, true), span);
      function.parameters.add(result);
      function.makesResultInPlace = true;
    }
  }

  List<Command> commands(Heading heading, Stmt.Block block) {
    addParameters();
    returned = result == null ? null : ReturnedVariable.of(block);
    List<Command> commands = new ArrayList<>(opening(heading.initializers(), null));
    List<Command> written = new StatementResolver(resolver).body(block.statements());
    if (is(Method.Kind.DESTRUCTOR)) {
      commands.add(new Command.Block(written, block.span()));
      commands.addAll(closing());
    } else {
      commands.addAll(written);
    }
    return commands;
  }

  /** The body of a function that the compiler supplies. */
  List<Command> supplied() {
    Term original = null;
    for (Type type : function.signature().parameters()) {
      Variable other = Functions.parameter("other", type, span);
      function.parameters.add(other);
      original = Bindings.followed(new Term.Named(other, span));
    }
    addParameters();
    if (original != null && is(Method.Kind.ORDINARY)) {
      return assignments(original);
    }
    List<Command> commands = new ArrayList<>(opening(List.of(), original));
    commands.addAll(is(Method.Kind.DESTRUCTOR) ? closing() : List.of());
    return commands;
  }

  private List<Command> opening(List<Heading.Start> written, @Nullable Term original) {
    if (is(Method.Kind.CONSTRUCTOR)) {
      return new MemberInitializers(resolver, function, written).commands(original);
    }
    return is(Method.Kind.DESTRUCTOR)
        ? new Tables(resolver, Method.of(function).owner).install(self(), span)
        : List.of();
  }

  /** The attributes and the parts of the bases, in the order of their making. */
  private List<Struct.Field> parts() {
    return Method.of(function).owner.struct.fields().stream()
        .filter(it -> !it.name().equals(ClassDefinition.TABLE))
        .toList();
  }

  private List<Command> closing() {
    List<Command> commands = new ArrayList<>();
    parts().forEach(field -> commands.add(0, resolver.endings.destroy(part(self(), field))));
    commands.removeIf(Constructions::isNothing);
    if (Method.of(function).isVirtual()) {
      commands.add(new Command.Return(Bindings.address(self()), span));
    }
    return jumpsToEnd
        ? List.of(new Command.Labelled(end, new Command.Block(commands, span), span))
        : commands;
  }

  private Term part(Term object, Struct.Field field) {
    return Method.of(function).owner.bases.stream()
        .filter(base -> base.part().equals(field))
        .map(base -> Bindings.part(object, base.type(), field.offset()))
        .findFirst()
        .orElse(new Term.Member(object, field, span));
  }

  private List<Command> assignments(Term original) {
    List<Command> commands = new ArrayList<>();
    for (Struct.Field field : parts()) {
      commands.add(
          resolver.arrays.pairwise(part(self(), field), part(original, field), this::assignment));
    }
    commands.add(new Command.Return(Bindings.address(self()), span));
    return commands;
  }

  private Command assignment(Term target, Term value) {
    ClassDefinition type = resolver.classOf(target.type());
    if (type == null) {
      return Command.assign(target, value, span);
    }
    Members.Found operator = resolver.members.require(type, "operator=", span);
    return new Command.Evaluate(
        resolver.calls.method(target, operator, List.of(value), true, span), span);
  }

  /** As under g++, the variable that every {@code return} names is made in the result's place. */
  @Nullable Symbol returnedVariable(
      Storage storage, Qualified base, Item item, List<Command> commands) {
    if (!item.equals(returned)
        || result == null
        || storage != Storage.NONE
        || base.type() != function.signature().result()) {
      return null;
    }
    resolver.bind(item.name(), result, item.span());
    commands.add(
        resolver.objects.initialize(
            Bindings.followed(new Term.Named(result, item.span())), item.initializer()));
    return new Symbol.Typedef(base);
  }

  /** Null where a {@code return} is as in C. */
  @Nullable Command returning(Stmt.Return statement) {
    Span place = statement.span();
    Type type = function.signature().result();
    Expr written = statement.value();
    if (written == null) {
      jumpsToEnd = true;
      return is(Method.Kind.DESTRUCTOR) ? new Command.Jump(end, place) : null;
    } else if (is(Method.Kind.CONSTRUCTOR) || is(Method.Kind.DESTRUCTOR)) {
      throw Problem.compile("a constructor or a destructor returns no value")
          .at(place)
          .hint("Write `return;`.");
    } else if (type == Basic.VOID) {
      return null;
    }
    resolver.returnsValue = true;
    Term value =
        resolver.objects.typed(
            ((CppExpressionResolver) resolver.expressions).argument(written),
            Bindings.referred(type));
    String receiver = "the result of `" + function.name + "`";
    if (result == null) {
      return new Command.Return(resolver.conversions.assigned(value, type, receiver), place);
    }
    boolean isThere =
        value instanceof Term.Dereference it
            && it.pointer() instanceof Term.Named named
            && named.entity() == result;
    Command leave = new Command.Return(null, place);
    return isThere
        ? leave
        : new Command.Block(
            List.of(
                resolver
                    .objects
                    .from(value, type, receiver)
                    .at(Bindings.followed(new Term.Named(result, place))),
                leave),
            place);
  }
}
