package stackbook.puf.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stackbook.puf.syntax.Expr.Arm;
import stackbook.puf.syntax.Expr.Binding;
import stackbook.puf.syntax.Expr.Fn;
import stackbook.puf.syntax.Expr.Match;
import stackbook.puf.syntax.Expr.Name;
import stackbook.puf.syntax.Expr.Variable;
import stackbook.puf.types.Constructor;
import stackbook.text.Problem;
import stackbook.text.Span;

/** A definition as it is written: a name with one arm for each of its equations, or a pattern. */
record Equation(Pattern left, List<Arm> arms) {
  /** Adds an equation to those before it. It may be a further case of the last. */
  static void add(List<Equation> all, Equation next) {
    Equation last = all.isEmpty() ? null : all.get(all.size() - 1);
    if (last == null || !last.goesOnWith(next)) {
      all.add(next);
      return;
    }
    if (last.parameters() != next.parameters()) {
      throw Problem.syntax(
              "the equations of `%s` have %s and %s parameters",
              next.left.name().text(), last.parameters(), next.parameters())
          .at(next.arms.get(0).span())
          .hint(
              "All need the same number. A pattern such as `(h : t)` or `(Some x)` needs brackets.");
    }
    all.set(
        all.size() - 1,
        new Equation(last.left, Stream.concat(last.arms.stream(), next.arms.stream()).toList()));
  }

  /** Of two equations that both fit everything, the second is a new definition. */
  private boolean goesOnWith(Equation next) {
    return left.isName()
        && next.left.isName()
        && left.name().text().equals(next.left.name().text())
        && parameters() > 0
        && next.parameters() > 0
        && (chooses() || next.chooses());
  }

  /** Whether its left side is an expression too, since it brings in no new variable. */
  boolean couldCompare(Predicate<String> isDefined) {
    return left.isName()
        && arms.get(0).hasOneResult()
        && arms.get(0).variables().stream().map(Name::text).allMatch(isDefined);
  }

  private boolean chooses() {
    return !isPlain(arms) || arms.get(0).patterns().stream().anyMatch(Pattern::isAmbiguous);
  }

  private int parameters() {
    return arms.get(0).patterns().size();
  }

  private static boolean isPlain(List<Arm> arms) {
    return arms.size() == 1
        && arms.get(0).hasOneResult()
        && arms.get(0).patterns().stream()
            .allMatch(it -> it.isPlain() && !it.meansConstructorIn(arms.get(0).body()));
  }

  Expr right() {
    return function(arms, arms.get(0).span().to(arms.get(arms.size() - 1).span()));
  }

  /** The function with these cases. Without parameters it is just their value. */
  static Expr function(List<Arm> arms, Span span) {
    List<Pattern> first = arms.get(0).patterns();
    if (isPlain(arms)) {
      Expr body = arms.get(0).body();
      return first.isEmpty() ? body : plainFunction(first, body, span);
    }
    return matchingFunction(arms, span);
  }

  /** {@code f x = function …} has two parameters, so a call makes no function for the second. */
  private static Fn plainFunction(List<Pattern> patterns, Expr body, Span span) {
    List<Name> parameters = new ArrayList<>(Pattern.namesOf(patterns));
    if (body instanceof Fn inner
        && inner.parameters().size() == 1
        && inner.body() instanceof Match cases
        && cases.span().equals(inner.span())) {
      Name last = new Name(anonymous(patterns.size()), inner.span());
      parameters.add(last);
      Expr match =
          new Match(List.of(new Variable(last.text(), last.span())), cases.arms(), cases.span());
      return new Fn(parameters, Pattern.around(patterns, match), span);
    }
    return new Fn(parameters, Pattern.around(patterns, body), span);
  }

  static Expr matchingFunction(List<Arm> arms, Span span) {
    List<Name> parameters =
        IntStream.range(0, arms.get(0).patterns().size())
            .mapToObj(i -> new Name(parameterName(arms, i), span))
            .toList();
    List<Expr> subjects =
        parameters.stream().<Expr>map(it -> new Variable(it.text(), span)).toList();
    Expr match = new Match(subjects, arms, span);
    return parameters.isEmpty() ? match : new Fn(parameters, match, span);
  }

  /** The name that all equations give to a parameter, or else one that no variable can have. */
  private static String parameterName(List<Arm> arms, int i) {
    List<String> given =
        arms.stream()
            .map(arm -> arm.patterns().get(i))
            .map(it -> it.fitsAll() ? it.name().text() : Name.WILDCARD)
            .distinct()
            .toList();
    return given.size() == 1 && !given.get(0).equals(Name.WILDCARD) ? given.get(0) : anonymous(i);
  }

  private static String anonymous(int i) {
    return "arg " + (i + 1);
  }

  Binding binding() {
    return new Binding(left.name(), right());
  }

  /** The binding of an equation where only names can be defined. */
  Binding named() {
    if (!left.isName()) {
      throw Problem.syntax(
              (left.is(Constructor.Form.TUPLE) ? "a tuple" : "a value")
                  + " can be taken apart only by `let … in …`")
          .at(left.span())
          .hint(
              left.is(Constructor.Form.TUPLE)
                  ? "Give the tuple a name `t`, and select its components with `#0 t`, `#1 t`."
                  : "Only a name that is no constructor can be defined. To compare two values, use `==`.");
    }
    return binding();
  }

  /**
   * Behind {@code where}, {@code (a, b) = e} is {@code p = e}, {@code a = let (a, b) = p in a}, ….
   */
  Stream<Binding> recursiveBindings() {
    if (left.isName()) {
      return Stream.of(binding());
    }
    Name whole = new Name(left.span().text(), left.span());
    Stream<Binding> parts =
        left.variables()
            .map(
                it ->
                    new Binding(
                        new Name(it.text(), it.span()),
                        left.matching(
                            new Variable(whole.text(), whole.span()),
                            new Variable(it.text(), it.span()),
                            whole.span())));
    return Stream.concat(Stream.of(new Binding(whole, right())), parts);
  }
}
