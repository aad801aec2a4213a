package stackbook.c.typed;

import java.util.EnumSet;
import java.util.Set;
import stackbook.c.types.Basic;
import stackbook.c.types.Type;
import stackbook.c.types.Types;

/** The ways in which a program may see one cell as several types. Most programs have none. */
public final class Reinterpretations {
  private static final Set<String> ALLOCATING = Set.of("malloc", "calloc", "realloc");

  private boolean any;
  private final Set<Basic> outOfRange = EnumSet.noneOf(Basic.class);

  public boolean any() {
    return any;
  }

  /** The program has a union, or copies cells without regard to their types. */
  public void add() {
    any = true;
  }

  /** The program converts a value to this type. */
  public void add(Term value, Type type) {
    if (!(value.type() instanceof Type.Pointer from && type instanceof Type.Pointer to)
        || to.target() == Basic.VOID
        || Types.compatible(from.target(), to.target())
        || value instanceof Term.Constant
        || (value instanceof Term.Primitive call && ALLOCATING.contains(call.name()))) {
      return;
    }
    any = true;
    if (to.target() instanceof Basic seen && seen.isInteger() && seen.bits < Long.SIZE) {
      boolean sameWidth =
          from.target() instanceof Basic own && own.isInteger() && own.bits == seen.bits;
      if (seen == Basic.UCHAR ? !sameWidth : sameWidth) {
        outOfRange.add(seen);
      }
    }
  }

  /** Whether a pointer to this type may lead to a value that the type does not have. */
  public boolean mayExceed(Type type) {
    return type instanceof Basic basic && outOfRange.contains(basic);
  }
}
