package stackbook.c.typed;

import java.util.Objects;
import java.util.Set;
import stackbook.c.types.Access;
import stackbook.c.types.Type.Pointer;

/** What a function has as a member of a class. */
public final class Method {
  public enum Kind {
    CONSTRUCTOR,
    DESTRUCTOR,
    STATIC,
    ORDINARY
  }

  public final ClassDefinition owner;

  /** Its name within the class. */
  public final String name;

  public final Kind kind;
  public final Access access;

  /** The words that it is declared with: {@code const}, {@code explicit}, {@code final}, … */
  private final Set<String> words;

  /** b of (V, b): its place in the table of its class. Negative if it is not virtual. */
  public int entry = -1;

  /** Whether the compiler has added it, and it needs no call: it does nothing, or copies cells. */
  public boolean isTrivial;

  public Method(ClassDefinition owner, String name, Kind kind, Access access, Set<String> words) {
    this.owner = owner;
    this.name = name;
    this.kind = kind;
    this.access = access;
    this.words = words;
  }

  public static Method of(Function function) {
    return Objects.requireNonNull(function.method);
  }

  public boolean has(String word) {
    return words.contains(word);
  }

  public boolean isVirtual() {
    return entry >= 0;
  }

  public boolean isPure() {
    return has("0");
  }

  public boolean isConst() {
    return has("const");
  }

  /** The type of {@code this}. */
  public Pointer self() {
    return new Pointer(owner.struct, isConst());
  }
}
