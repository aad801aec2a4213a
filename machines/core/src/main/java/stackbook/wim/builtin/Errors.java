package stackbook.wim.builtin;

import org.jspecify.annotations.Nullable;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Heap;

/** Builds the standard error terms: {@code error(Formal, context(system:Name/Arity, _))}. */
public final class Errors {
  static final int COMPILED_ARITHMETIC = -1;

  private final Heap heap;

  /** The number of the built-in that is running. */
  int running = COMPILED_ARITHMETIC;

  Errors(Heap heap) {
    this.heap = heap;
  }

  Thrown instantiation() {
    return error(heap.newAtom("instantiation_error"));
  }

  /** The error of calling a term that is no goal. */
  public Thrown notCallable(int goal) {
    int formal =
        heap.isUnbound(goal)
            ? heap.newAtom("instantiation_error")
            : heap.newTerm("type_error", heap.newAtom("callable"), goal);
    return error(formal, new Functor("call", 1));
  }

  Thrown type(String type, int culprit) {
    return error(heap.newTerm("type_error", heap.newAtom(type), culprit));
  }

  Thrown domain(String domain, int culprit) {
    return error(heap.newTerm("domain_error", heap.newAtom(domain), culprit));
  }

  Thrown existence(String kind, int culprit) {
    return error(heap.newTerm("existence_error", heap.newAtom(kind), culprit));
  }

  public Thrown unknownProcedure(Functor predicate) {
    int indicator = heap.newIndicator(predicate);
    int formal = heap.newTerm("existence_error", heap.newAtom("procedure"), indicator);
    return new Thrown(heap.newTerm("error", formal, indicator));
  }

  Thrown permission(String action, String kind, int culprit) {
    return error(
        heap.newTerm("permission_error", heap.newAtom(action), heap.newAtom(kind), culprit));
  }

  Thrown zeroDivisor(Functor function) {
    return error(heap.newTerm("evaluation_error", heap.newAtom("zero_divisor")), function);
  }

  /** An error with one atom, such as {@code syntax_error(illegal_number)}. */
  Thrown other(String kind, String detail) {
    return error(heap.newTerm(kind, heap.newAtom(detail)));
  }

  private Thrown error(int formal) {
    boolean compiled = running == COMPILED_ARITHMETIC;
    return error(formal, compiled ? null : Builtins.numbered(running).functor());
  }

  private Thrown error(int formal, @Nullable Functor where) {
    int place =
        where == null || where.name().startsWith("$")
            ? heap.newVariable()
            : heap.newTerm(":", heap.newAtom("system"), heap.newIndicator(where));
    return new Thrown(
        heap.newTerm("error", formal, heap.newTerm("context", place, heap.newVariable())));
  }
}
