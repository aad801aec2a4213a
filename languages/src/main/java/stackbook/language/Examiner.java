package stackbook.language;

import java.util.Collection;
import java.util.List;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.value.ValueReader;

/** Compiles the lines of one {@code %%check} cell. */
@FunctionalInterface
public interface Examiner {
  Option WITHOUT =
      Option.value("--without", "NAME,…", "Fail if the answer uses these names of the library.");

  /**
   * What the cell says besides its lines.
   *
   * @param definitions the check's own, which win over the notebook's; blank if it has none
   */
  record Rules(Source definitions, Options options) {

    public List<String> forbidden() {
      return options.list(WITHOUT);
    }

    void requireNoDefinitions() {
      if (!definitions.text().isBlank()) {
        throw Problem.usage("a check of machine code has no definitions of its own")
            .hint("Remove the line `---` and what stands above it.");
      }
    }

    public void requireNothingForbidden() {
      if (!forbidden().isEmpty()) {
        throw Problem.usage("--without names parts of a library, and this language has none")
            .hint("To keep an answer from using a name, define that in the check, above `---`.");
      }
    }

    public static Problem notInLibrary(String name, Collection<String> known) {
      return Problem.usage("--without names `" + name + "`, which is not in the library")
          .suggest(name, known);
    }

    public static Problem noDefinition(Span place) {
      return Problem.usage("only definitions may stand above `---`")
          .at(place)
          .hint("Below that line, write `PROGRAM ==> EXPECTED`.");
    }

    public static Problem usesForbidden(String name) {
      return Problem.wrong("the answer uses the library's `" + name + "` (--without)");
    }
  }

  /**
   * Compiles the program of one line, which asks for a value: an expression, or a query with all
   * its solutions. Earlier cells supply their definitions, but must not be able to change how the
   * line is read, as macros or operator declarations would.
   *
   * @param expected may tell what the program's names mean
   */
  Compilation question(Source program, Source expected);

  /** Reads what is expected of this program, and its result. */
  default ValueReader reader(Language language, Source program, Options options) {
    return language.reader(program, options);
  }
}
