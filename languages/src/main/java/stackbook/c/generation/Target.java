package stackbook.c.generation;

import java.util.List;
import stackbook.c.typed.Function;
import stackbook.c.typed.Variable;
import stackbook.c.types.Type;
import stackbook.c.types.Types;
import stackbook.cma.Edition;

/**
 * The machine that a cell is compiled for, and how its frames are laid out.
 *
 * @param freeList whether {@code free} gives storage back
 * @param abbreviates whether {@code loada} and its kin are used
 */
public record Target(Edition edition, boolean freeList, boolean abbreviates) {
  boolean isBook() {
    return edition.isBook();
  }

  boolean isThreaded() {
    return edition.hasThreads();
  }

  /** The cells that a result takes. Even a {@code void} function has one. */
  static int resultCells(Type result) {
    return Math.max(1, result.size());
  }

  /** A result ends at FP-3, or without EP at FP-2. */
  int resultAddress(Type result) {
    return (isThreaded() ? -1 : -2) - resultCells(result);
  }

  /**
   * Gives the variables of a function their addresses, and returns k, the space for the locals. The
   * parameters lie from FP+1 upwards, or in the 2010 edition downwards from where a result ends.
   */
  int layOut(Function function) {
    if (!isBook()) {
      int first = place(function.parameters, 1);
      return place(function.locals, first) - first;
    }
    long address = isThreaded() ? -1 : -2;
    for (Variable parameter : function.parameters) {
      address -= parameter.type.size();
      parameter.address = -Types.checkedSize(-address, parameter.span);
    }
    return place(function.locals, 1) - 1;
  }

  /** ρ xi = ρ xi-1 + |ti-1|. Returns the first free address. */
  static int place(List<Variable> variables, int first) {
    int next = first;
    for (Variable variable : variables) {
      variable.address = next;
      next = Types.checkedSize((long) next + variable.type.size(), variable.span);
    }
    return next;
  }
}
