package stackbook.c.typed;

import stackbook.c.types.Type;
import stackbook.text.Span;

/** A variable or a function: what has an address. It may be declared often, and defined once. */
public abstract sealed class Entity implements Symbol permits Variable, Function {
  /** Who else may mean it by the same name. */
  public enum Linkage {
    NONE,
    INTERNAL,
    EXTERNAL
  }

  public final String name;
  public final Span span;

  /** A later declaration may say more, such as the length of an array. */
  public Type type;

  public Linkage linkage = Linkage.NONE;
  public boolean isDefined;

  Entity(String name, Type type, Span span) {
    this.name = name;
    this.type = type;
    this.span = span;
  }
}
