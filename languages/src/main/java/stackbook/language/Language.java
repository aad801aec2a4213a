package stackbook.language;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stackbook.code.InstructionSet;
import stackbook.extension.Additions;
import stackbook.extension.Extension;
import stackbook.text.Source;
import stackbook.value.ValueReader;

/**
 * What a cell magic selects: a source language, or a machine's code. Creating one costs nothing, so
 * that the kernel starts at once; its compiler is loaded when a cell needs it.
 */
public interface Language {
  /** The magic's name in lower case, such as {@code puf}. */
  String name();

  /** One line on what it is, for {@code %help}. */
  String summary();

  /** A few lines on its notation, with a small cell that runs, for {@code %help NAME}. */
  String help();

  /** The endings of its files, without the dot. */
  List<String> extensions();

  /** Its options, beyond those of every cell. */
  List<Option> options();

  /** Its keywords and built-in names, for completion. */
  List<String> words();

  /** What a name of its library means, for Shift+Tab and {@code %help}. */
  default Optional<String> describe(String name) {
    return Optional.empty();
  }

  default Notation notation() {
    return new Notation(Notation.Family.FUNCTIONAL, words(), List.of(), List.of("//"), List.of());
  }

  /** The instructions of its machine, or null if that has none. */
  @Nullable InstructionSet instructionSet();

  /** Further tables of its machine that an option selects, by that option. */
  default Map<String, InstructionSet> variants() {
    return Map.of();
  }

  /** A new place for a notebook's definitions. */
  Workspace newWorkspace();

  /** Reads the results of this program, and what is expected or predicted of them. */
  ValueReader reader(Source program, Options options);

  /** Whether its runs have solutions, so that {@code %more} may stand for a program. */
  default boolean searches() {
    return false;
  }

  /** Checks an extension of this language, and tells what it adds. Null if there can be none. */
  default @Nullable Additions examine(Extension extension) {
    return null;
  }
}
