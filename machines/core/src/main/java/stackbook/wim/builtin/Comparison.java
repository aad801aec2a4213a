package stackbook.wim.builtin;

import java.util.function.Predicate;
import stackbook.wim.term.Heap;

/** The built-ins that compare two terms in the standard order. */
public enum Comparison implements Predicate<Engine> {
  IDENTICAL("=="),
  DIFFERENT("\\=="),
  BEFORE("@<"),
  NOT_BEHIND("@=<"),
  BEHIND("@>"),
  NOT_BEFORE("@>=");

  final String sign;

  Comparison(String sign) {
    this.sign = sign;
  }

  /** Whether it holds of two dereferenced terms. */
  public boolean holds(Heap heap, int u, int v) {
    return switch (this) {
      case IDENTICAL -> heap.areIdentical(u, v);
      case DIFFERENT -> !heap.areIdentical(u, v);
      case BEFORE -> heap.compare(u, v) < 0;
      case NOT_BEHIND -> heap.compare(u, v) <= 0;
      case BEHIND -> heap.compare(u, v) > 0;
      case NOT_BEFORE -> heap.compare(u, v) >= 0;
    };
  }

  @Override
  public boolean test(Engine engine) {
    return holds(engine.heap, engine.arg(1), engine.arg(2));
  }
}
