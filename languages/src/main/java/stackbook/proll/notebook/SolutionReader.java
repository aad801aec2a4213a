package stackbook.proll.notebook;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import stackbook.proll.notebook.SolutionSplitter.Gap;
import stackbook.proll.syntax.Parser;
import stackbook.proll.syntax.Term;
import stackbook.proll.syntax.Term.Variable;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.UnknownNode;
import stackbook.value.Role;
import stackbook.value.Value;
import stackbook.value.ValueReader;
import stackbook.value.Written;
import stackbook.wim.term.Names;
import stackbook.wim.term.Operators;

/**
 * Reads the solutions of a query. A solution is what its equations make of the query's variables,
 * so {@code X = Y, Z = f(X)} is {@code Z = f(Y), Y = X}.
 */
public final class SolutionReader implements ValueReader {
  private static final Set<String> YES = Set.of("yes", "true");
  private static final Set<String> NO =
      Set.of("no", "false", "fail", "none", "no solution", "no solutions", "no more solutions");

  private record Part(Gap before, Span span, Term term) {
    /** The variable on the left of an equation, or nothing. */
    String binds() {
      return term.is("=", 2) && term.argument(1) instanceof Variable left ? left.name() : "";
    }
  }

  private final Operators operators;
  private final Parser.Strings strings;
  private final Predicate<String> isOfQuery;

  /**
   * @param operators those that people may use; a machine that is judged uses the standard ones
   */
  public SolutionReader(Operators operators, Parser.Strings strings, Predicate<String> isOfQuery) {
    this.operators = operators;
    this.strings = strings;
    this.isOfQuery = isOfQuery.and(name -> !name.startsWith("_"));
  }

  @Override
  public String form() {
    return "Write each solution on a line, as in `X = a, Y = [b]`, or put `;` between them. Without variables, write `yes` or `no`.";
  }

  @Override
  public Shape shape() {
    return Shape.SOLUTIONS;
  }

  /** {@code 7 // 2} is a term, and {@code 7 // two steps} is not. */
  @Override
  public String operators() {
    return "//(?:\\S|\\s*+(?:[\\d(]\\S*+|\\w\\b)(?! +\\p{L}))";
  }

  /** A line is a solution. But other Prologs give each variable a line, and end with `yes`. */
  @Override
  public List<List<Written>> readings(Source text, Role role) {
    if (role == Role.MACHINE) {
      return List.of(found(text));
    }
    List<Part> parts = new ArrayList<>();
    SolutionSplitter.parts(text)
        .forEach(it -> parts.add(new Part(it.before(), it.span(), term(it.text(), it.span()))));
    if (parts.isEmpty()) {
      throw Problem.syntax("no solution stands here").at(text.whole());
    } else if (parts.get(parts.size() - 1).term.is("no", 0)) {
      parts.remove(parts.size() - 1);
    }
    List<Written> byLines = grouped(parts, Gap.LINE, role);
    if (role == Role.LECTURER) {
      return List.of(byLines);
    }
    int last = parts.size() - 1;
    if (last > 0 && parts.get(last).term.is("yes", 0) && !parts.get(last - 1).binds().isEmpty()) {
      parts.remove(last);
    }
    return List.of(byLines, grouped(parts, Gap.END, role));
  }

  @Override
  public Value inState(String register, Source text, Role role) {
    return new Equations(role).value(Parser.term(text, operators, strings), text.whole());
  }

  private List<Written> found(Source result) {
    List<Written> solutions = new ArrayList<>();
    Operators standard = new Operators();
    for (int number = result.firstLine(); number <= result.lastLine(); number++) {
      Source line = Source.of(result.name(), result.line(number).text());
      Term goals = Parser.term(line, standard, strings);
      if (!goals.is("no", 0)) {
        List<Part> parts =
            goals.operands(",").stream()
                .map(goal -> new Part(Gap.COMMA, goal.span(), goal))
                .toList();
        solutions.add(new Equations(Role.MACHINE).solved(parts, line.whole()));
      }
    }
    return solutions;
  }

  private Term term(String text, Span place) {
    String word = text.toLowerCase(Locale.ROOT);
    if (YES.contains(word) || NO.contains(word)) {
      return Term.of(YES.contains(word) ? "yes" : "no", place);
    }
    try {
      Term term = Parser.term(Source.of("", text.replace("…", "...")), operators, strings);
      // `a/X` puts a for X, too.
      return term.is("/", 2) && term.argument(2) instanceof Variable
          ? Term.of("=", term.span(), term.argument(2), term.argument(1))
          : term;
    } catch (Problem problem) {
      throw problem.kind() == Problem.Kind.SYNTAX ? unreadable(place) : problem;
    }
  }

  private static Problem unreadable(Span place) {
    return Problem.syntax("`" + place.excerpt(40) + "` cannot be read as a part of a solution")
        .at(place);
  }

  /** A solution also ends where one of its variables is bound again. */
  private List<Written> grouped(List<Part> parts, Gap between, Role role) {
    List<List<Part>> groups = new ArrayList<>();
    Set<String> bound = new HashSet<>();
    for (Part part : parts) {
      boolean isWhole = part.term.is("yes", 0) && part.before != Gap.COMMA;
      if (part.before.compareTo(between) >= 0 || isWhole || bound.contains(part.binds())) {
        groups.add(new ArrayList<>());
        bound.clear();
      }
      groups.get(groups.size() - 1).add(part);
      if (!part.binds().isEmpty() && !(part.term.argument(2) instanceof Variable)) {
        bound.add(part.binds());
      }
    }
    return groups.stream()
        .map(it -> new Equations(role).solved(it, it.get(0).span.to(it.get(it.size() - 1).span)))
        .toList();
  }

  /** The equations of one solution. */
  private final class Equations {
    private final Role role;
    private final Map<String, Value> values = new HashMap<>();
    private final Map<String, Value> ofQuery = new LinkedHashMap<>();
    private final List<List<Value>> differences = new ArrayList<>();
    private final IdentityHashMap<Value, Span> spans = new IdentityHashMap<>();
    private int anonymous;

    Equations(Role role) {
      this.role = role;
    }

    Written solved(List<Part> parts, Span span) {
      if (role == Role.LECTURER && span.text().equals("_")) {
        return new Written(new Value.Wildcard(), span);
      }
      parts.forEach(part -> part.term.operands(",").forEach(goal -> add(goal, part.span)));
      return new Written(new Value.Solution(ofQuery, differences), span, spans);
    }

    private void add(Term goal, Span place) {
      List<Value> sides = goal.arguments().stream().map(side -> value(side, place)).toList();
      if (goal.is("dif", 2)) {
        differences.add(sides);
      } else if (goal.is("=", 2)) {
        if (goal.argument(1) instanceof Variable left && !isOfQuery.test(left.name())) {
          throw Problem.syntax("the solutions of this query have no `" + left.name() + "`")
              .at(place);
        } else if (!bind(sides.get(0), sides.get(1)) && !bind(sides.get(1), sides.get(0))) {
          throw unreadable(place);
        } else if (goal.argument(1) instanceof Variable left) {
          spans.put(ofQuery.get(left.name()), place);
        }
      } else if (goal.is("...", 0)) {
        role.dots(place);
      } else if (!goal.is("yes", 0)) {
        throw unreadable(place);
      }
    }

    private boolean bind(Value left, Value right) {
      if (!(left.resolved() instanceof Value.Variable variable)) {
        return false;
      } else if (!variable.equals(right.resolved())) {
        values.put(variable.name(), right);
      }
      return true;
    }

    private Value value(Term term, Span place) {
      if (term instanceof Variable variable) {
        return variable(variable);
      } else if (term instanceof Term.Int number) {
        return Value.whole(number.value());
      } else if (term instanceof Term.Literal literal) {
        return literal(literal.value());
      } else if (term.is(Names.CONS, 2)) {
        List<Term> elements = new ArrayList<>();
        Term tail = term.elements(elements);
        return Value.list(values(elements, place), value(tail, place));
      } else if (term.is(Names.NIL, 0)) {
        return Value.of(Value.NIL);
      } else if (term.is("...", 0) && role != Role.MACHINE && term.span().text().equals("...")) {
        return role.dots(place);
      } else if (term instanceof Term.Struct struct) {
        return Value.of("'" + struct.name(), values(struct.arguments(), place));
      }
      throw new UnknownNode(term);
    }

    private List<Value> values(List<Term> terms, Span place) {
      List<Value> converted = new ArrayList<>();
      for (Term term : terms) {
        converted.add(value(term, place));
      }
      return converted;
    }

    /** Each {@code _} that is no wildcard is a variable of its own. */
    private Value variable(Variable variable) {
      if (variable.isAnonymous()) {
        return role.underscore(new Value.Variable("@" + anonymous++));
      }
      Value unbound = new Value.Variable(variable.name());
      Value value =
          new Value.Bound(() -> Objects.requireNonNullElse(values.get(variable.name()), unbound));
      if (isOfQuery.test(variable.name())) {
        ofQuery.putIfAbsent(variable.name(), value);
      }
      return value;
    }
  }

  /** {@code 2} and {@code 2.0} are different terms. */
  private static Value literal(Object value) {
    if (value instanceof BigInteger large) {
      return new Value.Numeral(new BigDecimal(large), Value.Precision.EXACT);
    } else if (value instanceof Double number && Double.isFinite(number)) {
      Value size = new Value.Numeral(BigDecimal.valueOf(number), Value.Precision.DOUBLE);
      return new Value.Compound("float", List.of(size), List.of("the digits"));
    }
    return Value.of((value instanceof String ? "\"" : "float ") + value);
  }
}
