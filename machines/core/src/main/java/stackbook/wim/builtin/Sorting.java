package stackbook.wim.builtin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import stackbook.machine.IntStack;

/** The built-ins that compare terms in the standard order and sort by it. All sorts are stable. */
final class Sorting {
  private record Keyed(int key, int element) {}

  private Sorting() {}

  static void define(Builtins table) {
    for (Comparison comparison : Comparison.values()) {
      table.test(comparison.sign, 2, comparison);
    }
    table.predicate("compare", 3, Sorting::compare3);
    table.predicate("sort", 2, e -> e.unify(2, sorted(e, 0, "@<", e.arg(1))));
    table.predicate("msort", 2, e -> e.unify(2, sorted(e, 0, "@=<", e.arg(1))));
    table.predicate("keysort", 2, Sorting::keysort);
    table.predicate("sort", 4, Sorting::sort4);
  }

  private static boolean compare3(Engine e) {
    int order = e.heap.compare(e.arg(2), e.arg(3));
    return e.unifyAtom(1, order < 0 ? "<" : order == 0 ? "=" : ">");
  }

  private static boolean keysort(Engine e) {
    for (int element : e.list(e.arg(1))) {
      if (!e.heap.is(e.bound(element), "-", 2)) {
        throw e.errors.type("pair", element);
      }
    }
    return e.unify(2, sorted(e, 1, "@=<", e.arg(1)));
  }

  private static boolean sort4(Engine e) {
    String order = e.atom(e.arg(2));
    if (!List.of("@<", "@=<", "@>", "@>=").contains(order)) {
      throw e.errors.domain("order", e.arg(2));
    }
    return e.unify(4, sorted(e, e.natural(e.arg(1)), order, e.arg(3)));
  }

  /**
   * @param key the argument to sort by, or 0 for the whole element
   * @param order the relation between neighbours; a strict one removes duplicates
   */
  private static int sorted(Engine e, long key, String order, int list) {
    List<Keyed> items = new ArrayList<>();
    for (int element : e.list(list)) {
      if (key > 0 && key > e.heap.arity(e.structure(element))) {
        throw e.errors.existence("argument", element);
      }
      items.add(new Keyed(key == 0 ? element : e.heap.argument(element, (int) key), element));
    }
    Comparator<Keyed> ascending = (a, b) -> e.heap.compare(a.key, b.key);
    try {
      items.sort(order.contains("<") ? ascending : ascending.reversed());
    } catch (IllegalArgumentException inconsistent) {
      throw e.errors.type("acyclic_term", list); // cyclic terms have no total order
    }
    IntStack kept = new IntStack();
    boolean keepsAll = order.contains("=");
    for (int i = 0; i < items.size(); i++) {
      if (i == 0 || keepsAll || !e.heap.areIdentical(items.get(i - 1).key, items.get(i).key)) {
        kept.push(items.get(i).element);
      }
    }
    return e.heap.newList(kept.toArray());
  }
}
