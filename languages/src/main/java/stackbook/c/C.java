package stackbook.c;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stackbook.c.library.Library;
import stackbook.c.notebook.CWorkspace;
import stackbook.c.notebook.Fragment;
import stackbook.cma.Edition;
import stackbook.cmacode.CmaOptions;
import stackbook.cmacode.CmaValues;
import stackbook.code.InstructionSet;
import stackbook.extension.Additions;
import stackbook.extension.Extension;
import stackbook.language.CourseEdition;
import stackbook.language.Language;
import stackbook.language.Notation;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.language.Workspace;
import stackbook.machine.Watched;
import stackbook.text.Resources;
import stackbook.text.Source;
import stackbook.text.Typography;
import stackbook.value.ValueReader;

/**
 * {@code %%c}: C, compiled to the CMa. A cell passes through the packages {@code preprocessing},
 * {@code syntax}, {@code resolving} and {@code generation}; {@link CWorkspace} leads the way.
 */
public class C extends Language {
  private final Library library;

  public C() {
    this(Library.C, "c", "C, on the CMa", "c");
  }

  C(Library library, String name, String summary, String extension) {
    super(name, summary, extension);
    this.library = library;
  }

  @Override
  public String help() {
    return """
        A cell is a program with main, or definitions for later cells, or plain statements.
        A last expression without a semicolon is the cell's result.

            %%%%c
            int fac(int x) { if (x <= 0) return 1; else return x * fac(x - 1); }
            fac(5)

        The library (printf, scanf, malloc, string.h, math.h, files, …) needs no #include.
        Every scalar takes one cell, and sizeof counts cells.
        Undefined behaviour in the first %s steps gets a note. --strict watches to the end."""
        .formatted(Typography.grouped(Watched.STEPS));
  }

  @Override
  public List<Option> options() {
    return withFragments(CmaOptions.SEQUENTIAL);
  }

  static List<Option> withFragments(List<Option> ofMachine) {
    List<Option> own =
        List.of(
            CWorkspace.STRICT,
            CWorkspace.ARGS,
            Fragment.SCHEME,
            Fragment.ENV,
            CWorkspace.NO_ABBREVIATIONS);
    return Stream.concat(own.stream(), ofMachine.stream()).toList();
  }

  @Override
  public Optional<String> describe(String name) {
    return library.describe(name);
  }

  @Override
  public List<String> words() {
    return library.words();
  }

  @Override
  public InstructionSet instructionSet() {
    return Edition.LECTURE.instructionSet();
  }

  @Override
  public Map<String, InstructionSet> variants() {
    return Map.of("--edition 2010", Edition.BOOK.instructionSet());
  }

  @Override
  public Workspace newWorkspace() {
    return new CWorkspace(library);
  }

  @Override
  public Notation notation() {
    return library.notation();
  }

  @Override
  public Additions examine(Extension extension, Options edition) {
    return new CWorkspace(library).examine(extension, edition);
  }

  @Override
  public ValueReader reader(Source program, Options options) {
    return CmaValues.ofC(options);
  }

  @Override
  public Optional<Extension> lectureSchemes(CourseEdition edition) {
    String schemes =
        Stream.of("schemes.txt", "schemes-" + edition.year + ".txt", "schemes-fixed.txt")
            .map(file -> Resources.text(C.class, file))
            .collect(Collectors.joining());
    Source text = Source.of("the lecture", schemes);
    return Optional.of(new Extension("lecture", "c", text));
  }
}
