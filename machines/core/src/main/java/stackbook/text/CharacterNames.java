package stackbook.text;

import org.jspecify.annotations.Nullable;

/** Unicode's names. A browser has a class of its own for them, which reads them from a file. */
public final class CharacterNames {
  private CharacterNames() {}

  /** Null if it has none, or if it is one of the many that are only numbered within a block. */
  public static @Nullable String of(int c) {
    int type = Character.getType(c);
    boolean isNumbered =
        type == Character.OTHER_LETTER
            || type == Character.PRIVATE_USE
            || type == Character.SURROGATE;
    return isNumbered ? null : Character.getName(c);
  }
}
