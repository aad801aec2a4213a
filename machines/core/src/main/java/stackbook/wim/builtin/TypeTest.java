package stackbook.wim.builtin;

import java.util.function.Predicate;
import stackbook.wim.term.Cells;

/** The built-ins that only look at the root of their argument. */
public enum TypeTest implements Predicate<Engine> {
  VAR,
  NONVAR,
  ATOM,
  INTEGER,
  NUMBER,
  RATIONAL,
  FLOAT,
  STRING,
  ATOMIC,
  COMPOUND,
  CALLABLE;

  /** Whether it holds of the dereferenced term that begins with this cell. */
  public boolean holds(long root) {
    return switch (this) {
      case VAR -> Cells.isReference(root);
      case NONVAR -> !Cells.isReference(root);
      case ATOM -> Cells.isAtom(root);
      case INTEGER, RATIONAL -> Cells.isInteger(root) || Cells.isBig(root);
      case NUMBER -> Cells.isNumber(root);
      case FLOAT -> Cells.isFloat(root);
      case STRING -> Cells.isString(root);
      case ATOMIC -> !Cells.isReference(root) && !Cells.isStructure(root);
      case COMPOUND -> Cells.isStructure(root);
      case CALLABLE -> Cells.isCallable(root);
    };
  }

  @Override
  public boolean test(Engine engine) {
    return holds(engine.heap.cells[engine.arg(1)]);
  }
}
