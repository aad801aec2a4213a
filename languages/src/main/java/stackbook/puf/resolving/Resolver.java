package stackbook.puf.resolving;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stackbook.puf.syntax.Expr;
import stackbook.puf.syntax.Scanner;
import stackbook.puf.types.Constructor;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.UnknownNode;

/**
 * Finds the binder of each variable, and the free variables of each expression.
 *
 * <p>All occurrences of names, binding or using, are numbered in the order of the text, so an
 * expression owns a range of numbers. Each use knows the previous occurrence of its variable. If
 * that lies before the range, the use is the first one of a free variable.
 */
public final class Resolver {
  /** A variable that the expression does not bind. */
  public record Unbound(Expr.Variable use, Expr.Name name) {}

  private record Occurrence(Expr.Name binder, int previous) {}

  private record Range(int start, int end) {}

  private final List<Occurrence> occurrences = new ArrayList<>();
  private final IdentityHashMap<Expr.Name, Integer> latest = new IdentityHashMap<>();
  private final IdentityHashMap<Expr.Variable, Expr.Name> binders = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, Range> ranges = new IdentityHashMap<>();
  private final Map<String, Deque<Expr.Name>> visible = new HashMap<>();
  private final Map<String, Unbound> unbound = new LinkedHashMap<>();

  /** The names of each {@code let} whose right sides are being read, innermost first. */
  private final Deque<Expr.Let> defining = new ArrayDeque<>();

  /** What could be seen, and was being defined, at the first use of the name to be explained. */
  private final Set<String> nearby = new HashSet<>();

  private final IdentityHashMap<Expr.Variable, Constructor> constructors = new IdentityHashMap<>();
  private final Function<Expr.Variable, @Nullable Constructor> known;
  private final String explained;
  private boolean needsLetrec;

  Resolver(Expr expression) {
    this(expression, name -> null);
  }

  /**
   * @param known the constructor that a name stands for where nothing binds it
   */
  public Resolver(Expr expression, Function<Expr.Variable, @Nullable Constructor> known) {
    this(expression, known, "");
  }

  private Resolver(
      Expr expression, Function<Expr.Variable, @Nullable Constructor> known, String explained) {
    this.known = known;
    this.explained = explained;
    resolve(expression);
  }

  public Expr.Name binder(Expr.Variable variable) {
    return Objects.requireNonNull(binders.get(variable));
  }

  public @Nullable Constructor constructor(Expr expression) {
    return expression instanceof Expr.Variable name ? constructors.get(name) : null;
  }

  /** Resolves an expression that a scheme compiles, where these names are visible. */
  public void again(Expr expression, List<Expr.Name> around) {
    around.forEach(
        name -> visible.computeIfAbsent(name.text(), text -> new ArrayDeque<>(1)).push(name));
    resolve(expression);
    around.forEach(this::forget);
  }

  /** free(e), in the order of first occurrence. */
  public List<Expr.Name> free(Expr expression) {
    Interrupt.check();
    Range range = Objects.requireNonNull(ranges.get(expression));
    List<Expr.Name> free = new ArrayList<>();
    for (int i = range.start; i < range.end; i++) {
      if (occurrences.get(i).previous < range.start) {
        free.add(occurrences.get(i).binder);
      }
    }
    return free;
  }

  /** The variables that nothing in the expression binds, each with its first use. */
  public Collection<Unbound> unbound() {
    return unbound.values();
  }

  /** The error for an unbound variable of this expression, where these other names are known. */
  public static Problem undefined(Expr expression, Expr.Variable use, Collection<String> known) {
    String name = use.name();
    Resolver scene = new Resolver(expression, it -> null, name);
    Problem problem = Problem.name("`" + name + "` is not defined").at(use.span());
    if (scene.needsLetrec) {
      return problem.hint(
          "A `let` definition sees only those before it. For recursion, write `letrec`.");
    }
    if (scene.latest.keySet().stream().anyMatch(each -> isBinderOf(each, use))) {
      problem.hint("There is a `" + name + "` elsewhere, but its scope does not reach here.");
    }
    scene.nearby.addAll(known);
    scene.nearby.addAll(Scanner.KEYWORDS.keySet());
    return problem.suggest(name, scene.nearby);
  }

  private static boolean isBinderOf(Expr.Name name, Expr.Variable use) {
    return name.text().equals(use.name()) && !name.span().equals(use.span());
  }

  private void resolve(Expr expression) {
    int start = occurrences.size();
    if (expression instanceof Expr.Variable variable) {
      use(variable);
    } else if (expression instanceof Expr.Unary unary) {
      resolve(unary.operand());
    } else if (expression instanceof Expr.Binary binary) {
      resolve(binary.left());
      resolve(binary.right());
    } else if (expression instanceof Expr.If conditional) {
      resolve(conditional.condition());
      resolve(conditional.then());
      resolve(conditional.otherwise());
    } else if (expression instanceof Expr.Apply call) {
      resolve(call.function());
      call.arguments().forEach(this::resolve);
    } else if (expression instanceof Expr.Fn function) {
      scoped(function.parameters(), List.of(function.body()));
    } else if (expression instanceof Expr.Let let) {
      let(let);
    } else if (expression instanceof Expr.Letrec letrec) {
      List<Expr> parts = new ArrayList<>(values(letrec.bindings()));
      parts.add(letrec.body());
      scoped(names(letrec.bindings()), parts);
    } else if (expression instanceof Expr.Tuple tuple) {
      tuple.components().forEach(this::resolve);
    } else if (expression instanceof Expr.Select select) {
      resolve(select.tuple());
    } else if (expression instanceof Expr.LetTuple let) {
      resolve(let.tuple());
      scoped(let.names(), List.of(let.body()));
    } else if (expression instanceof Expr.Cons cons) {
      resolve(cons.head());
      resolve(cons.tail());
    } else if (expression instanceof Expr.Case match) {
      resolve(match.list());
      resolve(match.ifNil());
      scoped(List.of(match.head(), match.tail()), List.of(match.ifCons()));
    } else if (expression instanceof Expr.Match match) {
      match.subjects().forEach(this::resolve);
      match.arms().forEach(this::arm);
    } else if (expression instanceof Expr.Construct construct) {
      construct.scopes().forEach(part -> scoped(part.names(), List.of(part.expression())));
    } else if (!(expression instanceof Expr.Constant || expression instanceof Expr.Nil)) {
      throw new UnknownNode(expression);
    }
    ranges.put(expression, new Range(start, occurrences.size()));
  }

  private void arm(Expr.Arm arm) {
    List<Expr.Name> variables = arm.variables();
    Set<String> seen = new HashSet<>();
    for (Expr.Name variable : variables) {
      if (!seen.add(variable.text())) {
        throw Problem.name("`" + variable.text() + "` stands twice in these patterns")
            .at(variable.span())
            .hint("Give the two values two names, and compare them in a guard: `when x == y`.");
      }
    }
    variables.forEach(this::declare);
    scoped(names(arm.where()), arm.parts());
    variables.forEach(this::forget);
  }

  private void let(Expr.Let let) {
    defining.push(let);
    for (Expr.Binding binding : let.bindings()) {
      resolve(binding.value());
      if (!let.simultaneous()) {
        declare(binding.name());
      }
    }
    defining.pop();
    if (let.simultaneous()) {
      scoped(names(let.bindings()), List.of(let.body()));
    } else {
      resolve(let.body());
      names(let.bindings()).forEach(this::forget);
    }
  }

  /** Resolves expressions in the scope of names that are introduced together. */
  private void scoped(List<Expr.Name> names, List<Expr> parts) {
    requireDistinct(names);
    names.forEach(this::declare);
    parts.forEach(this::resolve);
    names.forEach(this::forget);
  }

  public static void requireDistinct(List<Expr.Name> names) {
    Set<String> seen = new HashSet<>();
    for (Expr.Name name : names) {
      if (!name.text().equals(Expr.Name.WILDCARD) && !seen.add(name.text())) {
        throw Problem.name("`" + name.text() + "` is defined twice")
            .at(name.span())
            .hint(
                "Rename one of the two. The equations of a function stand together, and differ in their patterns.");
      }
    }
  }

  private void declare(Expr.Name name) {
    visible.computeIfAbsent(name.text(), text -> new ArrayDeque<>(1)).push(name);
    latest.put(name, occurrences.size());
    occurrences.add(new Occurrence(name, Integer.MAX_VALUE));
  }

  private void forget(Expr.Name name) {
    Deque<Expr.Name> shadowing = Objects.requireNonNull(visible.get(name.text()));
    shadowing.pop();
    if (shadowing.isEmpty()) {
      visible.remove(name.text());
    }
  }

  private void use(Expr.Variable variable) {
    if (variable.name().equals(Expr.Name.WILDCARD)) {
      throw Problem.name("`_` stands for a value that is not used")
          .at(variable.span())
          .hint("Give the value a name where it is introduced.");
    }
    Deque<Expr.Name> candidates = visible.get(variable.name());
    Constructor constructor = candidates == null ? known.apply(variable) : null;
    if (constructor != null) {
      constructors.put(variable, constructor);
      binders.put(variable, new Expr.Name(variable.name(), variable.span()));
      return;
    }
    Expr.Name binder = candidates != null ? candidates.element() : outside(variable);
    binders.put(variable, binder);
    Integer previous = latest.put(binder, occurrences.size());
    occurrences.add(new Occurrence(binder, previous == null ? -1 : previous));
  }

  private Expr.Name outside(Expr.Variable use) {
    if (use.name().equals(explained) && !unbound.containsKey(explained)) {
      nearby.addAll(visible.keySet());
      needsLetrec =
          defining.stream()
              .flatMap(let -> let.bindings().stream())
              .anyMatch(binding -> binding.name().text().equals(explained));
    }
    return unbound.computeIfAbsent(
            use.name(), text -> new Unbound(use, new Expr.Name(text, use.span())))
        .name;
  }

  public static List<Expr.Name> names(List<Expr.Binding> bindings) {
    return bindings.stream().map(Expr.Binding::name).toList();
  }

  public static List<Expr> values(List<Expr.Binding> bindings) {
    return bindings.stream().map(Expr.Binding::value).toList();
  }
}
