package stackbook.code;

import org.jspecify.annotations.Nullable;

/** A symbolic code address. Labels with the same name are the same label. */
public final class Label implements Operand, Line {
  private final @Nullable String name;

  private Label(@Nullable String name) {
    this.name = name;
  }

  /** A new label, which its program will call A, B, C, … in the order of their first mention. */
  public static Label local() {
    return new Label(null);
  }

  /** A label such as {@code _main} or {@code app/3}. */
  public static Label named(String name) {
    return new Label(name);
  }

  public @Nullable String name() {
    return name;
  }

  @Override
  public boolean equals(Object other) {
    return this == other || (name != null && other instanceof Label that && name.equals(that.name));
  }

  @Override
  public int hashCode() {
    return name == null ? System.identityHashCode(this) : name.hashCode();
  }
}
