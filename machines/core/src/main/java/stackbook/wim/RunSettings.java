package stackbook.wim;

import java.util.List;
import java.util.function.Function;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.wim.builtin.TermReader;
import stackbook.wim.term.Functor;

/**
 * What a run of the WiM needs besides its code.
 *
 * @param solutions how many to find before the machine halts
 * @param variables the names of the query's variables, as far as they are known
 * @param unknown the error for a call of a predicate that has no clauses
 * @param solver the predicate in the code that solves a goal by asserted clauses
 * @param directives where the directives stand, by their numbers
 */
public record RunSettings(
    boolean occursCheck,
    long solutions,
    List<String> variables,
    TermReader reader,
    Function<Functor, Problem> unknown,
    Functor solver,
    List<Span> directives) {

  /** The name that the solver has unless the program takes it for a predicate of its own. */
  public static final Functor DYNAMIC = new Functor("$dynamic", 1);
}
