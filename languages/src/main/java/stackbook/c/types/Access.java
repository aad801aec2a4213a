package stackbook.c.types;

import java.util.Locale;

/** Who may use a member of a class, or see that it has a base class. */
public enum Access {
  PUBLIC,
  PROTECTED,
  PRIVATE;

  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }
}
