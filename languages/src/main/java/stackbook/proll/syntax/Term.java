package stackbook.proll.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import stackbook.text.Span;
import stackbook.text.UnknownNode;
import stackbook.wim.term.Constants;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Names;

/**
 * A term as it was written. Clauses, goals and directives are terms too.
 *
 * <pre>t ::= X | _ | 42 | a | f(t1, …, tn)</pre>
 */
public sealed interface Term {
  Span span();

  record Variable(String name, Span span) implements Term {
    public boolean isAnonymous() {
      return name.equals("_");
    }
  }

  record Int(long value, Span span) implements Term {}

  /** A Double, a BigInteger beyond 64 bits, or a String. */
  record Literal(Object value, Span span) implements Term {}

  static Term constant(Object value, Span span) {
    return value instanceof Long small ? new Int(small, span) : new Literal(value, span);
  }

  /** A constructor application, or without arguments an atom. */
  record Struct(String name, List<Term> arguments, Span span) implements Term {
    public Functor functor() {
      return new Functor(name, arguments.size());
    }

    /** The term in this place with another name, and with each argument changed. */
    public Struct renamed(String newName, UnaryOperator<Term> change) {
      return new Struct(newName, arguments.stream().map(change).toList(), span);
    }
  }

  static Struct of(String name, Span span, Term... arguments) {
    return new Struct(name, List.of(arguments), span);
  }

  /** {@code [e1, …, en | tail]} */
  static Term list(List<Term> elements, Term tail, Span span) {
    Term list = tail;
    for (int i = elements.size() - 1; i >= 0; i--) {
      Term element = elements.get(i);
      list = of(Names.CONS, i == 0 ? span : element.span().to(tail.span()), element, list);
    }
    return list;
  }

  default List<Term> arguments() {
    return List.of();
  }

  /** Arguments are counted from 1. */
  default Term argument(int i) {
    return arguments().get(i - 1);
  }

  default boolean is(String name, int arity) {
    return this instanceof Struct struct && struct.name.equals(name) && arguments().size() == arity;
  }

  /** The operands of a chain such as {@code a, b, c}, however it is bracketed. */
  default List<Term> operands(String operator) {
    List<Term> operands = new ArrayList<>();
    Deque<Term> waiting = new ArrayDeque<>(List.of(this));
    while (!waiting.isEmpty()) {
      Term term = waiting.pop();
      if (term.is(operator, 2)) {
        waiting.push(term.argument(2));
        waiting.push(term.argument(1));
      } else {
        operands.add(term);
      }
    }
    return operands;
  }

  /** Adds the elements of a list, and gives what ends it. */
  default Term elements(List<Term> elements) {
    Term rest = this;
    for (; rest.is(Names.CONS, 2); rest = rest.argument(2)) {
      elements.add(rest.argument(1));
    }
    return rest;
  }

  /** This term and all its subterms, in pre-order. */
  default List<Term> subterms() {
    List<Term> subterms = new ArrayList<>();
    Deque<Term> waiting = new ArrayDeque<>(List.of(this));
    while (!waiting.isEmpty()) {
      Term term = waiting.pop();
      subterms.add(term);
      for (int i = term.arguments().size(); i >= 1; i--) {
        waiting.push(term.argument(i));
      }
    }
    return subterms;
  }

  /** How often each named variable occurs, in the order of their first occurrences. */
  default Map<String, Integer> variables() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (Term term : subterms()) {
      if (term instanceof Variable variable && !variable.isAnonymous()) {
        counts.merge(variable.name, 1, Integer::sum);
      }
    }
    return counts;
  }

  /**
   * The operand for the root of a term that is no variable: {@code a}, {@code 7} or {@code f/2}.
   */
  static String root(Term term) {
    if (term instanceof Struct struct) {
      return term.arguments().isEmpty() ? Names.operand(struct.name()) : struct.functor().operand();
    } else if (term instanceof Int number) {
      return Long.toString(number.value());
    } else if (term instanceof Term.Literal literal) {
      return Constants.operand(literal.value());
    }
    throw new UnknownNode(term);
  }
}
