package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import stackbook.c.syntax.Declaration.Initializer;
import stackbook.c.syntax.Declaration.Parenthesized;
import stackbook.c.syntax.Expr;
import stackbook.c.typed.CellLayouts;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Command;
import stackbook.c.typed.Constants;
import stackbook.c.typed.Method;
import stackbook.c.typed.Term;
import stackbook.c.types.Basic;
import stackbook.c.types.Operator;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Pointer;
import stackbook.c.types.Type.Qualified;
import stackbook.c.types.Types;
import stackbook.cma.Shape;
import stackbook.cma.watch.Intent;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * Resolves one {@code new} or {@code delete}. The address stays on the stack while the object is
 * made or ended. An array of objects with destructors has its length in the cell before it.
 */
final class Allocations {
  private static final Pointer CELLS = new Pointer(Basic.LONG, false);

  private final CppResolver resolver;
  private final Constructions objects;
  private final Span span;

  Allocations(CppResolver resolver, Span span) {
    this.resolver = resolver;
    this.objects = resolver.objects;
    this.span = span;
  }

  Term create(Expr.New creation) {
    Qualified made = resolver.types.typeName(creation.type());
    Type type = made.type();
    if (Types.isVariable(type)) {
      throw Problem.compile("only the first length behind `new` may be computed")
          .at(span)
          .hint("Make an array of pointers, and then each row.");
    }
    Types.requireComplete(type, "the new object", span);
    objects.requireConcrete(type, span);
    Term.Kept address = new Term.Kept(new Pointer(type, made.isConst()), span);
    if (creation.count() != null) {
      return array(address, type, creation.count(), creation.values());
    }
    Command making =
        objects
            .recipe(type, creation.values(), "the new object", span)
            .at(Bindings.at(address, span));
    return holding(
        block(number(type.size()), address.type(), type, false), address, List.of(making));
  }

  private Term array(Term.Kept address, Type type, Expr length, @Nullable Initializer values) {
    Term count =
        Arithmetic.integer(
            resolver.calls.asScalar(resolver.expressions.value(length), null, false), "a length");
    List<Command> before = new ArrayList<>();
    if (Constants.value(count) == null && (values != null || !objects.isPlain(type))) {
      Term kept =
          new Term.Named(resolver.hidden(new Qualified(Basic.LONG, false), length.span()), span);
      before.add(Command.assign(kept, count, span));
      count = kept;
    }
    List<Command> commands = new ArrayList<>();
    Term cells = new Term.Binary(Operator.TIMES, count, number(type.size()), Basic.LONG, span);
    Term first = block(cells, address.type(), type, true);
    if (hasDestructor(type)) {
      first =
          shifted(
              block(
                  new Term.Binary(Operator.PLUS, cells, number(1), Basic.LONG, span),
                  CELLS,
                  type,
                  true),
              Operator.PLUS,
              address.type());
      commands.add(Command.assign(lengthOf(address), count, span));
    }
    List<Initializer> given = values == null ? List.of() : Constructions.parts(values);
    Long known = Constants.value(count);
    if ((values instanceof Parenthesized && !given.isEmpty())
        || (known != null && known < given.size())) {
      throw Problem.compile("these values do not fit the new array")
          .at(span)
          .hint("Give at most one for each element, in braces.");
    }
    for (int i = 0; i < given.size(); i++) {
      commands.add(
          objects
              .recipe(type, given.get(i), "an element", span)
              .at(ElementLoops.element(address, number(i))));
    }
    if (known == null || known > given.size()) {
      Term.Recipe rest =
          values == null
              ? objects.recipe(type, null, "an element", span)
              : objects.cleared(type, "an element", span);
      commands.add(resolver.arrays.loop(address, number(given.size()), count, false, rest));
    }
    Term whole = holding(first, address, commands);
    return before.isEmpty() ? whole : new Term.Sequence(before, whole, false, span);
  }

  Term delete(Expr.Delete deletion) {
    Term pointer = resolver.expressions.value(deletion.pointer());
    if (!(pointer.type() instanceof Pointer type)) {
      throw Problem.compile("`delete` needs a pointer, but " + Conversions.typed(pointer))
          .at(span)
          .hint("Only what `new` has made is deleted. A variable ends with its block.");
    } else if (!hasDestructor(type.target())) {
      return free(pointer, type.target(), deletion.isArray());
    }
    Term.Kept address = new Term.Kept(type, span);
    List<Command> commands = new ArrayList<>();
    Term block = address;
    if (deletion.isArray()) {
      commands.add(
          resolver.arrays.loop(
              address, number(0), lengthOf(address), true, resolver.endings::destroy));
      block = shifted(address, Operator.MINUS, CELLS);
    } else {
      Term call = resolver.endings.destruction(Bindings.at(address, span), true);
      if (call.type() == Basic.VOID) {
        commands.add(new Command.Evaluate(call, span));
      } else {
        block = call;
      }
    }
    commands.add(new Command.Evaluate(free(block, type.target(), deletion.isArray()), span));
    Command unlessNull = new Command.If(address, new Command.Block(commands, span), null, span);
    return Conversions.convert(holding(pointer, address, List.of(unlessNull)), Basic.VOID);
  }

  private boolean hasDestructor(Type type) {
    ClassDefinition definition = resolver.classOf(Constructions.innermost(type));
    return definition != null && definition.destructor != null;
  }

  private Term holding(Term value, Term.Kept kept, List<Command> commands) {
    List<Command> needed = commands.stream().filter(it -> !Constructions.isNothing(it)).toList();
    return needed.isEmpty() ? value : new Term.Holding(value, kept, needed, span);
  }

  private Term lengthOf(Term array) {
    return Bindings.at(shifted(array, Operator.MINUS, CELLS), span);
  }

  private Term shifted(Term pointer, Operator direction, Type type) {
    return new Term.Binary(direction, pointer, number(1), type, span);
  }

  private Term number(long value) {
    return ElementLoops.number(value, span);
  }

  private Term block(Term cells, Type pointer, Type made, boolean isArray) {
    CellLayouts layouts = new CellLayouts();
    boolean isCounted = isArray && hasDestructor(made);
    IntFunction<Shape> shape =
        size -> isArray ? layouts.ofArray(made, size, isCounted) : layouts.of(made);
    Intent intent = new Intent.Creates(Types.quoted(made), isArray, shape);
    return new Term.Primitive("malloc", List.of(cells), pointer, span, intent);
  }

  private Term free(Term pointer, Type taken, boolean isArray) {
    ClassDefinition type = resolver.classOf(taken);
    boolean mustBeExact =
        type != null && (type.destructor == null || !Method.of(type.destructor).isVirtual());
    return new Term.Primitive(
        "free",
        List.of(pointer),
        Basic.VOID,
        span,
        new Intent.Deletes(mustBeExact ? Types.quoted(taken) : null, isArray));
  }
}
