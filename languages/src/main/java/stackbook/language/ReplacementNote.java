package stackbook.language;

import stackbook.text.Span;

/** The note for a cell that may have meant to add to another cell's definition. */
public final class ReplacementNote {
  private ReplacementNote() {}

  /**
   * @param parts what the definition consists of, such as "clauses"
   */
  public static String note(String parts, String name, Span replaced) {
    return "This cell replaces the %s of `%s` from %s; running that again brings them back."
        .formatted(parts, name, replaced.source().name());
  }
}
