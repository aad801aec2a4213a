package stackbook.c.typed;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stackbook.c.types.Basic;
import stackbook.c.types.Operator;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.cma.watch.Intent;
import stackbook.text.Span;

/**
 * An expression with its type, in which all that C leaves unsaid is spelt out: conversions, the
 * scaling of pointer arithmetic, arrays standing for their addresses. So {@code a[i]} is {@code
 * *(&a + i * |t|)}, and {@code p->c} is {@code (*p).c}. What is added has the span of the whole.
 */
public sealed interface Term {
  Type type();

  Span span();

  /** As a message names it. */
  default String quoted() {
    return "`" + span().excerpt(40) + "`";
  }

  record Constant(long value, Type type, Span span) implements Term {}

  /** A variable or a function; in an initializer also the part of a variable at an offset. */
  record Named(Entity entity, int offset, Type type, Span span) implements Term {
    public Named(Entity entity, Span span) {
      this(entity, 0, entity.type, span);
    }
  }

  record Address(Term place, Type type, Span span) implements Term {}

  record Dereference(Term pointer, Type type, Span span) implements Term {}

  record Member(Term owner, Struct.Field field, Span span) implements Term {
    @Override
    public Type type() {
      return field.type();
    }

    /** The union of which this is a member, if it is one. */
    public Optional<Struct> union() {
      return owner.type() instanceof Struct struct
              && struct.isUnion()
              && struct.fields().contains(field)
          ? Optional.of(struct)
          : Optional.empty();
    }
  }

  /** One of {@code - ~ !}. */
  record Unary(char operator, Term operand, Type type, Span span) implements Term {}

  /**
   * The operands have a common type, except in shifts, {@code &&}, {@code ||} and with pointers.
   */
  record Binary(Operator operator, Term left, Term right, Type type, Span span) implements Term {}

  record Convert(Term operand, Type type, Span span) implements Term {}

  record Conditional(Term condition, Term then, Term otherwise, Type type, Span span)
      implements Term {}

  record Assign(Term target, Term value, Type type, Span span) implements Term {}

  /** {@code +=}, {@code ++} and their like. The left operand of the step is {@link Old}. */
  record Update(Term target, Binary step, boolean yieldsOld, Type type, Span span) implements Term {
    /** The same where the value is not used, so that {@code i++;} is {@code i = i + 1;}. */
    public Update yieldingNew() {
      return new Update(target, step, false, type, span);
    }
  }

  /** The value of the target of an {@link Update}, which is on top of the stack already. */
  record Old(Type type, Span span) implements Term {}

  record Call(Term callee, List<Term> arguments, Type type, Span span) implements Term {}

  /** A call of the library that the machine carries out itself. */
  record Primitive(String name, List<Term> arguments, Type type, Span span, @Nullable Intent intent)
      implements Term {
    public Primitive(String name, List<Term> arguments, Type type, Span span) {
      this(name, arguments, type, span, null);
    }
  }

  /** Commands, and then a value: the comma operator, or with a place a compound literal. */
  record Sequence(List<Command> before, Term value, boolean isPlace, Span span) implements Term {
    @Override
    public Type type() {
      return value.type();
    }
  }

  /**
   * @param plain the same by the built-in schemes, for constants; null for a new construct
   */
  record ByScheme(Application application, @Nullable Term plain, Type type, Span span)
      implements Term {}

  /** The method in an entry of the table of a call's first argument. It is only ever called. */
  record Virtual(int entry, String name, Type type, Span span) implements Term {}

  /** A list in braces, until the resolver knows which type it is to have. */
  record Listed(int size, java.util.function.Function<Type, Term> as, Span span) implements Term {
    @Override
    public Type type() {
      return Basic.VOID;
    }
  }

  /** How an object is made, once it is known where. */
  interface Recipe {
    Command at(Term place);
  }

  /** The values that only C++ has. */
  sealed interface OfObjects extends Term {}

  /** A value that stays on the stack while commands use it, as {@code new} keeps its address. */
  record Holding(Term value, Kept kept, List<Command> commands, Span span) implements OfObjects {
    @Override
    public Type type() {
      return value.type();
    }
  }

  /** The value of the {@link Holding} around it. */
  record Kept(Type type, Span span) implements OfObjects {}

  /** A pointer to another part of the same object. Null stays null. */
  record Moved(Term pointer, int cells, Type type, Span span) implements OfObjects {}

  /** An object in a hidden variable. It ends with the full expression. */
  record Temporary(Named place, Command making, @Nullable Command ending, Recipe recipe, Span span)
      implements OfObjects {
    @Override
    public Type type() {
      return place.type();
    }
  }
}
