package stackbook.language;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.code.Code;
import stackbook.text.Source;
import stackbook.text.Span;

/** The definitions that a notebook has made in one language, and the compiler that uses them. */
@FunctionalInterface
public interface Workspace {
  /**
   * A name that a cell has defined.
   *
   * @param name such as {@code fac} or {@code app/3}
   * @param spans its text: one span, or one for each clause
   */
  record Definition(String name, List<Span> spans) {}

  /**
   * Compiles a cell together with the earlier definitions that it reaches. Changes nothing: the
   * cell's own definitions take effect through {@link Compilation#keep}.
   */
  Compilation compile(Source cell, Options options);

  /** The same for a cell of a notebook. */
  default Compilation compile(Source cell, Options options, Author author) {
    return compile(cell, options);
  }

  /** Forgets all definitions. Their contributions can be applied again. */
  default void clear() {}

  /** The code of the definitions that {@link #compile} leaves out if the cell does not use them. */
  default @Nullable Code codeOfDefinitions(Source cell, Options options) {
    return null;
  }

  /** The names that a cell would define, as far as they can be told in spite of its mistakes. */
  default List<String> namesIn(Source cell, Options options) {
    return List.of();
  }

  /** Prepares the lines of a {@code %%check}. Changes nothing, and neither does any of them. */
  default Examiner examiner(Examiner.Rules rules) {
    rules.requireNoDefinitions();
    rules.requireNothingForbidden();
    return program -> question(program, rules.options());
  }

  /**
   * Compiles the program of one line of {@code %%check}, which asks for a value: an expression, or
   * a query with all its solutions. Earlier cells supply their definitions, but must not be able to
   * change how the line is read, as macros or operator declarations would.
   */
  default Compilation question(Source program, Options options) {
    return compile(program, options);
  }

  default List<Definition> definitions() {
    return List.of();
  }
}
