package stackbook.wim.builtin;

import stackbook.wim.term.Heap;
import stackbook.wim.term.Operators;

/** Reads Prolog text at run time. The machine has no parser of its own: the language lends one. */
@FunctionalInterface
public interface TermReader {
  /** Builds {@code Term - ['X' = X, …]}, or throws a syntax error as a {@code Problem}. */
  int read(String text, Operators operators, Heap heap);
}
