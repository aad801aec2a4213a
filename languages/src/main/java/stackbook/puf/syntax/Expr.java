package stackbook.puf.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.extension.NewWords;
import stackbook.mama.Op;
import stackbook.text.Span;
import stackbook.text.UnknownNode;

/** The syntax tree of PuF (§11, §24). All three notations lead to the same trees. */
public sealed interface Expr {
  Span span();

  /** The expressions directly within this one, in the order of the text. */
  default List<Expr> parts() {
    if (this instanceof Constant || this instanceof Variable || this instanceof Nil) {
      return List.of();
    } else if (this instanceof Unary e) {
      return List.of(e.operand);
    } else if (this instanceof Binary e) {
      return List.of(e.left, e.right);
    } else if (this instanceof If e) {
      return List.of(e.condition, e.then, e.otherwise);
    } else if (this instanceof Apply e) {
      return Stream.concat(Stream.of(e.function), e.arguments.stream()).toList();
    } else if (this instanceof Fn e) {
      return List.of(e.body);
    } else if (this instanceof Let e) {
      return Stream.concat(e.bindings.stream().map(Binding::value), Stream.of(e.body)).toList();
    } else if (this instanceof Letrec e) {
      return Stream.concat(e.bindings.stream().map(Binding::value), Stream.of(e.body)).toList();
    } else if (this instanceof Tuple e) {
      return e.components;
    } else if (this instanceof Select e) {
      return List.of(e.tuple);
    } else if (this instanceof LetTuple e) {
      return List.of(e.tuple, e.body);
    } else if (this instanceof Cons e) {
      return List.of(e.head, e.tail);
    } else if (this instanceof Case e) {
      return List.of(e.list, e.ifNil, e.ifCons);
    } else if (this instanceof Construct e) {
      return e.instance.parts().values().stream()
          .filter(Expr.class::isInstance)
          .map(Expr.class::cast)
          .toList();
    } else if (this instanceof Match e) {
      return Stream.concat(
              e.subjects.stream(), e.arms.stream().flatMap(arm -> arm.parts().stream()))
          .toList();
    }
    throw new UnknownNode(this);
  }

  /** This expression and all within it, outer ones first. */
  default List<Expr> all() {
    List<Expr> all = new ArrayList<>(List.of(this));
    for (int i = 0; i < all.size(); i++) {
      all.addAll(all.get(i).parts());
    }
    return all;
  }

  /** A basic value. {@code true} is 1 and {@code false} is 0. */
  record Constant(long value, Span span) implements Expr {}

  record Variable(String name, Span span) implements Expr {}

  record Unary(Op operator, Expr operand, Span span) implements Expr {}

  record Binary(Operator operator, Expr left, Expr right, Span span) implements Expr {}

  record If(Expr condition, Expr then, Expr otherwise, Span span) implements Expr {}

  record Apply(Expr function, List<Expr> arguments, Span span) implements Expr {}

  record Fn(List<Name> parameters, Expr body, Span span) implements Expr {}

  /**
   * @param simultaneous whether the bindings are joined by {@code and}, and do not see each other
   */
  record Let(List<Binding> bindings, boolean simultaneous, Expr body, Span span) implements Expr {}

  record Letrec(List<Binding> bindings, Expr body, Span span) implements Expr {}

  record Tuple(List<Expr> components, Span span) implements Expr {}

  /** {@code #j e} */
  record Select(int index, Expr tuple, Span span) implements Expr {}

  /** {@code let (y0, …, yk-1) = tuple in body} */
  record LetTuple(List<Name> names, Expr tuple, Expr body, Span span) implements Expr {}

  record Nil(Span span) implements Expr {}

  record Cons(Expr head, Expr tail, Span span) implements Expr {}

  /** {@code case list of [] -> ifNil; head : tail -> ifCons} */
  record Case(Expr list, Expr ifNil, Name head, Name tail, Expr ifCons, Span span)
      implements Expr {}

  /**
   * Any choice by patterns that the lecture does not have. Equations have a subject for each
   * parameter.
   */
  record Match(List<Expr> subjects, List<Arm> arms, Span span) implements Expr {}

  /**
   * What an extension has added to the language.
   *
   * @param scopes what its scheme compiles, which tells the names that it needs
   */
  record Construct(NewWords.Instance instance, List<Scoped> scopes, Span span)
      implements Expr, NewWords.Node {}

  record Scoped(List<Name> names, Expr expression) {}

  /** One case. If its patterns fit, the first result counts whose guard holds. */
  record Arm(List<Pattern> patterns, List<Result> results, List<Binding> where, Span span) {
    static Arm of(List<Pattern> patterns, Expr body, Span span) {
      return new Arm(patterns, List.of(new Result(null, body)), List.of(), span);
    }

    public List<Name> variables() {
      return patterns.stream().flatMap(Pattern::variables).toList();
    }

    /** Whether its guards may all fail. */
    public boolean isGuarded() {
      return results.stream().allMatch(result -> result.guard != null);
    }

    boolean hasOneResult() {
      return results.size() == 1 && !isGuarded();
    }

    /** Its one result, inside the definitions behind {@code where}. */
    Expr body() {
      return where.isEmpty() ? results.get(0).body : new Letrec(where, results.get(0).body, span);
    }

    public List<Expr> parts() {
      List<Expr> parts = new ArrayList<>();
      for (Result result : results) {
        Optional.ofNullable(result.guard).ifPresent(parts::add);
        parts.add(result.body);
      }
      where.forEach(binding -> parts.add(binding.value()));
      return parts;
    }
  }

  record Result(@Nullable Expr guard, Expr body) {}

  /** The place where a variable is introduced. */
  record Name(String text, Span span) {
    public static final String WILDCARD = "_";
  }

  record Binding(Name name, Expr value) {
    public Span span() {
      return name.span().to(value.span());
    }
  }
}
