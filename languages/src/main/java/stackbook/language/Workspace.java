package stackbook.language;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stackbook.code.Code;
import stackbook.code.Label;
import stackbook.code.Program;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;

/**
 * The definitions that a notebook has made in one language, and the compiler that uses them. The
 * defaults are for machine code, which defines nothing.
 */
@FunctionalInterface
public interface Workspace {
  /** How many notes a cell gets at most. */
  int MAX_NOTES = 5;

  /**
   * A name that a cell has defined.
   *
   * @param name such as {@code fac} or {@code app/3}
   * @param spans its text: one span, or one for each clause
   */
  record Definition(String name, List<Span> spans) {
    public Definition(String name, Span span) {
      this(name, List.of(span));
    }
  }

  /**
   * Compiles a cell together with the earlier definitions that it reaches. Changes nothing: the
   * cell's own definitions take effect through {@link Compilation#keep}.
   */
  Compilation compile(Source cell, Options options, Author author);

  /** The same for a text that is no cell of a notebook. */
  default Compilation compile(Source text, Options options) {
    return compile(text, options, Author.NONE);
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

  /** These definitions together with hand-written code, by its names. Both can call each other. */
  default Workspace linkedWith(Map<String, Program> code) {
    throw Problem.usage("this language cannot call hand-written code");
  }

  /**
   * Functions for hand-written code.
   *
   * @param code sets up their globals, halts, and then has the functions
   * @param globalCells how many cells those globals take
   * @param labels what the caller's labels are called in that code
   */
  record Functions(Program code, int globalCells, UnaryOperator<Label> labels) {}

  /** Those that this code calls and does not define, if it has any. */
  default Optional<Functions> functionsFor(Program caller, Options options) {
    return Optional.empty();
  }

  /** free(e) of a cell that is one expression, in the order of first occurrence. */
  default List<String> freeVariables(Source expression, Options options) {
    throw Problem.usage("free variables can be asked of an expression of PuF, or of a lambda term");
  }

  /** Prepares the lines of a {@code %%check}. Changes nothing, and neither does any of them. */
  default Examiner examiner(Examiner.Rules rules) {
    rules.requireNoDefinitions();
    rules.requireNothingForbidden();
    return (program, expected) -> compile(program, rules.options());
  }

  default List<Definition> definitions() {
    return List.of();
  }
}
