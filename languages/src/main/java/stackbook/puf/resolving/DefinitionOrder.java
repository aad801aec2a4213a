package stackbook.puf.resolving;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stackbook.language.Author;
import stackbook.puf.syntax.Expr;
import stackbook.text.Problem;
import stackbook.text.Typography;

/** Orders recursive definitions so that no dummy is used before it has been overwritten. */
public final class DefinitionOrder {
  private DefinitionOrder() {}

  /**
   * The positions of a letrec's definitions in the order of their compilation. Without closures for
   * variables, {@code y = x} copies the object of x, so x has to come first (§22).
   */
  public static Collection<Integer> ofLetrec(
      List<Expr.Binding> bindings, Resolver resolver, boolean ordered) {
    List<Integer> written = IntStream.range(0, bindings.size()).boxed().toList();
    if (!ordered) {
      return written;
    }
    IdentityHashMap<Expr.Name, Integer> positions = new IdentityHashMap<>();
    written.forEach(i -> positions.put(bindings.get(i).name(), i));
    Set<Integer> order = new LinkedHashSet<>();
    for (int first : written) {
      Set<Integer> chain = new LinkedHashSet<>();
      for (Integer i = first; i != null && !order.contains(i); ) {
        if (!chain.add(i)) {
          throw cycle(bindings, chain, i);
        }
        i =
            bindings.get(i).value() instanceof Expr.Variable x
                ? positions.get(resolver.binder(x))
                : null;
      }
      List<Integer> links = List.copyOf(chain);
      for (int i = links.size() - 1; i >= 0; i--) {
        order.add(links.get(i));
      }
    }
    return order;
  }

  private static Problem cycle(List<Expr.Binding> bindings, Set<Integer> chain, int repeated) {
    String names =
        chain.stream()
            .dropWhile(i -> i != repeated)
            .map(i -> bindings.get(i).name().text() + " = ")
            .collect(Collectors.joining("", "", bindings.get(repeated).name().text()));
    return Problem.compile("cyclic definition of variables: " + Typography.shorten(names, 80))
        .at(bindings.get(repeated).span())
        .hint("None of them ever gets a value. Define one by something other than a variable.")
        .hint("Only the optimization `closures`, which is part of `-O`, rejects such a cycle.");
  }

  /**
   * The top-level definitions in an order that suits call by value. They stay as written if that
   * works. Otherwise the functions come first, and then each value behind those that it needs.
   */
  public static List<Declaration> byValue(List<Declaration> written) {
    if (valuesFindAllDefined(written)) {
      return written;
    }
    Map<String, Declaration> waiting = new HashMap<>();
    written.forEach(definition -> waiting.put(definition.name(), definition));
    List<Declaration> order =
        new ArrayList<>(written.stream().filter(DefinitionOrder::isFunction).toList());
    written.forEach(definition -> place(definition.name(), waiting, order));
    return order;
  }

  /** The same for the definitions behind a {@code where}. */
  public static List<Expr.Binding> ofWhere(List<Expr.Binding> bindings) {
    List<Declaration> written =
        bindings.stream().map(it -> Declaration.of(it, 0, Author.NONE)).toList();
    Resolver.requireDistinct(Resolver.names(bindings));
    return byValue(written).stream().map(Declaration::binding).toList();
  }

  private static boolean valuesFindAllDefined(List<Declaration> written) {
    Set<String> defined = new HashSet<>();
    Set<String> awaited = new HashSet<>();
    for (Declaration definition : written) {
      defined.add(definition.name());
      awaited.remove(definition.name());
      definition.uses().stream()
          .map(Expr.Variable::name)
          .filter(name -> !defined.contains(name))
          .forEach(awaited::add);
      if (!isFunction(definition) && !awaited.isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private static void place(
      String name, Map<String, Declaration> waiting, List<Declaration> order) {
    Declaration definition = waiting.remove(name);
    if (definition != null) {
      for (Expr.Variable use : definition.uses()) {
        place(use.name(), waiting, order);
      }
      if (!isFunction(definition)) {
        order.add(definition);
      }
    }
  }

  private static boolean isFunction(Declaration definition) {
    return definition.binding().value() instanceof Expr.Fn;
  }
}
