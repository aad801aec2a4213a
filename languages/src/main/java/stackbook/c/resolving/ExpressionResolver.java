package stackbook.c.resolving;

import static stackbook.c.resolving.Conversions.typed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stackbook.c.preprocessing.Token;
import stackbook.c.syntax.Expr;
import stackbook.c.typed.Command;
import stackbook.c.typed.Entity;
import stackbook.c.typed.Places;
import stackbook.c.typed.Symbol;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.c.types.Operator;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Pointer;
import stackbook.c.types.Type.Qualified;
import stackbook.c.types.Types;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.UnknownNode;

/** Gives each expression its type, and refuses those that have none. */
public class ExpressionResolver {
  private final Resolver resolver;

  /** How many expressions are open. The outermost is a full expression. */
  private int depth;

  ExpressionResolver(Resolver resolver) {
    this.resolver = resolver;
  }

  /** An expression that is used for its value. */
  public Term value(Expr expression) {
    depth++;
    try {
      Term byScheme = resolver.schemes.value(expression);
      Term value = byScheme != null ? byScheme : Conversions.value(term(expression));
      if (depth == 1) {
        Sequencing.check(value, resolver);
      }
      return value;
    } finally {
      depth--;
    }
  }

  /** The last expression of a cell. */
  public Term result(Expr expression) {
    return value(expression);
  }

  /** An expression that decides a jump. */
  Term condition(Expr expression) {
    if (expression instanceof Expr.Assign assign
        && assign.operator() == null
        && (assign.value() instanceof Expr.Numeral || assign.value() instanceof Expr.Name)) {
      resolver.note(expression.span(), "this condition assigns with `=`. To compare, write `==`");
    }
    return truth(value(expression));
  }

  Term truth(Term term) {
    return Arithmetic.truth(term);
  }

  /** An expression as it stands: an array is still an array. */
  public Term term(Expr expression) {
    Interrupt.check();
    Span span = expression.span();
    Term place = resolver.schemes.place(expression);
    if (place != null) {
      return place;
    } else if (expression instanceof Expr.Numeral number) {
      Misreadings.quoted(span, resolver);
      return new Term.Constant(number.value(), number.type(), span);
    } else if (expression instanceof Expr.Text text) {
      Misreadings.quoted(span, resolver);
      return new Term.Named(resolver.unit.string(text.bytes(), span), span);
    } else if (expression instanceof Expr.Name name) {
      return meaning(resolver.find(name.name()), name);
    } else if (expression instanceof Expr.Unary unary) {
      return unary(unary);
    } else if (expression instanceof Expr.Binary binary) {
      return binary(binary);
    } else if (expression instanceof Expr.Assign assign) {
      return assignment(assign);
    } else if (expression instanceof Expr.Step step) {
      Term one = new Term.Constant(1, Basic.INT, span);
      return update(step.operator(), term(step.target()), one, step.isPostfix(), span);
    } else if (expression instanceof Expr.Conditional choice) {
      return conditional(choice);
    } else if (expression instanceof Expr.Comma comma) {
      Command first = new Command.Evaluate(value(comma.first()), comma.first().span());
      return new Term.Sequence(List.of(first), value(comma.second()), false, span);
    } else if (expression instanceof Expr.Call call) {
      return new Calls(resolver).call(call);
    } else if (expression instanceof Expr.Index index) {
      return index(value(index.array()), value(index.index()), span);
    } else if (expression instanceof Expr.Member member) {
      return field(stored(ownerOf(member, value(member.owner()))), member.field(), span);
    } else if (expression instanceof Expr.Cast cast) {
      return cast(cast);
    } else if (expression instanceof Expr.SizeOfValue size) {
      Term operand = term(size.operand());
      return Arithmetic.sizeOf(operand.type(), operand.quoted(), span);
    } else if (expression instanceof Expr.SizeOfType size) {
      Type type = resolver.types.typeName(size.type()).type();
      return afterLengths(Arithmetic.sizeOf(type, "the operand of `sizeof`", span));
    } else if (expression instanceof Expr.CompoundLiteral literal) {
      return compoundLiteral(literal);
    } else if (expression instanceof Expr.Statements statements) {
      return new StatementResolver(resolver).valued(statements.block(), span);
    } else if (expression instanceof Expr.Construct construct) {
      return Optional.ofNullable(resolver.schemes.value(construct))
          .orElseThrow(() -> construct.instance().unknown(span));
    } else if (expression instanceof Expr.Generic generic) {
      return generic(generic);
    }
    throw new UnknownNode(expression);
  }

  Term meaning(@Nullable Symbol symbol, Expr.Name name) {
    Span span = name.span();
    if (symbol instanceof Symbol.Enumerated constant) {
      boolean small = Basic.INT.wrap(constant.value()) == constant.value();
      return new Term.Constant(constant.value(), small ? Basic.INT : Basic.LONG, span);
    } else if (symbol instanceof Entity entity) {
      resolver.use(entity, span);
      Term named = new Term.Named(entity, span);
      return entity instanceof Variable variable && variable.isIndirect
          ? dereference(named, span)
          : named;
    } else if (name.name().equals("__func__") && resolver.function != null) {
      return term(new Expr.Text(resolver.function.name, span));
    }
    throw resolver.undeclared(name.name(), span);
  }

  /** gcc's {@code a ?: b} computes a only once. */
  private Term conditional(Expr.Conditional choice) {
    Span span = choice.span();
    if (choice.then().span().equals(choice.condition().span())
        && choice.then().equals(choice.condition())) {
      Term first = value(choice.then());
      Term kept = new Term.Named(resolver.hidden(new Qualified(first.type(), false), span), span);
      Term test = Arithmetic.truth(new Term.Assign(kept, first, first.type(), span));
      return Arithmetic.conditional(test, kept, value(choice.otherwise()), span);
    }
    return conditional(
        condition(choice.condition()), value(choice.then()), value(choice.otherwise()), span);
  }

  Term conditional(Term condition, Term then, Term otherwise, Span span) {
    return Arithmetic.conditional(condition, then, alike(then, otherwise, span), span);
  }

  /**
   * The second of two operands that should have one type. Where gcc only warns, it is made to fit.
   */
  private Term alike(Term first, Term second, Span span) {
    boolean hasPointer = first.type() instanceof Pointer || second.type() instanceof Pointer;
    if (!hasPointer
        || !Conversions.isWord(first.type())
        || !Conversions.isWord(second.type())
        || Arithmetic.commonPointer(first, second) != null) {
      return second;
    }
    resolver.note(
        span,
        typed(first) + ", but " + typed(second) + ". " + Arithmetic.pointerCure(false, second));
    return Conversions.convert(second, first.type());
  }

  Term unary(Expr.Unary unary) {
    Term operand = unary.operator().equals("&") ? term(unary.operand()) : value(unary.operand());
    return unary(unary.operator(), operand, unary.span());
  }

  static Term unary(String operator, Term operand, Span span) {
    return switch (operator) {
      case "*" -> dereference(operand, span);
      case "&" -> address(operand, span);
      default -> Arithmetic.unary(operator.charAt(0), operand, span);
    };
  }

  private static Term address(Term place, Span span) {
    Places.requirePlace(place, "Store the value in a variable, and take the address of that.");
    if (place instanceof Term.Member member && member.field().bits() > 0) {
      throw Problem.compile("a bit field has no address")
          .at(span)
          .hint("Use a variable, and assign that to the field.");
    } else if (place instanceof Term.Member member) {
      member.union().ifPresent(union -> union.countPointers(member.field(), 1));
    }
    return new Term.Address(place, new Pointer(place.type(), Places.isConst(place)), span);
  }

  private static Term dereference(Term pointer, Span span) {
    if (!(pointer.type() instanceof Pointer type)) {
      throw Problem.compile("`*` needs a pointer, but " + typed(pointer))
          .at(span)
          .hint("Leave out the `*`, or declare a pointer, as in `int *p`.");
    }
    return new Term.Dereference(pointer, type.target(), span);
  }

  private Term binary(Expr.Binary binary) {
    Misreadings.chain(binary, resolver);
    Misreadings.bytes(binary, resolver);
    Term term =
        binary(binary.operator(), value(binary.left()), value(binary.right()), binary.span());
    if (term instanceof Term.Binary
        && binary.operator().isComparison()
        && (binary.left() instanceof Expr.Text || binary.right() instanceof Expr.Text)) {
      resolver.note(binary.span(), "this compares addresses. Strings are compared by `strcmp`");
    }
    return term;
  }

  Term binary(Operator operator, Term left, Term second, Span span) {
    Term right = operator.isComparison() ? alike(left, second, span) : second;
    Type common = operator.isComparison() ? Arithmetic.commonPointer(left, right) : null;
    return common == null || Types.compatible(left.type(), right.type())
        ? Arithmetic.binary(operator, left, right, span)
        : Arithmetic.binary(
            operator, Conversions.convert(left, common), Conversions.convert(right, common), span);
  }

  Term assignment(Expr.Assign assign) {
    return assignment(assign, term(assign.target()), value(assign.value()));
  }

  Term assignment(Expr.Assign assign, Term target, Term value) {
    if (assign.operator() != null) {
      return update(assign.operator(), target, value, false, assign.span());
    }
    Places.requireAssignable(target);
    Term converted = resolver.conversions.assigned(value, target.type(), target.quoted());
    return new Term.Assign(target, converted, target.type(), assign.span());
  }

  static Term update(Operator operator, Term target, Term operand, boolean yieldsOld, Span span) {
    Places.requireAssignable(target);
    Arithmetic.number(operand, "`" + operator.symbol + "=`");
    Term old = new Term.Old(target.type(), target.span());
    Term.Binary step = Arithmetic.binary(operator, old, operand, span);
    return new Term.Update(target, step, yieldsOld, target.type(), span);
  }

  /** a[i] is *(a + i), and so is i[a]. */
  Term index(Term array, Term position, Span span) {
    if (array.type() instanceof Pointer) {
      Arithmetic.integer(position, "an index");
    } else if (!(position.type() instanceof Pointer)) {
      throw Problem.compile("only an array or a pointer has elements, but " + typed(array))
          .at(span)
          .hint("Declare it with a length, as in `int a[10];`, or leave out the index.");
    }
    Term element = dereference(Arithmetic.binary(Operator.PLUS, array, position, span), span);
    Types.requireComplete(element.type(), element.quoted(), span);
    return element;
  }

  /** e->c is (*e).c */
  static Term ownerOf(Expr.Member member, Term owner) {
    Span span = member.span();
    Type type = owner.type() instanceof Pointer pointer ? pointer.target() : owner.type();
    if (!(type instanceof Struct)) {
      throw Problem.compile("only a struct or a union has fields, but " + typed(owner))
          .at(span)
          .hint(
              member.field().is("length")
                  ? "Keep the length of an array in a variable; that of a string is `strlen(s)`."
                  : "Note that `*p.c` means `*(p.c)`. The field of `*p` is `p->c`.");
    }
    if (member.isArrow() != (owner.type() instanceof Pointer)) {
      String meant = owner.span().excerpt(30) + (member.isArrow() ? "." : "->");
      String need = member.isArrow() ? "`->` needs a pointer" : "`.` needs a struct";
      throw Problem.compile(need + ", but " + typed(owner))
          .at(span)
          .hint("Write `" + meant + member.field().text() + "`.");
    }
    Types.requireComplete(type, "what " + owner.quoted() + " points to", span);
    return member.isArrow() ? dereference(owner, span) : owner;
  }

  Term field(Term owner, Token name, Span span) {
    Term place = owner;
    Struct.Field field;
    do {
      Struct struct = (Struct) place.type();
      field = struct.fields().get(struct.position(name.text(), name.span()));
      place = new Term.Member(place, field, span);
      if (struct.isUnion()) {
        resolver.unit.reinterpretations.add();
      }
    } while (field.name().isEmpty());
    return place;
  }

  /** A struct that has no address, such as the result of a call, is put in a hidden variable. */
  private Term stored(Term struct) {
    if (struct instanceof Term.Member || Places.isPlace(struct)) {
      return struct;
    }
    Span span = struct.span();
    Term hidden = new Term.Named(resolver.hidden(new Qualified(struct.type(), false), span), span);
    return new Term.Sequence(List.of(Command.assign(hidden, struct, span)), hidden, false, span);
  }

  private Term cast(Expr.Cast cast) {
    Term operand = value(cast.operand());
    Type type = resolver.types.typeName(cast.type()).type();
    ByteCounts.checkOffset(cast, type, resolver);
    return cast(operand, type, cast.span());
  }

  Term cast(Term operand, Type type, Span span) {
    resolver.unit.reinterpretations.add(operand, type);
    boolean fits =
        (type.isNumber() && operand.type().isNumber())
            || (Conversions.isWord(type) && Conversions.isWord(operand.type()));
    if (type instanceof Struct && type == operand.type()) {
      return operand;
    } else if (type != Basic.VOID && !fits) {
      throw Problem.compile("there is no cast to " + Types.quoted(type) + ": " + typed(operand))
          .at(span)
          .hint("A cast converts among numbers, or among integers and pointers.");
    }
    if (operand instanceof Term.Constant constant && type.isScalar()) {
      long value = Basic.of(type).convert(constant.value(), Basic.of(operand.type()));
      return afterLengths(new Term.Constant(value, type, span));
    }
    return afterLengths(new Term.Convert(operand, type, span));
  }

  /** A term behind the commands that compute the lengths of the arrays in its type. */
  private Term afterLengths(Term term) {
    List<Command> lengths = resolver.types.takeLengths();
    return lengths.isEmpty() ? term : new Term.Sequence(lengths, term, false, term.span());
  }

  private Term compoundLiteral(Expr.CompoundLiteral literal) {
    Qualified type = resolver.types.typeName(literal.type());
    List<Command> commands = new ArrayList<>(resolver.types.takeLengths());
    Variable hidden = resolver.hidden(type, literal.span());
    commands.addAll(new Initializers(resolver, hidden, false).commands(literal.initializer()));
    return new Term.Sequence(
        commands, new Term.Named(hidden, literal.span()), true, literal.span());
  }

  private Term generic(Expr.Generic generic) {
    Term subject = value(generic.subject());
    Expr chosen = null;
    for (Expr.Association choice : generic.associations()) {
      if (choice.type() == null) {
        chosen = choice.value();
      } else if (Types.compatible(resolver.types.typeName(choice.type()).type(), subject.type())) {
        return term(choice.value());
      }
    }
    if (chosen == null) {
      throw Problem.compile("`_Generic` has no choice that fits: " + typed(subject))
          .at(generic.span())
          .hint("Add that type, or a `default`.");
    }
    return term(chosen);
  }
}
