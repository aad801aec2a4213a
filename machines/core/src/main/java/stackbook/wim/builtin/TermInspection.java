package stackbook.wim.builtin;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import stackbook.machine.IntStack;
import stackbook.machine.Limits;
import stackbook.wim.term.Cells;
import stackbook.wim.term.Copy;
import stackbook.wim.term.Heap;
import stackbook.wim.term.Walk;

/** The built-ins that test the type of a term, take terms apart and put them together. */
final class TermInspection {
  private TermInspection() {}

  static void define(Builtins table) {
    for (TypeTest test : TypeTest.values()) {
      table.test(test.name().toLowerCase(Locale.ROOT), 1, test);
    }
    table.test("is_list", 1, e -> e.heap.isNil(e.elements(e.arg(1), new IntStack())));
    table.test("ground", 1, e -> e.walk.isGround(e.arg(1)));
    table.test("=@=", 2, TermInspection::areVariants);
    table.test("\\=@=", 2, e -> !areVariants(e));
    table.predicate("=", 2, e -> e.unify(1, e.arg(2)));
    table.predicate(
        "unify_with_occurs_check", 2, e -> e.control.unifyWithOccursCheck(e.arg(1), e.arg(2)));
    table.predicate("functor", 3, TermInspection::functor);
    table.predicate("$arg", 3, TermInspection::arg);
    table.predicate("=..", 2, TermInspection::univ);
    table.predicate(
        "copy_term_nat", 2, e -> e.unify(2, new Copy(e.heap, e.arg(1)).instance(e.heap)));
    table.predicate(
        "term_variables", 2, e -> e.unify(2, e.heap.newList(e.walk.variables(e.arg(1)))));
    table.predicate("$skip_list", 3, TermInspection::skipList);
    table.predicate("$max_arity", 1, e -> e.unifyInteger(1, Cells.MAX_ARITY));
  }

  /** Whether two terms are equal up to the names of their variables. */
  private static boolean areVariants(Engine e) {
    Map<Integer, Integer> forth = new HashMap<>();
    Map<Integer, Integer> back = new HashMap<>();
    Walk walk = e.walk;
    walk.start(e.arg(1), e.arg(2));
    do {
      int u = walk.left;
      int v = walk.right;
      if (e.heap.isUnbound(u) && e.heap.isUnbound(v)) {
        if (forth.computeIfAbsent(u, key -> v) != v || back.computeIfAbsent(v, key -> u) != u) {
          return false;
        }
      } else if (walk.compareRoots() != 0) {
        return false;
      }
      walk.descend();
    } while (walk.advance());
    return true;
  }

  private static boolean functor(Engine e) {
    Heap heap = e.heap;
    int term = e.arg(1);
    if (!heap.isUnbound(term)) {
      return e.unify(2, name(heap, term)) && e.unifyInteger(3, heap.arity(term));
    }
    long arity = e.natural(e.arg(3));
    if (arity > Cells.MAX_ARITY) {
      throw e.errors.other("representation_error", "max_arity");
    } else if (arity > heap.limit) {
      throw Limits.heapExceeded(heap.limit);
    }
    int[] arguments = new int[(int) arity];
    Arrays.setAll(arguments, i -> heap.newVariable());
    return e.unify(1, compose(e, e.arg(2), arguments));
  }

  private static boolean arg(Engine e) {
    long i = e.integer(e.arg(1));
    int term = e.structure(e.arg(2));
    return i >= 1 && i <= e.heap.arity(term) && e.unify(3, e.heap.argument(term, (int) i));
  }

  /** Term =.. [Name|Arguments] */
  private static boolean univ(Engine e) {
    Heap heap = e.heap;
    int term = e.arg(1);
    if (!heap.isUnbound(term)) {
      int[] parts = new int[1 + heap.arity(term)];
      Arrays.setAll(parts, i -> i == 0 ? name(heap, term) : heap.argument(term, i));
      return e.unify(2, heap.newList(parts));
    }
    int[] parts = e.list(e.arg(2));
    if (parts.length == 0) {
      throw e.errors.domain("non_empty_list", e.arg(2));
    }
    return e.unify(1, compose(e, parts[0], Arrays.copyOfRange(parts, 1, parts.length)));
  }

  private static int name(Heap heap, int term) {
    return heap.isStructure(term) ? heap.newCell(Cells.atom(Cells.name(heap.cells[term]))) : term;
  }

  private static int compose(Engine e, int name, int[] arguments) {
    if (e.heap.isStructure(e.bound(name))) {
      throw e.errors.type("atomic", name);
    }
    if (arguments.length == 0) {
      return name;
    }
    e.atom(name); // Refuses a number. The name is not looked up again.
    return e.heap.newTerm(
        Cells.functor(Cells.name(e.heap.cells[name]), arguments.length), arguments);
  }

  /** '$skip_list'(List, Length, Rest) */
  private static boolean skipList(Engine e) {
    IntStack elements = new IntStack();
    int rest = e.elements(e.arg(1), elements);
    return e.unifyInteger(2, elements.size()) && e.unify(3, rest);
  }
}
