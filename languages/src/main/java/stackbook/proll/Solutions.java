package stackbook.proll;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stackbook.proll.Term.Variable;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.wim.term.Operators;

/**
 * Compares the solutions that a check expects with those that came. Their order counts. Two
 * solutions are the same if they give the query's variables the same values, up to the names of the
 * variables in these. So {@code X = Y, Z = f(X)} is {@code Z = f(Y), Y = X}.
 */
final class Solutions {
  /** A solution's equations, solved. */
  private static final class Bindings {
    final Map<String, Term> values = new HashMap<>();

    /** False if the parts are no equations that each bind a variable. */
    boolean read(Term solution) {
      if (solution.is("yes", 0) || solution.is("true", 0)) {
        return true;
      }
      for (Term part : solution.operands(",")) {
        if (!part.is("=", 2) || !bind(value(part.argument(1)), value(part.argument(2)))) {
          return false;
        }
      }
      return true;
    }

    private boolean bind(Term left, Term right) {
      if (!(left instanceof Variable variable)) {
        return right instanceof Variable && bind(right, left);
      }
      if (!(right instanceof Variable other && identity(other).equals(identity(variable)))) {
        values.put(identity(variable), right);
      }
      return true;
    }

    Term value(Term term) {
      Term value = term;
      while (value instanceof Variable variable && values.containsKey(identity(variable))) {
        value = Objects.requireNonNull(values.get(identity(variable)));
      }
      return value;
    }
  }

  private record Pair(Term expected, Term found) {}

  private final Bindings wanted = new Bindings();
  private final Bindings came = new Bindings();
  private final Map<String, String> renaming = new HashMap<>();
  private final Set<String> renamed = new HashSet<>();

  private Solutions() {}

  /**
   * Where the query is not known, any variable without a leading underscore is taken for its own.
   */
  static boolean same(String expected, String result) {
    return same(expected, new Operators(), result, name -> true);
  }

  static boolean same(
      String expected, Operators operators, String result, Predicate<String> isOfQuery) {
    try {
      List<Term> wanted = read(expected, operators).operands(";");
      List<Term> found = result.lines().map(line -> read(line, new Operators())).toList();
      return wanted.size() == found.size()
          && IntStream.range(0, found.size())
              .allMatch(i -> new Solutions().same(wanted.get(i), found.get(i), isOfQuery));
    } catch (Problem unreadable) {
      return false;
    }
  }

  private static Term read(String text, Operators operators) {
    return Parser.term(Source.of("check", text), operators);
  }

  private boolean same(Term expected, Term found, Predicate<String> isOfQuery) {
    if (found.is("no", 0)) {
      return expected.is("no", 0) || expected.is("false", 0);
    } else if (!wanted.read(expected) || !came.read(found) || bindsStranger(expected, isOfQuery)) {
      return false;
    }
    Deque<Pair> waiting = new ArrayDeque<>();
    Stream.of(expected, found)
        .flatMap(solution -> solution.variables().keySet().stream())
        .filter(name -> !name.startsWith("_") && isOfQuery.test(name))
        .map(name -> new Variable(name, expected.span()))
        .forEach(variable -> waiting.add(new Pair(variable, variable)));
    return correspond(waiting);
  }

  /** An equation for a variable that the query does not have must not pass for no equation. */
  private static boolean bindsStranger(Term expected, Predicate<String> isOfQuery) {
    return expected.operands(",").stream()
        .anyMatch(
            part ->
                part.is("=", 2)
                    && part.argument(1) instanceof Variable left
                    && (left.name().startsWith("_") || !isOfQuery.test(left.name())));
  }

  /** Terms may be cyclic, so each pair of structures is looked into only once. */
  private boolean correspond(Deque<Pair> waiting) {
    IdentityHashMap<Term, Set<Term>> seen = new IdentityHashMap<>();
    while (!waiting.isEmpty()) {
      Pair pair = waiting.pop();
      Term left = wanted.value(pair.expected);
      Term right = came.value(pair.found);
      if (!sameRoot(left, right)) {
        return false;
      }
      if (seen.computeIfAbsent(left, key -> Collections.newSetFromMap(new IdentityHashMap<>(1)))
          .add(right)) {
        for (int i = 1; i <= left.arguments().size(); i++) {
          waiting.push(new Pair(left.argument(i), right.argument(i)));
        }
      }
    }
    return true;
  }

  private boolean sameRoot(Term expected, Term found) {
    if (expected instanceof Variable a && found instanceof Variable b) {
      String earlier = renaming.putIfAbsent(identity(a), identity(b));
      return earlier == null ? renamed.add(identity(b)) : earlier.equals(identity(b));
    }
    return !(expected instanceof Variable)
        && !(found instanceof Variable)
        && TermCompiler.root(expected).equals(TermCompiler.root(found));
  }

  /** Each {@code _} is a variable of its own. */
  private static String identity(Variable variable) {
    return variable.isAnonymous() ? "@" + variable.span().start() : variable.name();
  }
}
