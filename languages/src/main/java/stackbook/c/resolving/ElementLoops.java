package stackbook.c.resolving;

import java.util.function.BiFunction;
import stackbook.c.typed.Command;
import stackbook.c.typed.Term;
import stackbook.c.typed.Variable;
import stackbook.c.types.Basic;
import stackbook.c.types.Operator;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Array;
import stackbook.c.types.Type.Qualified;
import stackbook.code.Label;
import stackbook.text.Span;

/** The loops that make, copy or end each object of an array. */
final class ElementLoops {
  private final CppResolver resolver;

  ElementLoops(CppResolver resolver) {
    this.resolver = resolver;
  }

  static Term number(long value, Span span) {
    return new Term.Constant(value, Basic.LONG, span);
  }

  static Term element(Term first, Term index) {
    return Bindings.at(Arithmetic.binary(Operator.PLUS, first, index, first.span()), first.span());
  }

  /** Does the same to each object in a place, which may be an array. */
  Term.Recipe each(Type type, boolean backwards, Term.Recipe recipe, Span span) {
    Type element = type.element();
    if (element == null) {
      return recipe;
    }
    Term length =
        Arithmetic.binary(
            Operator.DIVIDE,
            Arithmetic.sizeOf(type, "this array", span),
            Arithmetic.sizeOf(element, "an element", span),
            span);
    Term count = type instanceof Array array ? number(array.length(), span) : length;
    return place ->
        loop(
            Conversions.value(place),
            number(0, span),
            count,
            backwards,
            each(element, backwards, recipe, span));
  }

  /** Does the same to the elements from one index up to another, or back from that. */
  Command loop(Term first, Term from, Term to, boolean backwards, Term.Recipe recipe) {
    Span span = first.span();
    Variable counter = Variable.hidden(new Qualified(Basic.LONG, false), span);
    Term index = new Term.Named(counter, span);
    Term one = number(1, span);
    Command body = recipe.at(element(first, index));
    if (Constructions.isNothing(body)) {
      return body;
    }
    resolver.allocate(counter, resolver.function);
    Term start = backwards ? Arithmetic.binary(Operator.MINUS, to, one, span) : from;
    Term next = Arithmetic.binary(backwards ? Operator.MINUS : Operator.PLUS, index, one, span);
    return new Command.Loop(
        Command.assign(index, start, span),
        Arithmetic.binary(
            backwards ? Operator.AT_LEAST : Operator.LESS, index, backwards ? from : to, span),
        new Term.Assign(index, next, Basic.LONG, span),
        body,
        new Command.Exits(Label.local(), Label.local()),
        span);
  }

  /** Copies an object or the objects of an array, each by its own function. */
  Command pairwise(Term place, Term original, BiFunction<Term, Term, Command> copy) {
    if (!(place.type() instanceof Array array) || resolver.objects.isPlain(array)) {
      return copy.apply(place, original);
    }
    Span span = place.span();
    Term first = Conversions.value(place);
    return loop(
        first,
        number(0, span),
        number(array.length(), span),
        false,
        element -> {
          Term index = Arithmetic.binary(Operator.MINUS, Bindings.address(element), first, span);
          return pairwise(element, element(Conversions.value(original), index), copy);
        });
  }
}
