package stackbook.proll.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import stackbook.proll.syntax.Term.Struct;
import stackbook.proll.syntax.Term.Variable;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.wim.term.Functor;

/**
 * {@code :- table p/2} renames the clauses of p, and gives it one in their place:
 *
 * <pre>p(A1, A2) :- start_tabling(p(A1, A2), p(_, _), 'p tabled').</pre>
 *
 * The second argument has the modes, as in {@code :- table path(_, _, min)}.
 */
public final class Tabling {
  private static final List<String> MODES =
      List.of("index", "+", "first", "-", "last", "min", "max", "lattice");

  private static final String START = "start_tabling";

  private final Map<Functor, Term> modes = new LinkedHashMap<>();

  void declare(Functor p, Span span) {
    modes.put(
        p, new Struct(p.name(), Collections.nCopies(p.arity(), new Variable("_", span)), span));
  }

  void declare(Struct head) {
    for (Term mode : head.arguments()) {
      if (!(mode instanceof Variable)
          && !(mode instanceof Struct it && MODES.contains(it.name()))) {
        throw Problem.compile("`" + mode.span().excerpt(40) + "` is not a mode of a table")
            .at(mode.span())
            .hint("An argument is `_`, `min`, `max`, `first`, `last` or `lattice(join/3)`.");
      }
    }
    modes.put(head.functor(), head);
  }

  /** Whether these clauses stand in the place of those of a tabled predicate. */
  public static boolean isTabled(List<Clause> clauses) {
    return !clauses.isEmpty() && clauses.get(0).body().is(START, 3);
  }

  void rewrite(Map<Functor, List<Clause>> predicates, Set<Functor> dynamic) {
    for (Functor p : modes.keySet()) {
      Term mode = modes.get(p);
      Span span = mode.span();
      List<Clause> clauses = predicates.get(p);
      if (clauses == null || dynamic.contains(p)) {
        throw Problem.compile("`" + p + "` cannot be tabled here")
            .at(span)
            .hint("Its clauses must stand in the same cell, and it must not be dynamic.");
      }
      String worker = p.name() + " tabled";
      clauses.replaceAll(
          it -> new Clause(it.head().renamed(worker, same -> same), it.body(), it.span()));
      predicates.put(new Functor(worker, p.arity()), clauses);
      List<Term> formals =
          IntStream.rangeClosed(1, p.arity())
              .<Term>mapToObj(i -> new Variable("A" + i, span))
              .toList();
      Struct head = new Struct(p.name(), formals, span);
      Term body = Term.of(START, span, head, mode, Term.of(worker, span));
      predicates.put(p, new ArrayList<>(List.of(new Clause(head, body, span))));
    }
  }
}
