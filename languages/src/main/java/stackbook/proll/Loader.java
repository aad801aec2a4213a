package stackbook.proll;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.SourceFiles;
import stackbook.wim.term.Names;

/**
 * Finds the files that a text loads. Each is read once, as if it stood in the place of its
 * directive.
 */
final class Loader {
  private static final List<String> DIRECTIVES =
      List.of("consult", "reconsult", "ensure_loaded", "include", "use_module", "reexport");

  private final Set<Path> loaded = new HashSet<>();
  private int depth;

  /** Whether this goal loads files whose names are written in it. */
  static boolean loads(Term goal) {
    boolean isDirective =
        goal.is(Names.CONS, 2)
            || goal.is("use_module", 2)
            || DIRECTIVES.stream().anyMatch(name -> goal.is(name, 1));
    return isDirective && goal.argument(1).variables().isEmpty();
  }

  boolean isInFile() {
    return depth > 0;
  }

  void load(Term file, Term directive, Consumer<Source> reader) {
    if (file.is("library", 1)) {
      // The library is always there, as far as there is one.
      Missing.refuse(file.argument(1).span().text().replace("clp/", ""), directive);
      return;
    }
    Path directory = file.span().source().directory();
    try {
      String written = path(file);
      String name = SourceFiles.isAvailable(directory, written + ".pl") ? written + ".pl" : written;
      if (loaded.add(SourceFiles.identity(directory.resolve(name)))) {
        depth++;
        reader.accept(SourceFiles.read(directory, name));
        depth--;
      }
    } catch (Problem problem) {
      throw problem.at(file.span());
    } catch (InvalidPathException e) {
      throw noFile(file);
    }
  }

  /** path = atom | string | path "/" path */
  private static String path(Term file) {
    if (file.is("/", 2)) {
      return path(file.argument(1)) + "/" + path(file.argument(2));
    } else if (file.span().text().matches("\".*\"")) {
      return file.span().text().replace("\"", "");
    } else if (file instanceof Term.Struct name && name.arguments().isEmpty()) {
      return name.name();
    }
    throw noFile(file);
  }

  private static Problem noFile(Term file) {
    return Problem.compile("`" + file.span().excerpt(40) + "` is not the name of a file")
        .at(file.span())
        .hint("Write it as in `:- consult(family).` or `:- consult('parts/family.pl').`");
  }
}
