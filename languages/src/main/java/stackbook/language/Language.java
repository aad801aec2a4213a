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
public abstract class Language {
  private final String name;
  private final String summary;
  private final List<String> extensions;

  protected Language(String name, String summary, String... extensions) {
    this.name = name;
    this.summary = summary;
    this.extensions = List.of(extensions);
  }

  /** The magic's name in lower case, such as {@code puf}. */
  public final String name() {
    return name;
  }

  /** One line on what it is, for {@code %help}. */
  public final String summary() {
    return summary;
  }

  /** The endings of its files, without the dot. */
  public final List<String> extensions() {
    return extensions;
  }

  /** A few lines on its notation, with a small cell that runs, for {@code %help NAME}. */
  public abstract String help();

  /** The same in an edition that may have a notation of its own. */
  public String help(CourseEdition edition) {
    return help();
  }

  /** One of our own short phrases in the lecture's notation, as this edition writes it. */
  public String written(String phrase, CourseEdition edition) {
    return phrase;
  }

  /** Its options, beyond those of every cell. */
  public abstract List<Option> options();

  /** Its keywords and built-in names, for completion. */
  public abstract List<String> words();

  /** What a name of its library means, for Shift+Tab and {@code %help}. */
  public Optional<String> describe(String name) {
    return Optional.empty();
  }

  /** How an editor colours it. */
  public abstract Notation notation();

  /** The instructions of its machine, or null if that has none. */
  public abstract @Nullable InstructionSet instructionSet();

  /** Further tables of its machine that an option selects, by that option. */
  public Map<String, InstructionSet> variants() {
    return Map.of();
  }

  /** The options of hand-written code that goes together with what it makes under these. */
  public Options forMachineCode(Options options) {
    return CourseEdition.of(options).in(options);
  }

  /** A new place for a notebook's definitions. */
  public abstract Workspace newWorkspace();

  /** Reads the results of this program, and what is expected or predicted of them. */
  public abstract ValueReader reader(Source program, Options options);

  /** Whether its runs have solutions, so that {@code %more} may stand for a program. */
  public boolean searches() {
    return false;
  }

  /** Checks an extension of this language, and tells what it adds. Null if there can be none. */
  public @Nullable Additions examine(Extension extension, Options edition) {
    return null;
  }

  /** The lecture's schemes in the notation of {@code %%extend}, for the help. */
  public Optional<Extension> lectureSchemes(CourseEdition edition) {
    return Optional.empty();
  }

  /** Whether a cell may add to the definition of another, and so does not hide it. */
  public boolean addsToDefinitions() {
    return false;
  }

  /** Options that have no effect in a circumstance, such as {@code without --explore}. */
  public record Idle(List<Option> options, String circumstance, String reason) {}

  /** Those that would have no effect on a run with these. */
  public Optional<Idle> idleBeside(Options options) {
    return Optional.empty();
  }
}
